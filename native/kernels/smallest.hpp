// The sum of the k smallest of some values, in every lane at once and with a k for each lane.
#pragma once

#include "kernels/lanes.hpp"

namespace equicut::EQUICUT_KERNELS {

// `values` is scratch space with room for three more. No k may exceed `count`.
template <class Lane> Vector<Lane> sum_smallest(Vector<Lane>* values, int count, Vector<Lane> k);

} // namespace equicut::EQUICUT_KERNELS
