#include "engines/combinatorial/judge.hpp"

namespace equicut::combinatorial {

namespace {
Weight half_rounded_up(Weight value) { return (value + 1) >> 1; }
} // namespace

std::optional<Judge::Verdict> Judge::judge(Incumbent& incumbent, Weight& heaviest_component,
                                           const std::atomic<bool>& stopping) {
  work_ += 40 + std::ssize(state.free) * (state.unit_vertices ? 12 : 50);
  if (state.room[0] < 0 || state.room[1] < 0) return {};
  const int places[2] = {state.places(0), state.places(1)};
  if (std::min(places[0], places[1]) <= 1) {
    complete_last_place(places[1] < places[0], incumbent);
    return {};
  }

  const Weight known = state.cut + state.negative_free_weight(), linear = placed_to_free();
  Weight bound = known + linear;
  if (bound >= incumbent.cutoff()) return {};
  Weight estimate = state.cut + linear + state.free_weight / 2;
  // The completion that rebalancing implies is a partition like any other. Once it is offered, the
  // subproblem closes by the usual test if its cut meets the bound, as it does with no free edges.
  if ((terms_ & term::rebalancing) && (state.free_magnitude == 0 || rules_ & rule::completion))
    estimate = offer_implied(incumbent);

  component_limit_ = unbounded;
  if (terms_ & term::high_degree) bound = known + with_high_degree(linear, places);
  if ((terms_ & term::component) && bound < incumbent.cutoff() &&
      bound < known + linear + component_limit_)
    bound = std::max(bound, known + linear + components_.bound(heaviest_component, stopping));
  if (bound >= incumbent.cutoff()) return {};
  return Verdict{bound, std::max(bound, estimate)};
}

// A side that can take at most one more vertex leaves few completions: try each. Moving v over from
// the other side trades its edges to one side for those to the other, and cuts its free edges.
void Judge::complete_last_place(int side, Incumbent& incumbent) {
  Weight all_opposite = state.cut, best = state.need(side) <= 0 ? 0 : unbounded;
  int chosen = -1;
  for (int vertex : state.free) {
    const State::Vertex& sums = state.vertices[vertex];
    all_opposite += sums.to[side];
    const Weight change = sums.to[1 - side] - sums.to[side] + sums.free_weight;
    const Weight weight = state.weight(vertex);
    if (change < best && state.need(side) <= weight && weight <= state.room[side])
      best = change, chosen = vertex;
  }
  if (best == unbounded || all_opposite + best >= incumbent.cutoff()) return;
  completion_ = state.sides;
  for (int vertex : state.free) completion_[vertex] = Side(vertex == chosen ? side : 1 - side);
  incumbent.offer(completion_);
}

Weight Judge::offer_implied(Incumbent& incumbent) {
  completion_ = state.sides;
  selection_.complete(completion_);
  const Weight cut = state.problem.cut(completion_);
  work_ += std::ssize(state.problem.arcs());
  if (cut < incumbent.cutoff()) incumbent.offer(completion_);
  return cut;
}

// B: wherever a free vertex goes, its edges to the other side are cut.
Weight Judge::placed_to_free() {
  const auto costs = [&](int vertex) {
    return std::array{state.vertices[vertex].to[1], state.vertices[vertex].to[0]};
  };
  if (terms_ & term::rebalancing) return selection_.cheapest(state, costs);
  Weight sum = 0;
  for (int vertex : state.free) sum += std::ranges::min(costs(vertex));
  return sum;
}

// B + R and the high-degree term, by a selection each or by a joint one. The joint one holds
// because a completion pays both costs of a vertex on the same side.
Weight Judge::with_high_degree(Weight linear, const int (&places)[2]) {
  Weight any = 0;
  for (int vertex : state.free) {
    const auto [first, second] = costs_[vertex] = high_degree_.costs(state, vertex, places);
    any |= first | second;
    // A vertex with too many neighbours for either side lies in the heavy component, whose lightest
    // edge therefore weighs no more than that vertex's T. This often spares the search for it.
    if (t_limits_components_ && std::min(first, second) > 0)
      component_limit_ = std::min({component_limit_, first, second});
  }
  if (!any) return linear;
  work_ += 25 * std::ssize(state.free);
  if (!(terms_ & term::joint))
    return linear +
           half_rounded_up(selection_.cheapest(state, [&](int vertex) { return costs_[vertex]; }));
  return half_rounded_up(selection_.cheapest(state, [&](int vertex) {
    const State::Vertex& sums = state.vertices[vertex];
    return std::array{2 * sums.to[1] + costs_[vertex][0], 2 * sums.to[0] + costs_[vertex][1]};
  }));
}

int Judge::branching_vertex() const {
  std::tuple<Weight, Weight, int> best{-1, 0, 0};
  for (int vertex : state.free) {
    const State::Vertex& sums = state.vertices[vertex];
    const Weight score = std::abs(sums.delta()) + sums.free_magnitude;
    if (score >= std::get<0>(best)) best = std::max(best, {score, state.weight(vertex), -vertex});
  }
  return -std::get<2>(best);
}

} // namespace equicut::combinatorial
