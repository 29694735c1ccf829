// librelgb: subquotients, persistent homology and flange presentations by relative Groebner bases.
// SPDX-License-Identifier: MIT OR Apache-2.0
// cbindgen writes this file: `RELGB_WRITE_HEADER=1 cargo test -p relgb-c` renews it.
//
// A *job* runs one named operation on named arguments, and gives a *value*. A value has *fields*,
// which are read in bulk, and can be an argument of other jobs. docs/c-abi.md lists the
// operations, their arguments and the fields.
//
// Status. A function that fails returns a status other than RELGB_OK, leaves a message for
// relgb_last_error(), and sets a pointer that it would have returned to NULL.
//
// Ownership. Whatever you pass in is copied or shared before the call returns, except that
// relgb_job_lend_doubles() borrows its array until the job is freed. Free each job with
// relgb_job_free() and each value with relgb_value_free(), once, in any order. Arrays and text
// that you read from a value belong to it, and last until you free it.
//
// Threads. Every function may be called from any thread, also at the same time on one handle,
// except that nothing may overlap or follow the call that frees the handle. The library never
// calls back, never prints, and installs no signal handler. Its threads block signals and end with
// their job, so a process may fork whenever no job is running.

#ifndef RELGB_H
#define RELGB_H

#include <stdint.h>

// The version of this ABI. Operations, arguments and fields may be added within a version, but
// none is changed or removed.
#define RELGB_ABI_VERSION 1

// A result, which never changes.
typedef struct relgb_value relgb_value;

// One run of one operation.
typedef struct relgb_job relgb_job;

// How a call ended: one of the constants below. Take any other number as a failure.
typedef int32_t relgb_status;

// Success.
#define RELGB_OK 0

// The job has not ended yet.
#define RELGB_RUNNING 1

// The value does not have this optional field.
#define RELGB_ABSENT 2

// The call is wrong: a null pointer, an unknown name, a missing argument, a value of another
// kind, or a job in another state.
#define RELGB_MISUSE 3

// The input is not what it claims to be.
#define RELGB_INVALID 4

// The input is sound, but the operation has no meaning for it.
#define RELGB_UNSUPPORTED 5

// The input or a result is past a limit of relgb.
#define RELGB_LIMIT 6

// A file could not be read or written.
#define RELGB_IO 7

// The job was cancelled.
#define RELGB_CANCELLED 8

// The job reached its memory limit, or the system has no more memory.
#define RELGB_MEMORY 9

// A fault in relgb. Other handles stay usable.
#define RELGB_INTERNAL 10

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The ABI version of the library that is loaded. Refuse one that is not RELGB_ABI_VERSION.
uint32_t relgb_abi_version(void);

// The release of the library, such as "0.1.0". The text is static.
const char *relgb_version(void);

// The message, in UTF-8, of the last call on this thread that did not return RELGB_OK. It is
// never NULL, and lasts until the next such call on this thread.
const char *relgb_last_error(void);

// Makes a job for the named operation, and gives it to you in `*job`.
//
// # Safety
// `operation` is a C string, and `*job` can be written.
relgb_status relgb_job_new(const char *operation, relgb_job **job);

// Sets an argument to one integer. A flag is 0 or 1. Every job takes "threads" (by default one
// for each core) and "memory_limit" (in bytes). Setting an argument again replaces it.
//
// # Safety
// `job` has not been freed, and `key` is a C string.
relgb_status relgb_job_set_integer(relgb_job *job, const char *key, int64_t integer);

// Sets an argument to a copy of an array of integers.
//
// # Safety
// `job` has not been freed, and `key` is a C string.
// `data` points to `length` integers, and may be NULL if there are none.
relgb_status relgb_job_set_integers(relgb_job *job,
                                    const char *key,
                                    const int64_t *data,
                                    uint64_t length);

// Sets an argument to an array of doubles, without copying it. They are taken wherever numbers
// are, and each stands for its shortest decimal.
//
// # Safety
// `job` has not been freed, and `key` is a C string. `data` points to `length` doubles that stay
// as they are until the job is freed, and may be NULL if there are none.
relgb_status relgb_job_lend_doubles(relgb_job *job,
                                    const char *key,
                                    const double *data,
                                    uint64_t length);

