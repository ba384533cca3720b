#include "heuristics/tabu.hpp"

#include <algorithm>

#include "heuristics/growth.hpp"

namespace equicut {

TabuSearch::TabuSearch(const Problem& problem, std::uint64_t seed)
    : problem_(problem), unit_vertices_(problem.unit_vertices()),
      random_(std::uint32_t(std::mt19937_64(seed)())), gain_(problem.n), tabu_until_(problem.n),
      place_(problem.n) {}

void TabuSearch::restart_until(std::int64_t work_limit) {
  while (problem_.n > 0 && work < work_limit) {
    work += 15 * std::ssize(problem_.arcs());
    walk(grow(problem_, int(random_() % problem_.n)), 12 * std::int64_t{problem_.n}, work_limit);
  }
}

void TabuSearch::walk(Sides start, std::int64_t patience, std::int64_t work_limit) {
  begin(std::move(start));
  const int movable = int(movable_[0].size() + movable_[1].size());
  const int tenure = 2 + movable / int(3 + random_() % 6);
  Weight walk_best = unbounded;
  for (std::int64_t step = 1, last_gain = 0;; ++step) {
    if (balanced(weight_) && cut_ < walk_best) {
      walk_best = cut_;
      last_gain = step;
      if (cut_ < best_cut) best = sides_, best_cut = cut_;
    }
    if (step - last_gain > patience || work >= work_limit) return;
    // With vertex weights the walk seldom lands on the sizes by chance, so it looks for a move
    // that does, and takes it if that gives a better partition.
    int vertex = unit_vertices_ ? -1 : choose_balancing();
    if (vertex < 0 || cut_ - gain_[vertex] >= walk_best) vertex = choose(step);
    work += 30 + movable * (unit_vertices_ ? 2 : 4);
    if (vertex < 0) continue;
    move(vertex);
    tabu_until_[vertex] = step + 2 + random_() % tenure;
  }
}

void TabuSearch::begin(Sides start) {
  sides_ = std::move(start);
  cut_ = problem_.cut(sides_);
  weight_ = 0;
  movable_[0].clear();
  movable_[1].clear();
  for (int vertex = 0; vertex < problem_.n; ++vertex) {
    if (sides_[vertex] == 0) weight_ += problem_.vertex_weights[vertex];
    tabu_until_[vertex] = gain_[vertex] = 0;
    for (const Arc& arc : problem_.around(vertex))
      gain_[vertex] += sides_[arc.to] == sides_[vertex] ? -arc.weight : arc.weight;
    if (problem_.fixed[vertex] != unassigned) continue;
    place_[vertex] = int(movable_[sides_[vertex]].size());
    movable_[sides_[vertex]].push_back(vertex);
  }
  work += 100 + 2 * std::ssize(problem_.arcs()) + 10 * problem_.n;
}

int TabuSearch::choose(std::int64_t step) {
  int chosen = -1;
  Weight most = -unbounded;
  const int first_side = int(random_() % 2);
  for (int side : {first_side, 1 - first_side}) {
    if (side == 0 ? weight_ < problem_.low : weight_ > problem_.high) continue;
    for (int vertex : movable_[side]) {
      const Weight gain = gain_[vertex] - (tabu_until_[vertex] > step) * 2 * unbounded;
      chosen = gain > most ? vertex : chosen;
      most = std::max(most, gain);
    }
  }
  return chosen;
}

int TabuSearch::choose_balancing() const {
  int chosen = -1;
  for (int side : {0, 1})
    for (int vertex : movable_[side])
      if (balanced(weight_ + (2 * side - 1) * problem_.vertex_weights[vertex]) &&
          (chosen < 0 || gain_[vertex] > gain_[chosen]))
        chosen = vertex;
  return chosen;
}

void TabuSearch::move(int vertex) {
  const Side from = sides_[vertex];
  std::vector<int>& old_side = movable_[from];
  place_[old_side.back()] = place_[vertex];
  old_side[place_[vertex]] = old_side.back();
  old_side.pop_back();
  place_[vertex] = int(movable_[1 - from].size());
  movable_[1 - from].push_back(vertex);

  sides_[vertex] = Side(1 - from);
  weight_ += (2 * from - 1) * problem_.vertex_weights[vertex];
  cut_ -= gain_[vertex];
  gain_[vertex] = -gain_[vertex];
  for (const Arc& arc : problem_.around(vertex))
    gain_[arc.to] += (2 - 4 * (sides_[arc.to] ^ from)) * arc.weight;
  work += 2 * std::ssize(problem_.around(vertex));
}

} // namespace equicut
