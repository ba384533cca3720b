// The sum of the k smallest of some values, in every lane at once and with a k for each lane.
//
// The values pass through Batcher's merge-exchange sorting network, which needs no branch. Short
// networks are unrolled so that the values stay in registers.
#pragma once

#include <array>
#include <limits>
#include <utility>

#include "kernels/lanes.hpp"

namespace equicut::EQUICUT_KERNELS {

// Calls `exchange(i, j)` for each comparator of the network on `size` values.
template <class Exchange> constexpr void merge_exchange(int size, Exchange exchange) {
  for (int run = 1; run < size; run *= 2)
    for (int gap = run; gap >= 1; gap /= 2)
      for (int block = gap % run; block + gap < size; block += 2 * gap)
        for (int i = block; i < block + gap && i + gap < size; ++i)
          if ((i ^ (i + gap)) < 2 * run) exchange(i, i + gap);
}

template <int size> constexpr auto network() {
  constexpr int length = [] {
    int count = 0;
    merge_exchange(size, [&](int, int) { ++count; });
    return count;
  }();
  std::array<std::array<int, 2>, length> comparators{};
  int next = 0;
  merge_exchange(size, [&](int i, int j) { comparators[next++] = {i, j}; });
  return comparators;
}

template <class V> [[gnu::always_inline]] inline void put_in_order(V& a, V& b) {
  const V least = lesser(a, b);
#ifdef __AVX512BW__
  // One ternary-logic instruction, which does not compete with the minimum for its port.
  b = V(_mm512_ternarylogic_epi32(__m512i(a), __m512i(b), __m512i(least), 0x96));
#else
  b = greater(a, b);
#endif
  a = least;
}

template <class Lane>
[[gnu::always_inline]] inline Vector<Lane> sum_first(const Vector<Lane>* values, int count,
                                                     Vector<Lane> k) {
  Vector<Lane> sum{};
#pragma GCC unroll 40
  for (int index = 0; index < count; ++index) sum += k > Lane(index) ? values[index] : 0;
  return sum;
}

template <class Lane, int size>
Vector<Lane> sum_smallest_unrolled(const Vector<Lane>* values, Vector<Lane> k) {
  static constexpr auto comparators = network<size>();
  Vector<Lane> held[size];
#pragma GCC unroll 40
  for (int index = 0; index < size; ++index) held[index] = values[index];
#pragma GCC unroll 400
  for (std::size_t step = 0; step < comparators.size(); ++step)
    put_in_order(held[comparators[step][0]], held[comparators[step][1]]);
  return sum_first<Lane>(held, size, k);
}

// `values` is scratch space with room for three more. No k may exceed `count`.
template <class Lane> Vector<Lane> sum_smallest(Vector<Lane>* values, int count, Vector<Lane> k) {
  if constexpr (sizeof(Lane) < 8) {
    static constexpr auto unrolled = []<int... step>(std::integer_sequence<int, step...>) {
      return std::array{&sum_smallest_unrolled<Lane, 4 * step + 4>...};
    }(std::make_integer_sequence<int, 10>());
    if (count > 0 && count <= 4 * int(unrolled.size())) {
      for (int extra = 0; extra < 3; ++extra)
        values[count + extra] = splat<Lane>(std::numeric_limits<Lane>::max());
      return unrolled[(count - 1) / 4](values, k);
    }
  }
  merge_exchange(count, [&](int i, int j) { put_in_order(values[i], values[j]); });
  return sum_first<Lane>(values, count, k);
}

} // namespace equicut::EQUICUT_KERNELS
