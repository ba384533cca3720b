#include "engines/semidefinite/iterate.hpp"

#include <cmath>

namespace equicut::EQUICUT_KERNELS::semidefinite {
namespace {

// Puts `replacement`, a term of row 0, for row `gone`. Opposite terms of row 0 cancel.
void substitute(Inequality& inequality, int gone, Term replacement) {
  Inequality result{.multiplier = inequality.multiplier};
  int coefficient = 0;
  for (Term term : inequality.terms()) {
    if (row_of(term) == gone)
      coefficient += sign_of(term ^ replacement);
    else if (row_of(term) == 0)
      coefficient += sign_of(term);
    else
      result.add(Term(term - (row_of(term) > gone)));
  }
  // With so few other terms, or so many of row 0, it is implied by vectors of unit length.
  if (result.size < 2 || std::abs(coefficient) > result.size) result.multiplier = 0;
  for (int count = 0; count < std::abs(coefficient); ++count)
    result.add(coefficient < 0 ? minus : 0);
  result.normalise();
  inequality = result;
}

} // namespace

void Iterate::start(int row_count, int first_rank, Random& random) {
  rows = row_count;
  rank = first_rank;
  vectors.zero(all_rows() * rank);
  balance_multipliers.clear();
  inequalities.clear();
  shake(1, random);
}

void Iterate::change_rank(int new_rank, Random& random) {
  const Buffer<float> old = vectors;
  vectors.zero(all_rows() * new_rank);
  for (int row = 0; row < all_rows(); ++row)
    std::copy_n(old.data() + row * rank, std::min(rank, new_rank), &vectors[row * new_rank]);
  rank = new_rank;
  shake(0.1f, random);
}

void Iterate::shake(float amount, Random& random) {
  const float unit = amount / (74 * std::sqrt(float(rank))); // a byte deviates by 74
  for (int row = 0; row < all_rows(); ++row) {
    float* numbers = &vectors[row * rank];
    for (int index = 0; index < rank; index += 8) {
      const auto bytes = std::bit_cast<std::array<std::int8_t, 8>>(std::uint64_t{random()});
      for (int byte = 0; byte < 8; ++byte) numbers[index + byte] += unit * (bytes[byte] + 0.5f);
    }
    const float inverse = 1 / std::sqrt(cosine(row, row));
    for (int index = 0; index < rank; ++index) numbers[index] *= inverse;
  }
}

void Iterate::assign(int row, Side side) {
  if (rows == 0) return;
  float* numbers = vectors.data();
  std::copy(numbers + (row + 1) * rank, numbers + all_rows() * rank, numbers + row * rank);
  --rows;
  vectors.resize(all_rows() * rank);
  if (!balance_multipliers.empty()) {
    balance_multipliers[0] += float(1 - 2 * side) * balance_multipliers[row];
    balance_multipliers.erase(balance_multipliers.begin() + row);
  }
  for (Inequality& inequality : inequalities) {
    bool touched = false;
    for (Term term : inequality.slots) touched |= row_of(term) == row;
    if (touched)
      substitute(inequality, row, side ? minus : 0);
    else
      for (Term& term : inequality.slots) term -= row_of(term) > row;
  }
  std::erase_if(inequalities, [](const Inequality& each) { return each.multiplier == 0; });
}

} // namespace equicut::EQUICUT_KERNELS::semidefinite
