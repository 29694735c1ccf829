// Reads the field and the orders of a ring.
#include "glue.h"

namespace relgb {
namespace {

// A monomial order as rows of weights, built block by block.
class Weights {
 public:
  explicit Weights(int variables) : variables_(variables) {}

  void add_block(const ring r, int block) {
    first_ = r->block0[block] - 1;
    size_ = r->block1[block] - first_;
    const int *weights = r->wvhdl ? r->wvhdl[block] : nullptr;
    switch (r->order[block]) {
      case ringorder_a: return add_row(weights, 1);
      case ringorder_lp: return add_units(1, false);
      case ringorder_ls: return add_units(-1, false);
      case ringorder_rp: return add_units(1, true);
      case ringorder_Dp:
      case ringorder_Wp: return add_row(weights, 1), add_units(1, false);
      case ringorder_Ds:
      case ringorder_Ws: return add_row(weights, -1), add_units(1, false);
      case ringorder_dp:
      case ringorder_wp: return add_row(weights, 1), add_units(-1, true);
      case ringorder_ds:
      case ringorder_ws: return add_row(weights, -1), add_units(-1, true);
      case ringorder_M:
        for (int i = 0; i < size_; i++) add_row(weights + i * size_, 1);
        return;
      default:
        throw Refusal(std::string("the ordering ") + rSimpleOrdStr(r->order[block]) +
                      " is not supported");
    }
  }

  const Integers &rows() const { return rows_; }

 private:
  int64_t *new_row() {
    rows_.resize(rows_.size() + variables_);
    return &rows_[rows_.size() - variables_ + first_];
  }

  // Without weights, the total degree.
  void add_row(const int *weights, int64_t sign) {
    int64_t *row = new_row();
    for (int k = 0; k < size_; k++) row[k] = sign * (weights ? weights[k] : 1);
  }

  void add_units(int64_t sign, bool from_last) {
    for (int k = 0; k < size_; k++) new_row()[from_last ? size_ - 1 - k : k] = sign;
  }

  int variables_, first_ = 0, size_ = 0;
  Integers rows_;
};

const char *order_name(rRingOrder_t order) {
  if (order == ringorder_dp) return "grevlex";
  if (order == ringorder_Dp) return "glex";
  return order == ringorder_lp ? "lex" : nullptr;
}

void set_order(const Job &job, const ring r) {
  if (!rHasGlobalOrdering(r)) {
    throw Refusal("local and mixed orderings are not supported, such as " + taken(rOrdStr(r)));
  }
  std::vector<int> blocks;
  size_t blocks_before_position = 0;
  for (int block = 0; r->order[block] != ringorder_no; block++) {
    if (r->order[block] == ringorder_c || r->order[block] == ringorder_C) {
      blocks_before_position = blocks.size();
      job.set_text("position", blocks.empty() ? "first" : "last");
      job.set_text("greatest", r->order[block] == ringorder_c ? "first" : "last");
    } else if (r->order[block] != ringorder_L) {
      blocks.push_back(block);
    }
  }
  if (blocks.size() == 1 && order_name(r->order[blocks[0]])) {
    return job.set_text("order", order_name(r->order[blocks[0]]));
  }
  Weights weights(rVar(r));
  for (size_t i = 0; i < blocks.size(); i++) {
    if (i > 0 && i == blocks_before_position) {
      set(job, "position_after", {int64_t(weights.rows().size()) / rVar(r)});
    }
    weights.add_block(r, blocks[i]);
  }
  set(job, "weights", weights.rows());
}

std::string variable_names(const ring r) {
  std::string own, plain;
  for (int k = 0; k < rVar(r); k++) {
    own += std::string(rRingVar(k, r)) + ",";
    plain += "x" + std::to_string(k + 1) + ",";
  }
  return is_identifier(own) ? own : plain;
}

}  // namespace

ring current_ring() {
  const ring r = currRing;
  if (r == nullptr) throw Refusal("no ring is active");
  if (rIsPluralRing(r) || rIsLPRing(r)) throw Refusal("non-commutative rings are not supported");
  if (rField_is_Q(r) || rField_is_Zp(r) || is_extension(r->cf)) return r;
  const char *kind = rField_is_Ring(r)      ? "coefficient rings"
                     : rField_is_numeric(r) ? "floating point coefficients"
                                            : "transcendental or iterated extensions";
  throw Refusal(std::string(kind) + " are not supported, such as " + nCoeffName(r->cf) +
                "; use QQ, a finite field or a number field");
}

rust::Box<Value> encode_ring(const ring r, const intvec &degrees) {
  auto job = new_job("new_ring");
  job->set_text("characteristic", field_name(r->cf));
  job->set_text("variables", variable_names(r));
  set_order(*job, r);
  Integers flat;
  for (int k = 1; k <= degrees.cols(); k++) {
    for (int i = 1; i <= degrees.rows(); i++) flat.push_back(IMATELEM(degrees, i, k));
  }
  set(*job, "degree_length", {degrees.rows()});
  set(*job, "degrees", flat);
  return job->run(false);
}

}  // namespace relgb