// Sets an argument to a copy of some text, or of the bytes of a file. Wherever numbers are
// expected they may come as text, with commas or spaces between them: "1, -2/3, 0.25" and so on,
// of any size.
//
// # Safety
// `job` has not been freed, and `key` is a C string.
// `data` points to `length` bytes, and may be NULL if there are none.
relgb_status relgb_job_set_text(relgb_job *job, const char *key, const char *data, uint64_t length);

// Sets an argument to a value. The job shares it, so you may free yours at once.
//
// # Safety
// Neither `job` nor `value` has been freed, and `key` is a C string.
relgb_status relgb_job_set_value(relgb_job *job, const char *key, const relgb_value *value);

// Starts the job on a thread of its own, and returns at once. A job is started only once.
//
// # Safety
// `job` has not been freed.
relgb_status relgb_job_start(relgb_job *job);

// Waits for the job for at most `milliseconds`, or for ever if that is negative. Returns
// RELGB_RUNNING, or else how the job ended, at this and every later call.
//
// # Safety
// `job` has not been freed.
relgb_status relgb_job_poll(relgb_job *job, int64_t milliseconds);

// Gives the job's phase, the steps of it that are done, and their total, or 0 if that is not
// known. `*phase` is empty at first, and lasts until the job is freed.
//
// # Safety
// `job` has not been freed. Each of `phase`, `done` and `total` is NULL or can be written.
relgb_status relgb_job_progress(const relgb_job *job,
                                const char **phase,
                                uint64_t *done,
                                uint64_t *total);

// Asks the job to stop, and returns at once. Unless it has ended already, it soon ends with
// RELGB_CANCELLED.
//
// # Safety
// `job` has not been freed.
relgb_status relgb_job_cancel(relgb_job *job);

// Gives you the job's result in `*value`. It does not wait: where relgb_job_poll() would not
// return RELGB_OK, this returns the same.
//
// # Safety
// `job` has not been freed, and `*value` can be written.
relgb_status relgb_job_result(relgb_job *job, const relgb_value **value);

// Frees a job. One that is running is cancelled and waited for. NULL is ignored.
//
// # Safety
// `job` has not been freed.
void relgb_job_free(relgb_job *job);

// Gives you a field in `*field`, as a value of its own that you free. `path` is names and list
// indices joined by dots, such as "differentials.0"; "" is the value itself. Every value has the
// field "kind", and a list has "length". An optional field that is not there gives RELGB_ABSENT.
//
// # Safety
// `value` has not been freed, `path` is a C string, and `*field` can be written.
relgb_status relgb_value_get(const relgb_value *value, const char *path, const relgb_value **field);

// Reads a field that is one integer, or a flag.
//
// # Safety
// `value` has not been freed, `path` is a C string, and `*integer` can be written.
relgb_status relgb_value_integer(const relgb_value *value, const char *path, int64_t *integer);

// Lends you a field of numbers as an array, which lasts until `value` is freed. If one of them is
// a fraction, infinite or too large, this returns RELGB_LIMIT: read the field as text.
//
// # Safety
// `value` has not been freed, `path` is a C string, and `*data` and `*length` can be written.
relgb_status relgb_value_integers(const relgb_value *value,
                                  const char *path,
                                  const int64_t **data,
                                  uint64_t *length);

// Lends you a field of numbers as the nearest doubles, which last until `value` is freed.
//
// # Safety
// `value` has not been freed, `path` is a C string, and `*data` and `*length` can be written.
relgb_status relgb_value_doubles(const relgb_value *value,
                                 const char *path,
                                 const double **data,
                                 uint64_t *length);

// Lends you a field as UTF-8 text, which lasts until `value` is freed. A zero byte follows it, so
// `length` may be NULL. Numbers come as "1,-2/3,inf".
//
// # Safety
// `value` has not been freed, `path` is a C string, `*data` can be written, and `length` is NULL
// or can be written.
relgb_status relgb_value_text(const relgb_value *value,
                              const char *path,
                              const char **data,
                              uint64_t *length);

// Frees a value, and what was lent from it. NULL is ignored.
//
// # Safety
// `value` has not been freed.
void relgb_value_free(const relgb_value *value);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RELGB_H */
