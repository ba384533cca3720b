// The high-degree term (Träff 1996; section 3.2 of the paper).
//
// A free vertex that goes to side i has at most f_i - 1 free vertices beside it there. So at least
// deg'(v) - f_i + 1 of its positive free edges are cut, and they weigh at least T_i(v), the sum of
// that many lightest ones. A cut edge is counted from at most its two ends, so the sum of the T is
// at most twice the cut between free vertices.
//
// Unweighted form: each of those edges weighs at least the lightest edge of the graph.
// Doubling: if every free neighbour of v has T_0 = T_1 = 0, then v alone counts its edges, and may
// count them twice.
#pragma once

#include <array>

#include "engines/combinatorial/options.hpp"
#include "engines/combinatorial/state.hpp"

namespace equicut::combinatorial {

// The positive edges of each vertex, lightest first.
struct SortedEdges {
  struct Entry {
    int to;
    int mirror; // where the other end lists this edge
    Weight weight;
  };

  explicit SortedEdges(const Problem& problem) : first(problem.n + 1) {
    std::vector<Edge> edges;
    for (int vertex = 0; vertex < problem.n; ++vertex) {
      first[vertex + 1] = first[vertex];
      for (const Arc& arc : problem.around(vertex)) {
        first[vertex + 1] += arc.weight > 0;
        if (arc.weight > 0 && vertex < arc.to) edges.push_back({vertex, arc.to, arc.weight});
      }
    }
    std::ranges::stable_sort(edges, {}, &Edge::weight);
    if (!edges.empty()) lightest = edges.front().weight;
    entries.resize(2 * edges.size());
    std::vector<int> next = first;
    for (const Edge& edge : edges) {
      const int here = next[edge.from]++, there = next[edge.to]++;
      entries[here] = {edge.to, there, edge.weight};
      entries[there] = {edge.from, here, edge.weight};
    }
  }

  std::span<const Entry> around(int vertex) const {
    return {entries.data() + first[vertex], entries.data() + first[vertex + 1]};
  }

  std::vector<int> first;
  std::vector<Entry> entries;
  Weight lightest = 0;
};

class HighDegree {
public:
  HighDegree(const SortedEdges& edges, unsigned terms)
      : edges_(edges), terms_(terms),
        incremental_((terms & term::high_degree) && !(terms & term::unweighted)) {
    for (int first : edges.first) scans_.push_back({Scan{first}, Scan{first}});
  }

  // The upkeep: an edge that a scan has passed leaves its sum when the other end is placed
  // (sign 1), and returns when that end is lifted (sign -1).
  void account(int vertex, int sign) {
    if (!incremental_) return;
    for (const auto [to, mirror, weight] : edges_.around(vertex))
      for (Scan& scan : scans_[to]) {
        const int change = mirror < scan.next ? sign : 0;
        scan.count -= change;
        scan.weight -= change * weight;
      }
  }

  // T_0 and T_1 of a free vertex.
  std::array<Weight, 2> costs(const State& state, int vertex, const int (&places)[2]) {
    const int degree = state.vertices[vertex].free_degree, fewest = std::min(places[0], places[1]);
    if (degree < fewest) return {0, 0};
    const int factor = (terms_ & term::doubled) && neighbours_below(state, vertex, fewest) ? 2 : 1;
    std::array<Weight, 2> costs;
    for (int side : {0, 1}) {
      const int count = std::clamp(degree - places[side] + 1, 0, degree);
      costs[side] = factor * (incremental_ ? lightest(state, scans_[vertex][side], count)
                                           : count * edges_.lightest);
    }
    return costs;
  }

private:
  // The number and weight of the free edges that a vertex lists before `next`.
  struct Scan {
    int next, count = 0;
    Weight weight = 0;
  };

  // Moves a scan forwards or backwards, by about one edge for each branching.
  Weight lightest(const State& state, Scan& scan, int count) const {
    while (scan.count != count) {
      const int step = scan.count < count ? 1 : -1;
      const SortedEdges::Entry& edge = edges_.entries[scan.next - (step < 0)];
      const int change = state.is_free(edge.to) ? step : 0;
      scan.next += step;
      scan.count += change;
      scan.weight += change * edge.weight;
    }
    return scan.weight;
  }

  bool neighbours_below(const State& state, int vertex, int degree) const {
    return std::ranges::none_of(edges_.around(vertex), [&](const SortedEdges::Entry& edge) {
      return state.is_free(edge.to) && state.vertices[edge.to].free_degree >= degree;
    });
  }

  const SortedEdges& edges_;
  const unsigned terms_;
  const bool incremental_;
  std::vector<std::array<Scan, 2>> scans_;
};

} // namespace equicut::combinatorial
