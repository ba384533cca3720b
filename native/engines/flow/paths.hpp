// Long paths that share no edge, for the edge sets.
#pragma once

#include <random>

#include "model/network.hpp"
#include "search/meter.hpp"

namespace equicut::flow {

using Path = std::vector<int>; // of arcs

class PathPacker {
public:
  // An edge may lie on as many paths as both its arcs have `copies`.
  PathPacker(const Network& network, std::vector<int> copies, std::minstd_rand& random,
             Meter& meter);

  // Up to `count` paths of about `length` arcs. Each crosses the cut once and leads away from it.
  std::vector<Path> across(const Sides& sides, int count, int length);
  // Up to `most` paths of up to `length` arcs from the edges that are left, the longest first. It
  // spends about `work` at most.
  std::vector<Path> anywhere(int length, std::size_t most, std::int64_t work);

private:
  template <class Allowed> void explore(int start, int depth, Allowed allowed);
  void take(int arc, Path& path);
  void take_way_to(int end, Path& path);

  const Network& network_;
  std::vector<int> copies_;
  std::minstd_rand& random_;
  Meter& meter_;
  std::vector<int> reached_, depth_, parent_; // of the last exploration
};

} // namespace equicut::flow
