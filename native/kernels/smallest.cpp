// The values pass through Batcher's merge-exchange sorting network, which needs no branch. The
// network sorts runs of 16 in registers, and then merges them through memory.
#include "kernels/smallest.hpp"

#include <array>
#include <limits>
#include <utility>

namespace equicut::EQUICUT_KERNELS {
namespace {

constexpr int run_in_registers = 16;

// Calls `exchange(i, j)` for each comparator that merges sorted runs of `run` into `size` values.
template <class Exchange> constexpr void merge_exchange(int run, int size, Exchange exchange) {
  for (; run < size; run *= 2)
    for (int gap = run; gap >= 1; gap /= 2)
      for (int block = gap & (run - 1); block + gap < size; block += 2 * gap)
        if ((block ^ (block + gap)) < 2 * run)
          for (int i = block; i < std::min(block + gap, size - gap); ++i) exchange(i, i + gap);
}

template <int size> constexpr auto network() {
  constexpr int length = [] {
    int count = 0;
    merge_exchange(1, size, [&](int, int) { ++count; });
    return count;
  }();
  std::array<std::array<int, 2>, length> comparators{};
  int next = 0;
  merge_exchange(1, size, [&](int i, int j) { comparators[next++] = {i, j}; });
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

template <class V, int size> void sort_in_registers(V* values) {
  static constexpr auto comparators = network<size>();
  V held[size];
#pragma GCC unroll 16
  for (int index = 0; index < size; ++index) held[index] = values[index];
  [&]<std::size_t... step>(std::index_sequence<step...>) __attribute__((always_inline)) {
    (put_in_order(held[comparators[step][0]], held[comparators[step][1]]), ...);
  }(std::make_index_sequence<comparators.size()>());
#pragma GCC unroll 16
  for (int index = 0; index < size; ++index) values[index] = held[index];
}

} // namespace

template <class Lane> Vector<Lane> sum_smallest(Vector<Lane>* values, int count, Vector<Lane> k) {
  using V = Vector<Lane>;
  static constexpr std::array sorts = {sort_in_registers<V, 4>, sort_in_registers<V, 8>,
                                       sort_in_registers<V, 12>, sort_in_registers<V, 16>};
  for (int extra = 0; extra < 3; ++extra)
    values[count + extra] = splat<Lane>(std::numeric_limits<Lane>::max());
  for (int first = 0; first < count; first += run_in_registers)
    sorts[(std::min(count - first, run_in_registers) - 1) / 4](values + first);
  merge_exchange(run_in_registers, count,
                 [&](int i, int j) { put_in_order(values[i], values[j]); });
  V sum{};
  for (int index = 0; index < count; ++index, k -= 1) sum += k > 0 ? values[index] : 0;
  return sum;
}

template Vector<std::int16_t> sum_smallest<std::int16_t>(Vector<std::int16_t>*, int,
                                                         Vector<std::int16_t>);
template Vector<std::int32_t> sum_smallest<std::int32_t>(Vector<std::int32_t>*, int,
                                                         Vector<std::int32_t>);
template Vector<std::int64_t> sum_smallest<std::int64_t>(Vector<std::int64_t>*, int,
                                                         Vector<std::int64_t>);

} // namespace equicut::EQUICUT_KERNELS
