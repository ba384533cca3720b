#include "heuristics/growth.hpp"

#include <queue>

namespace equicut {

Sides grow(const Problem& problem, int start) {
  Sides sides(problem.n, 1);
  std::vector<Weight> pull(problem.n);
  std::priority_queue<std::pair<Weight, int>> candidates;
  Weight weight = 0;
  const auto may_take = [&](int vertex) {
    return sides[vertex] == 1 && problem.fixed[vertex] == unassigned &&
           weight + problem.vertex_weights[vertex] <= problem.high;
  };
  const auto take = [&](int vertex) {
    sides[vertex] = 0;
    weight += problem.vertex_weights[vertex];
    for (const Arc& arc : problem.around(vertex))
      if (sides[arc.to] == 1) candidates.emplace(pull[arc.to] += arc.weight, arc.to);
  };

  for (int vertex = 0; vertex < problem.n; ++vertex)
    if (problem.fixed[vertex] == 0) take(vertex);
  for (int passed = 0; weight < problem.low && (passed < problem.n || !candidates.empty());) {
    if (passed < problem.n && (candidates.empty() || candidates.top().first < 0)) {
      const int vertex = (start + passed++) % problem.n;
      if (pull[vertex] >= 0 && may_take(vertex)) take(vertex);
      continue;
    }
    const auto [queued_pull, vertex] = candidates.top();
    candidates.pop();
    if (queued_pull == pull[vertex] && may_take(vertex)) take(vertex);
  }
  return sides;
}

} // namespace equicut
