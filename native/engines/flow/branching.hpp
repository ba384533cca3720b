// The vertex to branch on: one that can carry much new flow, whichever side it takes.
#pragma once

#include "engines/flow/relaxation.hpp"

namespace equicut::flow {

class Branching {
public:
  // -1 when no vertex is free.
  int choose(const Network& network, const Relaxation& relaxation, Meter& meter);

private:
  struct Candidate {
    int vertex;
    double score;
  };

  void prefer_distant(const Network& network, const FlowState& flow, Meter& meter);

  std::vector<Candidate> candidates_;
  std::vector<int> distance_;
};

} // namespace equicut::flow
