// The minimum cut of a connected graph with positive edges, with no limit on the sizes.
//
// Nagamochi and Ibaraki: visit the vertices by greatest weight to those visited. When an edge
// brings a vertex's weight to the visited ones up to w, every cut between its ends weighs at least
// w. If that is no less than the best cut known, the edge can be contracted. The last vertex
// reaches its whole degree, which is a cut itself, so every round contracts an edge.
#pragma once

#include <algorithm>
#include <atomic>
#include <numeric>
#include <queue>
#include <utility>

#include "model/problem.hpp"

namespace equicut::combinatorial {

// `floor` is a lower bound on it, and the answer when the search is stopping.
inline Weight minimum_cut(int n, std::vector<Edge>& edges, Weight floor,
                          const std::atomic<bool>& stopping) {
  std::vector<int> parent(n), first(n), next;
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int vertex) {
    while (parent[vertex] != vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  std::vector<Weight> pull(n);
  std::priority_queue<std::pair<Weight, int>> queue;
  constexpr Weight visited = -1;

  for (Weight best = unbounded; !stopping.load(std::memory_order_relaxed);) {
    if (edges.empty()) return best;
    std::ranges::fill(first, -1);
    std::ranges::fill(pull, 0);
    next.clear();
    for (const Edge& edge : edges)
      for (int end : {edge.from, edge.to}) {
        pull[end] += edge.weight;
        next.push_back(std::exchange(first[end], int(next.size())));
      }
    for (Weight& degree : pull)
      if (degree > 0) best = std::min(best, std::exchange(degree, 0));
    if (best == floor) break;

    for (queue.emplace(0, edges[0].from); !queue.empty();) {
      const int vertex = queue.top().second;
      queue.pop();
      if (std::exchange(pull[vertex], visited) == visited) continue;
      for (int arc = first[vertex]; arc >= 0; arc = next[arc]) {
        const Edge& edge = edges[arc / 2];
        const int to = arc % 2 ? edge.from : edge.to;
        if (pull[to] == visited) continue;
        queue.emplace(pull[to] += edge.weight, to);
        if (pull[to] >= best) parent[root(to)] = root(vertex);
      }
    }
    for (Edge& edge : edges) edge = {root(edge.from), root(edge.to), edge.weight};
    std::erase_if(edges, [](const Edge& edge) { return edge.from == edge.to; });
  }
  return floor;
}

} // namespace equicut::combinatorial
