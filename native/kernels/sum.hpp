// A sum in every lane. It is one vector, or two that count in 256s and in ones. Split like that,
// 16-bit lanes add up 120 terms of their full range, and hold twice the subproblems of 32-bit ones.
#pragma once

#include <algorithm>
#include <limits>

#include "kernels/lanes.hpp"
#include "model/problem.hpp"

namespace equicut::EQUICUT_KERNELS {

constexpr int most_split_terms = 120;

template <class Lane, bool split> struct Sum {
  using V = Vector<Lane>;
  static constexpr int shift = split ? 8 : 0;
  static constexpr Lane mask = (1 << shift) - 1;
  V high{}, low{};

  // Values beyond the range become its ends. No sum reaches those, so no comparison changes.
  static Sum of(Weight value) {
    using Limits = std::numeric_limits<Lane>;
    const Weight high = std::clamp<Weight>(value >> shift, Limits::min(), Limits::max());
    return {splat<Lane>(Lane(high)), splat<Lane>(Lane(value & mask))};
  }
  static Sum either(V first, Sum a, Sum b) {
    return {first ? a.high : b.high, first ? a.low : b.low};
  }

  Sum operator+(V term) const {
    return {high + (term >> shift), split ? low + (term & mask) : V{}};
  }
  Sum carried() const { return split ? Sum{high + (low >> shift), low & mask} : *this; }
  Weight operator[](int lane) const { return high[lane] * (Weight{1} << shift) + low[lane]; }

  // Both sides must be carried.
  V operator<(Sum other) const {
    return split ? (high == other.high ? low < other.low : high < other.high) : high < other.high;
  }
};

} // namespace equicut::EQUICUT_KERNELS
