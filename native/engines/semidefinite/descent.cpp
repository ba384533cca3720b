#include "engines/semidefinite/descent.hpp"

#include <cmath>

#include "engines/semidefinite/settings.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {
namespace {

// Sets target = scale * (source + factor * added), and returns its inner product with `probe`.
float combine(Buffer<float>& target, float scale, const Buffer<float>& source, float factor,
              const Buffer<float>& added, const Buffer<float>& probe) {
  Floats* out = target.registers();
  const Floats *from = source.registers(), *more = added.registers(), *with = probe.registers();
  const std::size_t count = source.size() / width;
  Floats total{};
  for (std::size_t index = 0; index < count; ++index) {
    const Floats result = scale * (from[index] + factor * more[index]);
    total += result * with[index];
    out[index] = result;
  }
  return lane_sum(total);
}

} // namespace

void Descent::forget() {
  pairs_.resize(settings::history);
  known_ = 0;
  scale_ = 0.05f;
}

int Descent::minimise(Lagrangian& function, Buffer<float>& point, int steps) {
  value = function.evaluate(point, gradient_);
  evaluations_ = 1;
  for (int step = 0; step < steps; ++step) {
    if (search_line(function, point, find_direction())) continue;
    forget();
    function.evaluate(point, gradient_);
    return evaluations_ + 1;
  }
  return evaluations_;
}

// The two-loop recursion, with each inner product taken in the pass before. Returns the slope.
float Descent::find_direction() {
  direction_.resize(gradient_.size());
  if (known_ == 0) return combine(direction_, -scale_, gradient_, 0, gradient_, gradient_);
  float product = combine(direction_, -1, gradient_, 0, gradient_, pairs_[0].move);
  for (int age = 0; age < known_; ++age) {
    Pair& pair = pairs_[age];
    const bool oldest = age + 1 == known_;
    pair.coefficient = product * pair.inverse_curvature;
    product = combine(direction_, oldest ? scale_ : 1, direction_, -pair.coefficient, pair.change,
                      oldest ? pair.change : pairs_[age + 1].move);
  }
  for (int age = known_ - 1; age >= 0; --age) {
    const Pair& pair = pairs_[age];
    product =
        combine(direction_, 1, direction_, pair.coefficient - product * pair.inverse_curvature,
                pair.move, age > 0 ? pairs_[age - 1].change : gradient_);
  }
  return product;
}

bool Descent::search_line(Lagrangian& function, Buffer<float>& point, float slope) {
  trial_.resize(point.size());
  float length = 1;
  for (int attempt = 0; attempt < 6 && slope < 0; ++attempt) {
    combine(trial_, 1, point, length, direction_, point);
    const double reached = function.evaluate(trial_, trial_gradient_);
    ++evaluations_;
    // Single precision blurs the value long before it blurs the gradient.
    if (reached <= value + 1e-6 * std::abs(value)) {
      value = reached;
      remember(length);
      std::swap(point, trial_);
      std::swap(gradient_, trial_gradient_);
      return true;
    }
    const double parabola = -slope * length / (2 * (reached - value - slope * length));
    length *= parabola > 0.1 ? float(parabola) : 0.1f;
  }
  return false;
}

void Descent::remember(float length) {
  std::rotate(pairs_.begin(), pairs_.end() - 1, pairs_.end());
  Pair& pair = pairs_[0];
  std::swap(pair.move, direction_);
  pair.change.resize(gradient_.size());
  Floats *move = pair.move.registers(), *change = pair.change.registers();
  const Floats *before = gradient_.registers(), *after = trial_gradient_.registers();
  Floats curvatures{}, squares{};
  for (std::size_t index = 0, count = gradient_.size() / width; index < count; ++index) {
    // Both halves of a pair may be scaled alike, and this spares rewriting the move.
    change[index] = (after[index] - before[index]) * (1 / length);
    curvatures += move[index] * change[index];
    squares += change[index] * change[index];
  }
  const float curvature = lane_sum(curvatures);
  if (curvature > 1e-20f) {
    pair.inverse_curvature = 1 / curvature;
    scale_ = curvature / lane_sum(squares);
    known_ = std::min<int>(known_ + 1, settings::history);
  } else {
    known_ = 0;
    scale_ = std::min(2 * scale_, 1.0f);
  }
}

} // namespace equicut::EQUICUT_KERNELS::semidefinite
