// The component terms (section 3.3 of the paper), on the positive edges between free vertices.
//
// A set of free vertices that is too heavy for either side gets split. If it is a component, that
// cuts at least its lightest edge, and at least its minimum cut. If it is a 2-connected block, that
// cuts two of its edges, so at least its two lightest. If no choice of whole components meets the
// sizes, some component is split, and the least of their values holds.
#pragma once

#include <atomic>

#include "engines/combinatorial/high_degree.hpp"

namespace equicut::combinatorial {

class Components {
public:
  Components(const State& state, const SortedEdges& edges, unsigned terms)
      : state_(state), edges_(edges), terms_(terms), number_(state.problem.n) {}

  // The best of the chosen terms. `heaviest` is the trigger: it comes in as an upper limit on the
  // weight of any component, which placing vertices keeps true, and is updated when they are found.
  Weight bound(Weight& heaviest, const std::atomic<bool>& stopping);

  std::int64_t work = 0;

private:
  struct Component {
    std::span<const int> vertices;
    Weight weight = 0, lightest_edge = unbounded;
  };

  void find();
  bool packable();
  Weight split_cost(const Component& component, const std::atomic<bool>& stopping);
  Weight best_block(const Component& component, Weight too_heavy);
  Weight two_lightest(std::span<const int> block);

  const State& state_;
  const SortedEdges& edges_;
  const unsigned terms_;
  std::vector<Component> components_;
  std::vector<int> order_, number_;
  std::vector<Weight> sums_;
};

} // namespace equicut::combinatorial
