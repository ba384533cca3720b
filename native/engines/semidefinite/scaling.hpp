// A remainder in single precision, with the scales that set every penalty and step length.
//
// A row's scale is the length of its row of costs. Measuring each row against its own scale is
// what lets hubs, leaves and weights of very different sizes converge together.
#pragma once

#include "engines/semidefinite/remainder.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

struct Scaling {
  void build(const Remainder& remainder);

  double unit = 1;                    // of edge weight; a power of two
  double vertex_unit = 1;             // of vertex weight: the mean
  std::vector<float> scales, balance; // of the rows, then of the spare rows
  double total_scale = 0;             // of the rows
  double leading_scale = 0;           // of the heavier free rows, which are the ones branched on
  float slack = 0;

private:
  void measure_rows(const Remainder& remainder);
  void settle_scales();
};

} // namespace equicut::EQUICUT_KERNELS::semidefinite
