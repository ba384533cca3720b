// The verdict on one subproblem: the paper's bound put together, and its completion rules.
//
// A cut has three parts: between placed vertices, from placed to free ones, and between free ones.
// The first is known. The second is at least the basic bound B, and at least B + R with
// rebalancing. The third is at least its negative edges plus the high-degree term or a component
// term. Those two count the same edges, so only the larger may be added.
#pragma once

#include <optional>

#include "engines/combinatorial/components.hpp"
#include "engines/combinatorial/selection.hpp"
#include "search/incumbent.hpp"

namespace equicut::combinatorial {

class Judge {
public:
  struct Verdict {
    Weight bound, estimate;
  };

  Judge(const Problem& problem, const SortedEdges& edges, unsigned terms, unsigned rules)
      : state(problem), terms_(terms), rules_(rules),
        t_limits_components_(state.unit_vertices &&
                             !(terms & (term::biconnected | term::minimum_cut)) &&
                             (!(terms & term::unweighted) || problem.equal_edges())),
        high_degree_(edges, terms), components_(state, edges, terms), costs_(problem.n) {}

  void place(int vertex, int side) {
    state.place(vertex, side);
    account(vertex, 1);
  }
  void lift(int vertex) {
    state.lift(vertex);
    account(vertex, -1);
  }

  // Nothing if the subproblem is closed: infeasible, pruned, or completed and offered.
  std::optional<Verdict> judge(Incumbent& incumbent, Weight& heaviest_component,
                               const std::atomic<bool>& stopping);
  // The paper's branching rule: the largest |delta| plus free weight. Ties go to the heavier
  // vertex, then to the lower number.
  int branching_vertex() const;
  std::int64_t take_work() { return std::exchange(work_, 0) + std::exchange(components_.work, 0); }

  State state;

private:
  void account(int vertex, int sign) {
    high_degree_.account(vertex, sign);
    work_ += 3 * std::ssize(state.problem.around(vertex));
  }
  void complete_last_place(int side, Incumbent& incumbent);
  Weight offer_implied(Incumbent& incumbent);
  Weight placed_to_free();
  Weight with_high_degree(Weight placed_to_free, const int (&places)[2]);

  const unsigned terms_, rules_;
  const bool t_limits_components_;
  HighDegree high_degree_;
  Components components_;
  Selection selection_;
  std::vector<std::array<Weight, 2>> costs_;
  Weight component_limit_ = 0; // no component term of this subproblem exceeds it
  Sides completion_;
  std::int64_t work_ = 0;
};

} // namespace equicut::combinatorial
