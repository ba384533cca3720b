#include "engines/flow/paths.hpp"

#include <algorithm>
#include <numeric>

namespace equicut::flow {

namespace {
// Paths of many hundreds of arcs run straight enough with the narrow beam.
constexpr std::size_t wide_beam = 64, narrow_beam = 8, wide_layers = 200;
constexpr int lookahead = 8, stride = 3; // arcs that a path looks ahead, and then advances
constexpr int probes = 8;
} // namespace

PathPacker::PathPacker(const Network& network, std::vector<int> copies, std::minstd_rand& random,
                       Meter& meter)
    : network_(network), copies_(std::move(copies)), random_(random), meter_(meter),
      depth_(network.n, -1), parent_(network.n) {}

// Breadth-first over the unused edges, so that paths run straight. Only a beam of each layer goes
// on, which keeps the cost in proportion to the length.
template <class Allowed> void PathPacker::explore(int start, int depth, Allowed allowed) {
  for (int vertex : reached_) depth_[vertex] = -1;
  reached_.assign(1, start);
  depth_[start] = 0;
  parent_[start] = -1;
  for (std::size_t begin = 0, layer = 1; begin < reached_.size() && int(layer) <= depth; ++layer) {
    const std::size_t end = reached_.size(), beam = layer < wide_layers ? wide_beam : narrow_beam;
    for (std::size_t index = begin; index < end && reached_.size() < end + beam; ++index) {
      const int first = network_.first[reached_[index]];
      const int count = network_.first[reached_[index] + 1] - first;
      const int turn = count > 0 ? int(random_() % count) : 0;
      for (int step = turn; step < turn + count; ++step) {
        const int arc = first + (step < count ? step : step - count), next = network_.head[arc];
        if (copies_[arc] == 0 || depth_[next] >= 0 || !allowed(next)) continue;
        depth_[next] = int(layer);
        parent_[next] = arc;
        reached_.push_back(next);
      }
      meter_.work += 30 + 6 * count;
    }
    begin = end;
  }
}

void PathPacker::take(int arc, Path& path) {
  --copies_[arc];
  --copies_[network_.twin[arc]];
  path.push_back(arc);
}

void PathPacker::take_way_to(int end, Path& path) {
  for (; parent_[end] >= 0; end = network_.tail(parent_[end])) take(parent_[end], path);
}

std::vector<Path> PathPacker::across(const Sides& sides, int count, int length) {
  std::vector<int> crossing, border, distance;
  for (int arc = 0; arc < network_.arc_count(); ++arc)
    if (sides[network_.head[arc]] != sides[network_.tail(arc)]) {
      border.push_back(network_.head[arc]);
      if (sides[border.back()] == 0) crossing.insert(crossing.end(), copies_[arc], arc);
    }
  network_.distances(border, distance);
  meter_.work += 10 * network_.arc_count();
  std::ranges::shuffle(crossing, random_);
  crossing.resize(std::min<std::size_t>(crossing.size(), count));

  std::vector<Path> paths(crossing.size());
  std::vector<int> tips; // two for each path
  for (std::size_t index = 0; index < paths.size(); ++index) {
    take(crossing[index], paths[index]);
    tips.insert(tips.end(), {network_.head[crossing[index]], network_.tail(crossing[index])});
  }
  // All paths advance by turns, so that the first do not wall in the last.
  for (bool grew = true; grew && !meter_.stopping();) {
    grew = false;
    for (std::size_t index = 0; index < tips.size(); ++index) {
      Path& path = paths[index / 2];
      int& tip = tips[index];
      if (tip < 0 || int(path.size()) >= length) continue;
      explore(tip, lookahead, [&](int vertex) { return sides[vertex] == sides[tip]; });
      int end = std::ranges::max(reached_, {}, [&](int vertex) { return distance[vertex]; });
      if (end == tip) {
        tip = -1;
        continue;
      }
      while (depth_[end] > stride && distance[network_.tail(parent_[end])] > distance[tip])
        end = network_.tail(parent_[end]);
      take_way_to(end, path);
      tip = end;
      grew = true;
    }
  }
  return paths;
}

std::vector<Path> PathPacker::anywhere(int length, std::size_t most, std::int64_t work) {
  const std::int64_t work_limit = meter_.work + work;
  std::vector<Path> paths;
  std::vector<int> starts(network_.n);
  std::iota(starts.begin(), starts.end(), 0);
  std::ranges::shuffle(starts, random_);
  std::vector<int> hope(network_.n, length); // the longest path that seems to start at a vertex
  const auto all = [](int) { return true; };
  // Asking for far longer paths than the graph has room for would only waste explorations.
  int longest = 1;
  for (int start : starts | std::views::take(probes)) {
    explore(start, length, all);
    explore(reached_.back(), length, all);
    longest = std::max(longest, depth_[reached_.back()]);
  }
  for (int wanted = longest < length ? longest - longest / 4 : length; wanted >= 1;
       wanted = wanted * 2 / 3) {
    for (int start : starts) {
      if (hope[start] < wanted) continue;
      if (paths.size() >= most || meter_.work > work_limit || meter_.stopping()) break;
      explore(start, length, all);
      if (depth_[reached_.back()] < length) explore(reached_.back(), length, all);
      const int found = depth_[reached_.back()];
      if (found >= wanted)
        take_way_to(reached_.back(), paths.emplace_back());
      else
        for (int vertex : reached_) hope[vertex] = found;
    }
  }
  std::ranges::stable_sort(paths, std::greater{}, &Path::size);
  return paths;
}

} // namespace equicut::flow
