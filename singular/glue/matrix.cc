// Modules to and from sparse matrices.
#include <algorithm>

#include "glue.h"

#include <coeffs/longrat.h>

namespace relgb {
namespace {

bool is_small(number n, const ring r) {
  return rField_is_Zp(r) || (rField_is_Q(r) && (SR_HDL(n) & SR_INT));
}

std::string coefficient_text(const ideal columns, const ring r) {
  std::string text;
  for (int j = 0; j < IDELEMS(columns); j++) {
    for (poly term = columns->m[j]; term != nullptr; pIter(term)) {
      text.append(scalar_text(pGetCoeff(term), r->cf)).push_back(',');
    }
  }
  return text;
}

void check_fits(const Value &matrix, const ring r) {
  if (matrix.integers("ring.characteristic")[0] != rChar(r) ||
      words_of(matrix, "ring.variables").size() != size_t(rVar(r))) {
    throw Refusal("the result is over another ring than the basering");
  }
  const auto exponents = matrix.integers("exponents");
  const int64_t *begin = exponents.data(), *end = begin + exponents.size();
  const int64_t largest = begin == end ? 0 : *std::max_element(begin, end);
  if (uint64_t(largest) > r->bitmask) {
    const std::string exponent = std::to_string(largest);
    throw Refusal("the result has the exponent " + exponent + ", but the basering stops at " +
                  std::to_string(r->bitmask) + "; add L(" + exponent + ") to its ordering");
  }
}

}  // namespace

rust::Box<Value> encode_matrix(const Value &ring_value, const ideal columns, int rows) {
  const ring r = current_ring();
  Integers starts{0}, row_indices, exponents, coefficients;
  for (int j = 0; j < IDELEMS(columns); j++) {
    for (poly term = columns->m[j]; term != nullptr; pIter(term)) {
      // The terms of an ideal are in component 0.
      row_indices.push_back(std::max<long>(p_GetComp(term, r), 1) - 1);
      for (int k = 1; k <= rVar(r); k++) exponents.push_back(p_GetExp(term, k, r));
      number &n = pGetCoeff(term);
      if (is_small(n, r)) coefficients.push_back(n_Int(n, r->cf));
    }
    starts.push_back(row_indices.size());
  }
  auto job = new_job("new_matrix");
  job->set_value("ring", ring_value);
  set(*job, "rows", {rows});
  set(*job, "starts", starts);
  set(*job, "row_indices", row_indices);
  set(*job, "exponents", exponents);
  if (coefficients.size() == row_indices.size()) {
    set(*job, "coefficients", coefficients);
  } else {
    job->set_text("coefficients", coefficient_text(columns, r));
  }
  return job->run(false);
}

ideal decode_matrix(const Value &matrix) {
  const ring r = current_ring();
  check_fits(matrix, r);
  const auto starts = matrix.integers("starts");
  const int64_t *rows = matrix.integers("row_indices").data();
  const int64_t *exponents = matrix.integers("exponents").data();
  const Scalars scalars(matrix, r->cf);
  const int rank = matrix.integers("rows")[0];

  // Nothing throws from here on. A module has at least one column, which may be zero.
  const int count = starts.size() - 1;
  ideal columns = idInit(std::max(count, 1), rank);
  for (int j = 0; j < count; j++) {
    bool is_sorted = true;
    poly last = nullptr;
    for (int64_t t = starts[j]; t < starts[j + 1]; t++) {
      poly term = p_Init(r);
      for (int k = 1; k <= rVar(r); k++) p_SetExp(term, k, *exponents++, r);
      p_SetComp(term, rows[t] + 1, r);
      p_Setm(term, r);
      pSetCoeff0(term, scalars[t]);
      is_sorted = is_sorted && (last == nullptr || p_LmCmp(last, term, r) > 0);
      (last == nullptr ? columns->m[j] : pNext(last)) = term;
      last = term;
    }
    if (!is_sorted) columns->m[j] = p_SortMerge(columns->m[j], r);
  }
  return columns;
}

}  // namespace relgb
