// Limited-memory BFGS with backtracking. Its memory outlives a step of the multipliers, which
// changes the curvature little.
#pragma once

#include "engines/semidefinite/lagrangian.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

class Descent {
public:
  void forget();
  // Takes up to `steps` steps from `point`. The last evaluation is at the point reached.
  // Returns the number of evaluations.
  int minimise(Lagrangian& function, Buffer<float>& point, int steps);

  double value = 0;

private:
  struct Pair {
    Buffer<float> move, change; // in the point and in the gradient
    float inverse_curvature = 0, coefficient = 0;
  };
  float find_direction();
  bool search_line(Lagrangian& function, Buffer<float>& point, float slope);
  void remember(float length);

  std::vector<Pair> pairs_; // the newest first
  int known_ = 0, evaluations_ = 0;
  float scale_ = 0;
  Buffer<float> gradient_, direction_, trial_, trial_gradient_;
};

} // namespace equicut::EQUICUT_KERNELS::semidefinite
