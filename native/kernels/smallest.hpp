// The sum of the k smallest of some values, in every lane at once and with a k for each lane.
#pragma once

#include "kernels/lanes.hpp"

namespace equicut::EQUICUT_KERNELS {

// `sorted` is scratch space with room for three more than `count`. It may be `values` itself.
template <class Lane>
Vector<Lane> sum_smallest(const Vector<Lane>* values, int count, Vector<Lane> k,
                          Vector<Lane>* sorted);

} // namespace equicut::EQUICUT_KERNELS
