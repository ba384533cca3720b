#include "engines/semidefinite/rounding.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

bool Rounding::due(std::int64_t work) const {
  return tabu_.work <= std::min<std::int64_t>(work, 100'000'000) / 10 + work / 70;
}

std::int64_t Rounding::round(Sides sides, const Remainder& remainder, const Iterate& iterate,
                             Incumbent& incumbent, Random& random) {
  // The normal leans towards row 0, which stands for side 0.
  Iterate normal;
  normal.start(1, iterate.rank, random);
  const float lean = float(1 + random() % 8) / 8;
  const auto height = [&](int row) {
    return inner(iterate.vector(row), normal.vector(0), iterate.rank);
  };
  const float orientation = height(0) < 0 ? -1 : 1;
  std::vector<std::pair<float, int>> order;
  for (int row = 1; row < remainder.rows(); ++row)
    order.emplace_back(-orientation * height(row) - lean * iterate.cosine(0, row),
                       remainder.vertices[row]);
  std::ranges::sort(order);

  Weight weight = 0;
  for (int vertex = 0; vertex < problem_.n; ++vertex)
    if (sides[vertex] == 0) weight += problem_.vertex_weights[vertex];
  for (const auto& [depth, vertex] : order) {
    const Weight heavier = weight + problem_.vertex_weights[vertex];
    const bool joins = heavier <= problem_.high && (depth < 0 || weight < problem_.low);
    sides[vertex] = !joins;
    if (joins) weight = heavier;
  }

  const std::int64_t before = tabu_.work;
  const Weight known = tabu_.best_cut;
  tabu_.work += 100 * remainder.rows();
  tabu_.walk(std::move(sides), 4 * remainder.rows(), tabu_.work + 5'000'000);
  if (tabu_.best_cut < known) incumbent.offer(tabu_.best);
  return tabu_.work - before;
}

} // namespace equicut::EQUICUT_KERNELS::semidefinite
