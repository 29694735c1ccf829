// The field of a ring, and its elements as librelgb writes them: polynomials in a.
#include "glue.h"

namespace relgb {
namespace {

std::string prime_text(number n, const coeffs field) {
  StringSetS("");
  n_WriteLong(n, field);
  return taken(StringEndS());
}

void add_term(std::string &sum, const std::string &scalar, const std::string &name, long power) {
  if (!sum.empty() && scalar[0] != '-') sum.push_back('+');
  sum += power == 0 ? scalar : scalar + "*" + name + "^" + std::to_string(power);
}

std::string polynomial_text(poly f, const ring r, const std::string &name) {
  std::string sum;
  for (; f != nullptr; pIter(f)) {
    add_term(sum, prime_text(pGetCoeff(f), r->cf), name, p_GetExp(f, 1, r));
  }
  return sum;
}

// The product of X - c over the conjugates c of a table's generator. Singular itself remembers only
// the polynomial of the table that it read last. Numbers of such a field need no freeing.
std::string table_polynomial(const coeffs field, const std::string &name) {
  const int p = n_GetChar(field);
  std::vector<number> product{n_Init(1, field)};
  number root = n_Param(1, field);
  for (int q = 1; q < field->m_nfCharQ; q *= p, n_Power(root, p, &root, field)) {
    product.insert(product.begin(), n_Init(0, field));
    for (size_t k = 0; k + 1 < product.size(); k++) {
      product[k] = n_Sub(product[k], n_Mult(root, product[k + 1], field), field);
    }
  }
  std::string sum;
  for (size_t k = 0; k < product.size(); k++) {
    for (int c = 1; c < p; c++) {
      if (n_Equal(product[k], n_Init(c, field), field)) add_term(sum, std::to_string(c), name, k);
    }
  }
  return sum;
}

number read_prime(const std::string &word, const coeffs field) {
  if (n_GetChar(field) > 0) return n_Init(std::stol(word), field);
  // Singular reads no sign, and writes into the text as it reads.
  std::string digits = word.substr(word[0] == '-');
  number n;
  n_Read(digits.data(), &n, field);
  return word[0] == '-' ? n_InpNeg(n, field) : n;
}

}  // namespace

bool is_extension(const coeffs field) {
  if (!nCoeff_is_algExt(field)) return nCoeff_is_GF(field);
  return rField_is_Q(field->extRing) || rField_is_Zp(field->extRing);
}

std::string field_name(const coeffs field) {
  const int p = n_GetChar(field);
  const std::string prime = p == 0 ? "QQ" : "GF(" + std::to_string(p) + ")";
  if (!is_extension(field)) return prime;
  std::string name = n_ParameterNames(field)[0];
  if (!is_identifier(name)) name = "generator";
  const std::string minimal =
      nCoeff_is_GF(field) ? table_polynomial(field, name)
                          : polynomial_text(field->extRing->qideal->m[0], field->extRing, name);
  return prime + "[" + name + "]/(" + minimal + ")";
}

std::string scalar_text(number n, const coeffs field) {
  // A table holds its elements as powers of the generator.
  if (nCoeff_is_GF(field)) return "a^" + std::to_string(reinterpret_cast<long>(n));
  if (!nCoeff_is_algExt(field)) return prime_text(n, field);
  return polynomial_text(reinterpret_cast<poly>(n), field->extRing, "a");
}

Scalars::Scalars(const Value &matrix, const coeffs field) : field_(field) {
  if (matrix.is_integers("coefficients")) {
    integers_ = matrix.integers("coefficients").data();
  } else if (!is_extension(field)) {
    for (const auto &word : words_of(matrix, "coefficients")) {
      table_.push_back(read_prime(word, field));
    }
  } else {
    const auto starts = matrix.integers("coefficients.elements.starts");
    const auto coordinates = words_of(matrix, "coefficients.elements.coordinates");
    indices_ = matrix.integers("coefficients.elements.indices").data();
    number generator = n_Param(1, field);
    for (size_t i = 1; i < starts.size(); i++) {
      number sum = n_Init(0, field);
      for (int64_t k = starts[i] - 1; k >= starts[i - 1]; k--) {
        number next = read_prime(coordinates[k], field);
        n_InpMult(sum, generator, field);
        n_InpAdd(sum, next, field);
        n_Delete(&next, field);
      }
      table_.push_back(sum);
    }
    n_Delete(&generator, field);
  }
}

Scalars::~Scalars() {
  for (number &n : table_) n_Delete(&n, field_);
}

number Scalars::operator[](size_t term) const {
  if (integers_ != nullptr) return n_Init(integers_[term], field_);
  return n_Copy(table_[indices_ == nullptr ? term : indices_[term]], field_);
}

}  // namespace relgb
