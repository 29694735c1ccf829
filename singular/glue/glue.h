// Conversions between Singular's data and librelgb's values. They throw on failure.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "relgb-singular/src/lib.rs.h"
// This defines many macros, so it comes last.
#include <Singular/libsingular.h>

namespace relgb {

using Integers = std::vector<int64_t>;
using Refusal = std::runtime_error;

inline void set(const Job &job, const char *key, const Integers &integers) {
  job.set_integers(key, {integers.data(), integers.size()});
}

inline std::string text_of(const Value &value, const std::string &path) {
  auto text = value.text(path);
  return {reinterpret_cast<const char *>(text.data()), text.size()};
}

inline std::string taken(char *text) {
  std::string copy = text;
  omFree(text);
  return copy;
}

// Names such as x(1)(2) are no identifiers in relgb's files.
inline bool is_identifier(const std::string &name) {
  return name.find_first_of("(@'") == std::string::npos;
}

// field.cc
// Whether the field is a prime field with a root of one polynomial.
bool is_extension(const coeffs field);
std::string field_name(const coeffs field);
// The scalar must not be zero.
std::string scalar_text(number n, const coeffs field);

// The coefficients of a matrix, which must outlive this.
class Scalars {
 public:
  Scalars(const Value &matrix, const coeffs field);
  Scalars(const Scalars &) = delete;
  ~Scalars();
  // A new number.
  number operator[](size_t term) const;

 private:
  coeffs field_;
  const int64_t *integers_ = nullptr, *indices_ = nullptr;
  std::vector<number> table_;
};

// ring.cc
// Refuses what relgb cannot represent. `degrees` has a column for each variable.
rust::Box<Value> encode_ring(const ring r, const intvec &degrees);
// The basering, which must be over one of relgb's fields.
ring current_ring();

// matrix.cc
rust::Box<Value> encode_matrix(const Value &ring_value, const ideal columns, int rows);
ideal decode_matrix(const Value &matrix);

// numbers.cc
std::vector<std::string> words_of(const Value &value, const std::string &path);
// Sets an argument to the numbers in an int, bigint, intvec, intmat, string or list of these.
void set_numbers(const Job &job, const std::string &key, leftv numbers);
// Where the grades of each item of a list start, and where those of the last end.
intvec *grade_starts(const lists items, int parameters);
intvec *decode_intvec(const Value &value, const std::string &path);
lists new_list(int size);
// Each `width` words as an intvec, or as a list of ints and strings.
lists group_words(const std::vector<std::string> &words, int width);

// value.cc
// Registers the interpreter's type relgbValue, and returns its number.
int value_type();
const Value &value_in(leftv argument);

}  // namespace relgb
