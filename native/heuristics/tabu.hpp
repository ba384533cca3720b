// Tabu search for graphs of up to a few thousand vertices; it takes every kind of problem.
//
// Each step moves the vertex that lowers the cut most, out of the side that is too heavy, and
// forbids moving it back for a while. The walk may leave the allowed sizes by one vertex.
#pragma once

#include <random>

#include "model/problem.hpp"

namespace equicut {

class TabuSearch {
public:
  TabuSearch(const Problem& problem, std::uint64_t seed);

  // Walks from `start`, which respects the fixed vertices but may miss the sizes, until
  // `patience` steps in a row find nothing better, or the work reaches `work_limit`.
  void walk(Sides start, std::int64_t patience, std::int64_t work_limit = unbounded);
  // Walks from greedy starts until the work reaches `work_limit`.
  void restart_until(std::int64_t work_limit);

  Sides best; // the best feasible partition of all walks; empty if none was met
  Weight best_cut = unbounded;
  std::int64_t work = 0; // in about nanoseconds

private:
  void begin(Sides start);
  int choose(std::int64_t step);
  int choose_balancing() const;
  void move(int vertex);
  bool balanced(Weight weight) const { return problem_.low <= weight && weight <= problem_.high; }

  const Problem& problem_;
  const bool unit_vertices_;
  std::minstd_rand random_;
  Sides sides_;
  std::vector<Weight> gain_; // by how much moving a vertex lowers the cut
  std::vector<std::int64_t> tabu_until_;
  std::vector<int> movable_[2], place_; // the free vertices of each side, and where each is listed
  Weight cut_ = 0, weight_ = 0;
};

} // namespace equicut
