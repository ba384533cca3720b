// Rows of single-precision numbers, held in whole vector registers.
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "kernels/lanes.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

using Floats = Vector<float>;
constexpr int width = lanes<float>;

// Ranks are multiples of the widest register, so that every instruction set can read every hint.
constexpr int rank_step = 16;
constexpr int largest_rank = 64;

constexpr int round_up(int count, int multiple) {
  return (count + multiple - 1) / multiple * multiple;
}

// Aligned numbers, to be read singly or a register at a time.
template <class Number> class Buffer {
public:
  static constexpr std::size_t lanes = vector_bytes / sizeof(Number);

  void resize(std::size_t count) { registers_.resize((count + lanes - 1) / lanes); }
  void zero(std::size_t count) { registers_.assign((count + lanes - 1) / lanes, Vector<Number>{}); }
  std::size_t size() const { return registers_.size() * lanes; }

  Number* data() { return reinterpret_cast<Number*>(registers_.data()); }
  const Number* data() const { return reinterpret_cast<const Number*>(registers_.data()); }
  Number& operator[](std::size_t index) { return data()[index]; }
  Number operator[](std::size_t index) const { return data()[index]; }

  // The registers from the number at `index` on, which is a multiple of `lanes`.
  Vector<Number>* registers(std::size_t index = 0) {
    return reinterpret_cast<Vector<Number>*>(data() + index);
  }
  const Vector<Number>* registers(std::size_t index = 0) const {
    return reinterpret_cast<const Vector<Number>*>(data() + index);
  }

private:
  std::vector<Vector<Number>> registers_;
};

// Calls `body` with each index below `Count` as a constant, which keeps small arrays in registers.
template <int Count, class Body> [[gnu::always_inline]] inline void unrolled(Body body) {
  [&]<int... Index>(std::integer_sequence<int, Index...>) __attribute__((always_inline)) {
    (body(std::integral_constant<int, Index>{}), ...);
  }(std::make_integer_sequence<int, Count>{});
}

// Combines all lanes of a register by halving it.
template <class Lanes, class Combine> inline auto fold(Lanes lanes, Combine combine) {
  constexpr int half = sizeof(lanes) / sizeof(lanes[0]) / 2;
  if constexpr (half == 1) {
    return combine(lanes[0], lanes[1]);
  } else {
    return [&]<int... Index>(std::integer_sequence<int, Index...>) {
      return fold(combine(__builtin_shufflevector(lanes, lanes, Index...),
                          __builtin_shufflevector(lanes, lanes, (Index + half)...)),
                  combine);
    }(std::make_integer_sequence<int, half>{});
  }
}

inline float lane_sum(Floats lanes) {
  return fold(lanes, [](auto left, auto right) { return left + right; });
}

// The lane sums of `Count` registers side by side, at three instructions a register.
template <int Count = width> [[gnu::always_inline]] inline Floats lane_sums(const Floats* source) {
  if constexpr (Count == 1) {
    return *source;
  } else {
    const Floats left = lane_sums<Count / 2>(source);
    const Floats right = lane_sums<Count / 2>(source + Count / 2);
    return [&]<int... Index>(std::integer_sequence<int, Index...>) {
      return __builtin_shufflevector(left, right, (2 * Index)...) +
             __builtin_shufflevector(left, right, (2 * Index + 1)...);
    }(std::make_integer_sequence<int, width>{});
  }
}

// The inner product of two runs of `count` numbers.
inline float inner(const Floats* left, const Floats* right, int count) {
  Floats total{};
  for (int index = 0; index < count / width; ++index) total += left[index] * right[index];
  return lane_sum(total);
}

// One vertex's vector, with its rank known to the compiler.
template <int Rank> struct Row {
  static constexpr int count = Rank / width;
  Floats parts[count];

  static Row load(const float* source) {
    Row row;
    unrolled<count>([&](int part) { row.parts[part] = ((const Floats*)source)[part]; });
    return row;
  }
  void store(float* target) const {
    unrolled<count>([&](int part) { ((Floats*)target)[part] = parts[part]; });
  }
  Row operator+(Row other) const {
    unrolled<count>([&](int part) { other.parts[part] += parts[part]; });
    return other;
  }
  Row operator-(Row other) const {
    unrolled<count>([&](int part) { other.parts[part] = parts[part] - other.parts[part]; });
    return other;
  }
  Row operator*(float factor) const {
    Row row;
    unrolled<count>([&](int part) { row.parts[part] = parts[part] * factor; });
    return row;
  }
  // Lanes whose sum is the inner product.
  Floats products(const Row& other) const {
    Floats total = parts[0] * other.parts[0];
    unrolled<count - 1>([&](int part) { total += parts[part + 1] * other.parts[part + 1]; });
    return total;
  }
  float dot(const Row& other) const { return lane_sum(products(other)); }
};

// Calls `body.operator()<Rank>()`.
template <class Body> auto with_rank(int rank, Body body) {
  if (rank == 16) return body.template operator()<16>();
  if (rank == 32) return body.template operator()<32>();
  if (rank == 48) return body.template operator()<48>();
  return body.template operator()<largest_rank>();
}

} // namespace equicut::EQUICUT_KERNELS::semidefinite
