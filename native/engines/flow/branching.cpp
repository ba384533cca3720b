#include "engines/flow/branching.hpp"

#include <cmath>

namespace equicut::flow {

namespace {

// A vertex that the two witnesses place differently spoils one of them on either side.
constexpr double disputed_bonus = 10;
constexpr double hopeless = 0.1, close = 0.75; // as parts of the best score
constexpr int crowd = 15;

// The product of the flow that a vertex could add as a member of each side. An edge to a free
// neighbour carries no more than that neighbour can pass on.
double throughput(const Network& network, const Sides& sides, int vertex) {
  Weight to[3] = {0, 0, 0}; // free neighbours, side 0, side 1
  for (int arc : network.arcs(vertex)) {
    const int next = network.head[arc];
    const Weight cost = network.cost[arc];
    to[sides[next] + 1] +=
        sides[next] == unassigned ? std::min(cost, network.degree[next] - cost) : cost;
  }
  return (double(to[0] + to[1]) + 0.1) * (double(to[0] + to[2]) + 0.1);
}

} // namespace

int Branching::choose(const Network& network, const Relaxation& relaxation, Meter& meter) {
  const Sides& sides = relaxation.flow.sides;
  const auto bonus = [&](int vertex) {
    return relaxation.light.sides[vertex] != relaxation.heavy.sides[vertex] ? disputed_bonus : 1;
  };
  const auto most = [&](int vertex) {
    const double degree = double(network.degree[vertex]) + 0.1;
    return sides[vertex] == unassigned ? degree * degree * bonus(vertex) : -1;
  };
  // Scoring the likeliest vertex first spares most others a look at their edges.
  if (network.n == 0) return -1;
  const int likeliest = std::ranges::max(std::views::iota(0, network.n), {}, most);
  if (sides[likeliest] != unassigned) return -1;
  double best = throughput(network, sides, likeliest) * bonus(likeliest);
  candidates_.clear();
  for (int vertex = 0; vertex < network.n; ++vertex) {
    if (most(vertex) < hopeless * best) continue;
    candidates_.push_back({vertex, throughput(network, sides, vertex) * bonus(vertex)});
    best = std::max(best, candidates_.back().score);
    meter.work += 15 + 3 * network.arcs(vertex).size();
  }
  meter.work += 8 * network.n;
  const auto rivals = [&](const Candidate& one) { return one.score >= close * best; };
  if (std::ranges::count_if(candidates_, rivals) >= std::min(crowd, network.n / 8))
    prefer_distant(network, relaxation.flow, meter);
  return std::ranges::max(candidates_, {}, &Candidate::score).vertex;
}

// Where degrees do not tell the vertices apart, those far from the assigned ones open new routes.
void Branching::prefer_distant(const Network& network, const FlowState& flow, Meter& meter) {
  for (int side : {0, 1}) {
    std::vector<int> assigned;
    for (int vertex = 0; vertex < network.n; ++vertex)
      if (flow.sides[vertex] == side) assigned.push_back(vertex);
    network.distances(std::move(assigned), distance_);
    for (auto& [vertex, score] : candidates_) {
      const double distance = std::max(distance_[vertex], 0) + 1;
      score *= side == flow.source ? std::sqrt(distance) : distance;
    }
    meter.work += 20 * network.n + 3 * network.arc_count();
  }
}

} // namespace equicut::flow
