// The augmented Lagrangian of the relaxation, in the low-rank form of Burer and Monteiro.
//
// Each x[row] becomes a unit vector. A point holds those vectors at other lengths: a long row turns
// slowly, so the lengths act as a diagonal preconditioner at no cost. Values are twice the energy,
// in the scaling's unit.
#pragma once

#include "engines/semidefinite/penalties.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

// A guess at the solution of the dual.
struct Dual {
  std::vector<float> diagonal; // the multipliers of the unit lengths
  std::vector<float> forces;   // those of the iterate's inequalities
  double balance_force = 0;    // the length of the balance multiplier
  double value = 0;            // the bound that it would give if it were feasible
};

class Lagrangian {
public:
  void set_costs(const Remainder& remainder, const Scaling& scaling);
  // Takes the iterate's multipliers, and writes its vectors as a point.
  void begin(Iterate& iterate, float strength, Buffer<float>& point);
  double evaluate(const Buffer<float>& point, Buffer<float>& gradient);
  // Moves the iterate's vectors to the point last evaluated, and reads the dual there.
  void finish(Iterate& iterate, Dual& dual);
  void step_multipliers(Iterate& iterate, const Dual& dual) const;

  std::int64_t evaluation_work() const;

private:
  struct Cost {
    std::uint32_t row;
    float value;
  };
  template <int Rank> double evaluate_at_rank(const float* point, float* gradient);
  template <int Rank> Row<Rank> cost_product(int row) const;
  void aim_balance(Iterate& iterate, const std::vector<float>& diagonal) const;

  const Scaling* scaling_ = nullptr;
  int rows_ = 0, rank_ = 0;
  std::vector<Cost> costs_;
  std::vector<int> first_;
  Penalties penalties_;
  float balance_penalty_ = 0, balance_force_ = 0;
  std::vector<float> yielding_; // the part of an imbalance that each row takes up
  std::vector<float> balance_multipliers_;
  Buffer<float> vectors_;
  std::vector<float> stiffness_, inverse_lengths_, diagonal_;
};

} // namespace equicut::EQUICUT_KERNELS::semidefinite
