// Turns vectors into partitions: cut them by a hyperplane, as Goemans and Williamson do, moved to
// meet the sizes, then polish by tabu search.
#pragma once

#include "engines/semidefinite/iterate.hpp"
#include "engines/semidefinite/remainder.hpp"
#include "heuristics/tabu.hpp"
#include "search/incumbent.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

class Rounding {
public:
  Rounding(const Problem& problem, std::uint64_t seed) : problem_(problem), tabu_(problem, seed) {}

  // Whether it has had less than its part of `work`: much at first, and little later.
  bool due(std::int64_t work) const;
  // Offers a completion of `sides` to the incumbent. Returns the work.
  std::int64_t round(Sides sides, const Remainder& remainder, const Iterate& iterate,
                     Incumbent& incumbent, Random& random);

private:
  const Problem& problem_;
  TabuSearch tabu_;
};

} // namespace equicut::EQUICUT_KERNELS::semidefinite
