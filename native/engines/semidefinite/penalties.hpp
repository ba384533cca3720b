// The augmented Lagrangian terms of the inequalities: the engine's innermost loop.
//
// Inequalities are grouped by how many terms they add and subtract, so that the kernel has no sign
// to look up, and are taken a register's width at a time, so that it sums lanes for all at once.
#pragma once

#include "engines/semidefinite/iterate.hpp"
#include "engines/semidefinite/scaling.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

class Penalties {
public:
  // Also adds each inequality's penalty to the `stiffness` of its rows.
  void pack(const Iterate& iterate, const Scaling& scaling, float strength,
            std::span<float> stiffness);
  // Their value at `vectors`. Adds half their gradient to `gradient`.
  double evaluate(int rank, const float* vectors, float* gradient);
  // The forces of the last evaluation, in the order of the iterate's inequalities.
  void unpack(std::span<float> forces) const;

  int terms = 0;

private:
  struct Group {
    std::vector<int> members;           // places in the iterate's list
    std::vector<std::uint32_t> offsets; // of the rows of their terms, in numbers
    Buffer<float> multipliers, penalties, softness, forces;
  };
  static constexpr int group_of(int size, int subtracted) {
    return size / 2 * (size / 2 + 1) / 2 + subtracted - 1;
  }
  template <int Rank, int Size, int Subtracted>
  static float evaluate_group(Group& group, const float* vectors, float* gradient);

  std::array<Group, (most_terms / 2 + 1) * (most_terms / 2 + 2) / 2 - 1> groups_;
};

} // namespace equicut::EQUICUT_KERNELS::semidefinite
