// The multi-way branching rules (section 3.5 of the paper).
//
// Take k free vertices of equal weight that have no free edges, or that form a whole component of
// the free graph which is a clique with equal edges. Exchanging two of them changes neither the
// sizes nor the cut between free vertices. So if i of them go to side 0, the i of least delta are
// the best choice, and k + 1 children replace 2^k.
#pragma once

#include "engines/combinatorial/options.hpp"
#include "engines/combinatorial/state.hpp"

namespace equicut::combinatorial {

// Whether the free edges of `vertex` lead to the rest of the sorted `group`, and all weigh `edge`.
inline bool joins_only(const State& state, int vertex, std::span<const int> group, Weight edge) {
  std::size_t count = 1;
  for (const Arc& arc : state.problem.around(vertex)) {
    if (!state.is_free(arc.to)) continue;
    if (arc.weight != edge || !std::ranges::binary_search(group, arc.to)) return false;
    ++count;
  }
  return count == group.size();
}

// Sets `group` to such a set around `vertex` if the rules allow, by rising delta; else to `vertex`.
inline void find_group(const State& state, int vertex, unsigned rules, std::vector<int>& group) {
  const auto alike = [&](int other) { return state.weight(other) == state.weight(vertex); };
  group.assign(1, vertex);
  if (state.vertices[vertex].free_magnitude == 0) {
    if (!(rules & rule::isolated_vertices)) return;
    for (int other : state.free)
      if (other != vertex && state.vertices[other].free_magnitude == 0 && alike(other))
        group.push_back(other);
  } else if (rules & (rule::isolated_edges | rule::isolated_cliques)) {
    Weight edge = 0;
    for (const Arc& arc : state.problem.around(vertex))
      if (state.is_free(arc.to)) group.push_back(arc.to), edge = arc.weight;
    std::ranges::sort(group);
    const bool allowed =
        rules & (group.size() == 2 ? rule::isolated_edges : rule::isolated_cliques);
    if (!allowed || !std::ranges::all_of(group, [&](int member) {
          return alike(member) && joins_only(state, member, group, edge);
        }))
      group.assign(1, vertex);
  }
  std::ranges::sort(group, {}, [&](int member) { return state.vertices[member].delta(); });
}

} // namespace equicut::combinatorial
