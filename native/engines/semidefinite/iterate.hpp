// An approximate solution of one subproblem's relaxation: what a child inherits from its parent.
// It proves nothing, and whatever it holds, the certificate built from it is sound.
#pragma once

#include <random>

#include "engines/semidefinite/inequality.hpp"
#include "engines/semidefinite/rows.hpp"
#include "model/problem.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

using Random = std::mt19937_64;

// After the rows come two spare vectors. Each weighs half the slack, so that together they can
// cancel any imbalance within it, and a range of sizes becomes an equation.
constexpr int spare_rows = 2;

// Multipliers are in the units of the edge weights, so they keep their meaning in a child.
struct Iterate {
  int rows = 0, rank = 0; // no rows: not started
  Buffer<float> vectors;  // of unit length, a row each
  std::vector<Inequality> inequalities;
  std::vector<float> balance_multipliers; // one a vector; none before the first round

  int all_rows() const { return rows + spare_rows; }
  const Floats* vector(int row) const { return vectors.registers(row * rank); }
  float cosine(int row, int other) const { return inner(vector(row), vector(other), rank); }
  std::size_t bytes() const {
    return vectors.size() * sizeof(float) + inequalities.size() * sizeof(Inequality);
  }

  void start(int row_count, int first_rank, Random& random);
  void change_rank(int new_rank, Random& random);
  // Dimensions that no vector uses have no gradient, so only noise brings them back into use.
  void shake(float amount, Random& random);
  // Merges a row into row 0, as its vertex goes to `side`.
  void assign(int row, Side side);
};

} // namespace equicut::EQUICUT_KERNELS::semidefinite
