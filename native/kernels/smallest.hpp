// The sum of the k smallest of some values, in every lane at once and with a k for each lane.
#pragma once

#include "kernels/lanes.hpp"

namespace equicut::EQUICUT_KERNELS {

// `sorted` has room for three more than `count`. It may be `values` itself.
template <class Lane> void sort_lanes(const Vector<Lane>* values, int count, Vector<Lane>* sorted);

// `sum` plus the k smallest values. `sorted` is scratch space, as above.
template <class Lane, class Total>
Total add_smallest(Total sum, const Vector<Lane>* values, int count, Vector<Lane> k,
                   Vector<Lane>* sorted) {
  sort_lanes<Lane>(values, count, sorted);
  for (int index = 0; index < count; ++index, k -= 1) sum = sum + (k > 0 ? sorted[index] : 0);
  return sum;
}

} // namespace equicut::EQUICUT_KERNELS
