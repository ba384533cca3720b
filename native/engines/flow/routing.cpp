#include "engines/flow/routing.hpp"

#include <cmath>

namespace equicut::flow {

namespace {

// Brandes's two sweeps: count the shortest paths outwards, then gather the traffic inwards.
class Router {
public:
  explicit Router(const Network& network)
      : load(network.arc_count()), network_(network), paths_(network.n), traffic_(network.n) {}

  std::vector<double> load; // on each arc

  // False if some vertex is out of reach, or has too many paths to count.
  bool send_from(int source) {
    distance_.assign(network_.n, -1);
    order_.assign(1, source);
    distance_[source] = 0;
    paths_[source] = 1;
    for (std::size_t index = 0; index < order_.size(); ++index) {
      const int vertex = order_[index];
      if (paths_[vertex] > 1e200) return false;
      traffic_[vertex] = double(network_.weight[source]) * double(network_.weight[vertex]);
      for (int arc : network_.arcs(vertex)) {
        const int next = network_.head[arc];
        if (distance_[next] < 0) {
          distance_[next] = distance_[vertex] + 1;
          paths_[next] = 0;
          order_.push_back(next);
        }
        if (distance_[next] > distance_[vertex]) paths_[next] += paths_[vertex];
      }
    }
    for (int vertex : order_ | std::views::reverse) {
      const double per_path = traffic_[vertex] / paths_[vertex];
      for (int arc : network_.arcs(vertex))
        if (const int next = network_.head[arc]; distance_[next] < distance_[vertex]) {
          load[arc] += per_path * paths_[next];
          traffic_[next] += per_path * paths_[next];
        }
    }
    return std::ssize(order_) == network_.n;
  }

private:
  const Network& network_;
  std::vector<int> distance_, order_;
  std::vector<double> paths_, traffic_;
};

} // namespace

bool worth_routing(const Core& core, Weight cutoff) {
  const Network& network = core.network;
  if (network.arc_count() == 0 || double(network.n) * network.arc_count() > 1e9) return false;
  return network.n / 200 < cutoff / network.cost[0] &&
         std::ranges::count(network.degree, network.degree[0]) == network.n;
}

Weight routing_bound(const Core& core, Meter& meter) {
  const Network& network = core.network;
  Router router(network);
  for (int source = 0; source < network.n; ++source) {
    meter.work += 8 * network.arc_count();
    if (meter.stopping() || !router.send_from(source)) return 0;
  }
  double congestion = 0;
  for (int arc = 0; arc < network.arc_count(); ++arc)
    congestion = std::max(congestion, (router.load[arc] + router.load[network.twin[arc]]) /
                                          double(network.cost[arc]));
  // The product of the sides' weights is concave, so least at an end of the allowed range.
  const Weight lightest = std::min(core.need[0], core.need[1]);
  const double parted = 2 * double(lightest) * double(core.total - lightest);
  // Every term is positive and passes through fewer than 10^9 roundings of 2^-53 each.
  constexpr double margin = 1 - 1e-6;
  return congestion > 0 ? Weight(std::min(std::ceil(margin * parted / congestion), 0x1p60)) : 0;
}

} // namespace equicut::flow
