#include "heuristics/balancing.hpp"

namespace equicut {

namespace {

struct Move {
  Weight loss, shift; // what it adds to the cut, and to side 0
  int what;           // a vertex, or for a set of moves its bits
};

// The sides take turns in the list, the cheapest moves first.
std::vector<Move> cheapest_moves(const Core& core, const Sides& sides, std::size_t count) {
  const Network& network = core.network;
  std::vector<Move> leaving[2], moves;
  for (int vertex = 0; vertex < network.n; ++vertex) {
    if (core.fixed[vertex] != unassigned || network.weight[vertex] == 0) continue;
    Weight loss = network.degree[vertex];
    for (int arc : network.arcs(vertex))
      if (sides[network.head[arc]] != sides[vertex]) loss -= 2 * network.cost[arc];
    leaving[sides[vertex]].push_back(
        {loss, (2 * sides[vertex] - 1) * network.weight[vertex], vertex});
  }
  for (auto& side : leaving)
    std::ranges::partial_sort(side, side.begin() + std::min(count, side.size()), {}, &Move::loss);
  for (std::size_t rank = 0; rank < count; ++rank)
    for (const auto& side : leaving)
      if (rank < side.size() && moves.size() < count) moves.push_back(side[rank]);
  return moves;
}

// Every subset, in order of shift. Losses are added as if the moves were independent.
std::vector<Move> subsets(std::span<const Move> moves) {
  std::vector<Move> sets = {{0, 0, 0}};
  for (std::size_t index = 0; index < moves.size(); ++index) {
    const std::size_t half = sets.size();
    for (std::size_t set = 0; set < half; ++set)
      sets.push_back({sets[set].loss + moves[index].loss, sets[set].shift + moves[index].shift,
                      sets[set].what | 1 << index});
    std::ranges::inplace_merge(sets, sets.begin() + half, {}, &Move::shift);
  }
  return sets;
}

// Meets in the middle: the cheapest pair of subsets, one of each half, that shifts enough.
bool apply_best(std::span<const Move> moves, Weight least, Weight most, Sides& sides) {
  const std::size_t half = moves.size() / 2;
  const std::vector<Move> left = subsets(moves.first(half)), right = subsets(moves.subspan(half));
  Weight best_loss = 2 * unbounded;
  std::uint64_t best = 0;
  auto start = right.end();
  for (const Move& one : left) {
    while (start != right.begin() && one.shift + start[-1].shift >= least) --start;
    const auto end = start + std::min<std::ptrdiff_t>(8, right.end() - start);
    for (auto other = start; other != end && one.shift + other->shift <= most; ++other)
      if (one.loss + other->loss < best_loss)
        best_loss = one.loss + other->loss, best = one.what | std::uint64_t(other->what) << half;
  }
  for (std::size_t index = 0; index < moves.size(); ++index)
    sides[moves[index].what] ^= Side(best >> index & 1);
  return best != 0;
}

} // namespace

bool balance_exactly(const Core& core, Sides& sides, Meter& meter) {
  constexpr std::size_t most_moves = 38;
  const std::vector<Move> moves = cheapest_moves(core, sides, most_moves);
  const Weight weight = core.network.weight_of_first(sides);
  meter.work += 20 * core.network.n + 3 * core.network.arc_count();
  for (std::size_t count = 20; count <= most_moves && !meter.stopping(); count += 6) {
    const std::span tried = std::span(moves).first(std::min(count, moves.size()));
    meter.work += std::int64_t{100} << tried.size() / 2;
    if (apply_best(tried, core.need[0] - weight, core.total - core.need[1] - weight, sides))
      return true;
  }
  return false;
}

} // namespace equicut
