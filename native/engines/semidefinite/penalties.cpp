#include "engines/semidefinite/penalties.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

void Penalties::pack(const Iterate& iterate, const Scaling& scaling, float strength,
                     std::span<float> stiffness) {
  for (Group& group : groups_) group.members.clear();
  for (int index = 0; const Inequality& inequality : iterate.inequalities)
    groups_[group_of(inequality.size, inequality.subtracted())].members.push_back(index++);
  std::vector<float> inverse_scales;
  for (float scale : scaling.scales) inverse_scales.push_back(1 / (strength * scale));
  const float inverse_unit = float(1 / scaling.unit);

  terms = 0;
  for (Group& group : groups_) {
    if (group.members.empty()) continue;
    // The padding has no multiplier and no penalty, and so no force.
    const int count = round_up(int(group.members.size()), width);
    group.offsets.assign(count * iterate.inequalities[group.members[0]].size, 0);
    for (Buffer<float>* buffer : {&group.multipliers, &group.penalties, &group.softness})
      buffer->zero(count);
    group.forces.resize(count);
    terms += int(group.offsets.size());
    std::uint32_t* offset = group.offsets.data();
    for (int place = 0; int member : group.members) {
      const Inequality& inequality = iterate.inequalities[member];
      float softness = 0;
      for (Term term : inequality.terms()) {
        softness += inverse_scales[row_of(term)];
        *offset++ = row_of(term) * iterate.rank;
      }
      const float penalty = 1 / softness;
      for (Term term : inequality.terms()) stiffness[row_of(term)] += penalty;
      // A multiplier from before heavy vertices were assigned would take ages to decay.
      group.multipliers[place] = std::min(inequality.multiplier * inverse_unit, 10 * penalty);
      group.penalties[place] = penalty;
      group.softness[place++] = softness;
    }
  }
}

// With force = max(0, multiplier + penalty * (1 - |sum|^2)), an inequality's value is
// (force^2 - multiplier^2) / (2 * penalty), and half its gradient in a term is -force * sum.
template <int Rank, int Size, int Subtracted>
[[gnu::flatten, gnu::noinline]] float Penalties::evaluate_group(Group& group, const float* vectors,
                                                                float* gradient) {
  using Sum = Row<Rank>;
  Floats value{};
  const int count = int(group.members.size());
  for (int first = 0; first < count; first += width) {
    const std::uint32_t* offsets = group.offsets.data() + first * Size;
    Sum sums[width];
    Floats squares[width];
#pragma GCC unroll 1
    for (int lane = 0; lane < width; ++lane) {
      Sum sum = Sum::load(vectors + offsets[lane * Size]);
      unrolled<Size - 1>([&](auto index) {
        const Sum term = Sum::load(vectors + offsets[lane * Size + index + 1]);
        sum = index + 1 < Size - Subtracted ? sum + term : sum - term;
      });
      sums[lane] = sum;
      squares[lane] = sum.products(sum);
    }
    const Floats multiplier = *group.multipliers.registers(first);
    Floats force = multiplier + *group.penalties.registers(first) * (1 - lane_sums(squares));
    force = force > 0 ? force : Floats{};
    *group.forces.registers(first) = force;
    value += (force - multiplier) * (force + multiplier) * *group.softness.registers(first);

    const float* forces = &group.forces[first];
#pragma GCC unroll 1
    for (int lane = 0; lane < width; ++lane) {
      const Sum push = sums[lane] * forces[lane];
      unrolled<Size>([&](auto index) {
        float* target = gradient + offsets[lane * Size + index];
        (index < Size - Subtracted ? Sum::load(target) - push : Sum::load(target) + push)
            .store(target);
      });
    }
  }
  return lane_sum(value) / 2;
}

double Penalties::evaluate(int rank, const float* vectors, float* gradient) {
  return with_rank(rank, [&]<int Rank>() {
    double value = 0;
    unrolled<most_terms / 2>([&](auto index) {
      constexpr int size = 2 * index + 3;
      unrolled<size / 2 + 1>([&](auto subtracted) {
        Group& group = groups_[group_of(size, subtracted)];
        value += evaluate_group<Rank, size, subtracted>(group, vectors, gradient);
      });
    });
    return value;
  });
}

void Penalties::unpack(std::span<float> forces) const {
  for (const Group& group : groups_)
    for (int place = 0; int member : group.members) forces[member] = group.forces[place++];
}

} // namespace equicut::EQUICUT_KERNELS::semidefinite
