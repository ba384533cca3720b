// The vertex to branch on: one that can carry much new flow, whichever side it takes.
#pragma once

#include "engines/flow/relaxation.hpp"

namespace equicut::flow {

class Branching {
public:
  // -1 when no vertex is free.
  int choose(const Network& network, const Relaxation& relaxation, Meter& meter);

private:
  std::vector<int> distance_[2];
};

} // namespace equicut::flow
