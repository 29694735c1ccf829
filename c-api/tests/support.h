// Short ways to run jobs and to compare fields, for tests in C and C++.
#ifndef SUPPORT_H
#define SUPPORT_H

#include <relgb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition)                                                                  \
    do {                                                                                    \
        if (!(condition)) {                                                                 \
            fprintf(stderr, "%s:%d: %s (last error: %s)\n", __FILE__, __LINE__, #condition, \
                    relgb_last_error());                                                    \
            exit(1);                                                                        \
        }                                                                                   \
    } while (0)
#define OK(call) REQUIRE((call) == RELGB_OK)
#define FAILS(call, status, words) REQUIRE((call) == (status) && strstr(relgb_last_error(), words))

typedef const relgb_value *value;

static inline relgb_job *job(const char *operation) {
    relgb_job *made;
    OK(relgb_job_new(operation, &made));
    return made;
}

static inline relgb_job *with(relgb_job *job, const char *key, value argument) {
    OK(relgb_job_set_value(job, key, argument));
    return job;
}

// Sets arguments from text such as "rank=2;degrees=0,1".
static inline relgb_job *set(relgb_job *job, const char *arguments) {
    while (*arguments) {
        char key[32];
        size_t name = strcspn(arguments, "="), end = strcspn(arguments, ";");
        snprintf(key, sizeof key, "%.*s", (int)name, arguments);
        OK(relgb_job_set_text(job, key, arguments + name + 1, end - name - 1));
        arguments += end + (arguments[end] == ';');
    }
    return job;
}

// Runs and frees a job, and gives how it ended.
static inline relgb_status outcome(relgb_job *job) {
    OK(relgb_job_start(job));
    relgb_status status = relgb_job_poll(job, -1);
    relgb_job_free(job);
    return status;
}

// Runs and frees a job, and gives its result.
static inline value result(relgb_job *job) {
    value made;
    OK(relgb_job_start(job));
    OK(relgb_job_poll(job, -1));
    OK(relgb_job_result(job, &made));
    relgb_job_free(job);
    return made;
}

static inline const char *text(value of, const char *path) {
    const char *data;
    OK(relgb_value_text(of, path, &data, NULL));
    return data;
}

static inline int is(value of, const char *path, const char *expected) {
    if (strcmp(text(of, path), expected) == 0) return 1;
    fprintf(stderr, "`%s` is %s, not %s\n", path, text(of, path), expected);
    return 0;
}

#ifndef __cplusplus
static value kept[256];
static size_t kept_count;

// A value that free_kept() frees.
static inline value keep(value made) {
    REQUIRE(kept_count < 256);
    return kept[kept_count++] = made;
}

static inline void free_kept(void) {
    for (; kept_count > 0; kept[kept_count] = NULL) relgb_value_free(kept[--kept_count]);
}

static inline value run(relgb_job *job) { return keep(result(job)); }

static inline value on(const char *operation, value module) {
    return run(with(job(operation), "module", module));
}

static inline value field(value of, const char *path) {
    value found;
    OK(relgb_value_get(of, path, &found));
    return keep(found);
}

static inline value matrix(value ring, const char *arguments) {
    return run(set(with(job("new_matrix"), "ring", ring), arguments));
}

// V/U in a free module that `ambient` describes.
static inline value subquotient(value ring, const char *ambient, value V, value U) {
    value free_module = run(set(with(job("new_free_module"), "ring", ring), ambient));
    relgb_job *made = with(job("new_subquotient"), "ambient", free_module);
    if (V) with(made, "generators", V);
    return run(U ? with(made, "relations", U) : made);
}
#endif

#endif
