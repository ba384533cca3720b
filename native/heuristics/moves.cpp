#include "heuristics/moves.hpp"

namespace equicut {

namespace {
constexpr int locked = -1, most_passes = 12;
}

Score MoveSearch::refine(const Network& network, const Sides& fixed, Sides& sides,
                         Weight tolerance) {
  network_ = &network, fixed_ = fixed.data(), sides_ = sides.data(), tolerance_ = tolerance;
  begin();
  for (int count = 0; count < most_passes && !meter_.stopping() && pass();) ++count;
  return score();
}

void MoveSearch::begin() {
  const Network& network = *network_;
  gain_.resize(network.n);
  cut_ = weight_ = 0;
  for (int vertex = 0; vertex < network.n; ++vertex) {
    Weight across = 0;
    for (int arc : network.arcs(vertex))
      across += (sides_[network.head[arc]] ^ sides_[vertex]) * network.cost[arc];
    gain_[vertex] = 2 * across - network.degree[vertex];
    if (sides_[vertex] == 0) cut_ += across, weight_ += network.weight[vertex];
  }
  meter_.work += 10 * network.n + 2 * network.arc_count();
}

bool MoveSearch::pass() {
  const Network& network = *network_;
  if (network.n == 0) return false;
  stamp_.assign(network.n, 0);
  clock_ = 0;
  border_.clear();
  for (int vertex = 0; vertex < network.n; ++vertex)
    if (gain_[vertex] != -network.degree[vertex] || gain_[vertex] > 0) border_.push_back(vertex);
  std::ranges::shuffle(border_, random_);
  for (int side : {0, 1}) heaps_[side].clear(), proposed_all_[side] = false;
  for (int vertex : border_) propose(vertex);
  // How far a pass may stray from balance varies, since no one distance suits every cut.
  leeway_ =
      tolerance_ + std::min(core_.total / network.n + 1, unbounded >> 6) * (1 << random_() % 5);
  meter_.work += 2 * network.n;

  const Score start = score();
  Score best = start;
  std::size_t kept = 0;
  const std::size_t patience = 15 + 3 * border_.size();
  moved_.clear();
  for (int vertex; moved_.size() < kept + patience && (vertex = choose()) >= 0;) {
    stamp_[vertex] = locked;
    move(vertex, true);
    moved_.push_back(vertex);
    if (score() <= best) {
      if (score() < best || moved_.size() < patience) kept = moved_.size();
      best = score();
    }
    if (moved_.size() % 1024 == 0 && meter_.stopping()) break;
  }
  for (; moved_.size() > kept; moved_.pop_back()) move(moved_.back(), false);
  return best < start;
}

int MoveSearch::choose() {
  const int heavier = weight_ - core_.need[0] > core_.total - weight_ - core_.need[1] ? 0 : 1;
  int vertex = best_of(heavier);
  if (vertex < 0 && score().violation > 0 && !std::exchange(proposed_all_[heavier], true)) {
    // The heavy side has no border: it is made of whole components, or is the whole graph.
    for (int other = 0; other < network_->n; ++other)
      if (sides_[other] == heavier) propose(other);
    vertex = best_of(heavier);
  }
  const int rival = best_of(1 - heavier);
  if (rival < 0 || (vertex >= 0 && gain_[vertex] >= gain_[rival])) return vertex;
  const Weight change = heavier == 0 ? network_->weight[rival] : -network_->weight[rival];
  return core_.violation(weight_ + change) <= leeway_ ? rival : vertex;
}

int MoveSearch::best_of(int side) {
  std::vector<Candidate>& heap = heaps_[side];
  while (!heap.empty() && heap[0].stamp != stamp_[heap[0].vertex]) {
    std::pop_heap(heap.begin(), heap.end());
    heap.pop_back();
    meter_.work += 50;
  }
  return heap.empty() ? -1 : heap[0].vertex;
}

void MoveSearch::propose(int vertex) {
  if (fixed_[vertex] != unassigned || stamp_[vertex] == locked) return;
  std::vector<Candidate>& heap = heaps_[sides_[vertex]];
  heap.push_back({gain_[vertex], stamp_[vertex] = ++clock_, vertex});
  std::push_heap(heap.begin(), heap.end());
  meter_.work += 30;
}

void MoveSearch::move(int vertex, bool proposing) {
  const Network& network = *network_;
  const Side side = sides_[vertex] ^= 1;
  weight_ += side == 0 ? network.weight[vertex] : -network.weight[vertex];
  cut_ -= gain_[vertex];
  gain_[vertex] = -gain_[vertex];
  for (int arc : network.arcs(vertex)) {
    const int next = network.head[arc];
    gain_[next] += sides_[next] == side ? -2 * network.cost[arc] : 2 * network.cost[arc];
    if (proposing) propose(next);
  }
  meter_.work += 30 + 4 * network.arcs(vertex).size();
}

} // namespace equicut
