// Solves one node's relaxation, until it closes the node or ceases to pay.
//
// It climbs in short rounds, whose estimates are good long before their duals are feasible. Once an
// estimate clears the goal, it polishes: it descends further with the multipliers held still, which
// is what makes a dual feasible.
#pragma once

#include "engines/semidefinite/certificate.hpp"
#include "engines/semidefinite/descent.hpp"
#include "engines/semidefinite/node.hpp"
#include "engines/semidefinite/separation.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

class Relaxation {
public:
  Relaxation(const Job& job, const Remainder& remainder, Random& random);

  // To be called whenever the remainder has changed.
  void begin(Node& node, Context<Node>& context);
  // One round or one polish. It raises the node's bound if that closes the node.
  void advance(Node& node, Context<Node>& context);
  bool worth_continuing(const Node& node, Weight cutoff) const;
  // Raises the node's bound to about the best that the last descent can prove.
  void certify(Node& node, Context<Node>& context);

  // How far the last estimate lies below closing the node, in weight of cut.
  double gap(Weight cutoff) const;
  const Scaling& scaling() const { return scaling_; }

private:
  void prepare_round(Node& node, Context<Node>& context);
  void descend(Node& node, Context<Node>& context);
  bool clears(const Progress& progress, double needed) const;
  bool prove(Node& node, double loss, Context<Node>& context);
  double goal(Weight cutoff) const;

  const Remainder& remainder_;
  Random& random_;
  const int steps_, most_rounds_;
  Scaling scaling_;
  Lagrangian lagrangian_;
  Descent descent_;
  Separation separation_;
  Certificate certificate_;
  Buffer<float> point_;
  Dual dual_;
};

} // namespace equicut::EQUICUT_KERNELS::semidefinite
