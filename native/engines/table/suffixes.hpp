// The table: for each suffix of the branching order and each k, a lower bound on the cut of the
// graph on that suffix with k of its vertices on side 0.
//
// Rows are filled from the shortest suffix up, each by searches that use the rows before it
// (Russian doll search: Verfaillie, Lemaître and Schiex). A row that is not searched follows from
// the next: the suffix's first vertex lies on side 0 or side 1, the rest costs at least that row's
// entry, and the vertex has an edge, perhaps of weight 0, to every vertex on the other side.
#pragma once

#include <numeric>

#include "kernels/batch.hpp"
#include "model/dense.hpp"

namespace equicut::EQUICUT_KERNELS {

class Suffixes {
public:
  // The best partition so far for one entry of the row being searched.
  struct Entry {
    std::atomic<Weight> cut = unbounded;
    Path path;
  };

  explicit Suffixes(const Dense& dense)
      : filled(dense.n), values((dense.n + 1) * (dense.n + 1)), solutions(dense.n + 1),
        entries(dense.n + 1), dense_(dense), n_(dense.n), lightest_(n_) {
    for (int first = 0; first < n_; ++first) {
      std::vector<Weight>& sums = lightest_[first];
      for (int to = first; to < n_; ++to) sums.push_back(dense.weight(first, to));
      std::sort(sums.begin() + 1, sums.end());
      std::partial_sum(sums.begin(), sums.end(), sums.begin());
    }
    derive_longer_rows();
  }

  Weight& at(int first, int k) { return values[first * (n_ + 1) + k]; }
  Weight at(int first, int k) const { return values[first * (n_ + 1) + k]; }

  // Whether a search can ask for entry k of a row, or for its mirror image, which is equal.
  bool needed(int first, int k) const {
    const auto reachable = [&](int count) {
      return dense_.fewest - first <= count && count <= dense_.most;
    };
    return reachable(k) || reachable(n_ - first - k);
  }

  // Starts an entry of the next row from the solutions of its two neighbours in the last.
  void seed(int k) {
    const int first = filled - 1;
    entries[k].cut = unbounded;
    for (int side : {0, 1}) {
      const int rest = k - (side == 0);
      if (rest < 0 || rest > n_ - filled) continue;
      Path path = solutions[rest];
      path[first] = side;
      Weight cut = at(filled, rest);
      for (int to = filled; to < n_; ++to) cut += (path[to] != side) * dense_.weight(first, to);
      improve(k, cut, path);
    }
  }

  void improve(int k, Weight cut, const Path& path) {
    const std::lock_guard lock(mutex_);
    if (cut >= entries[k].cut) return;
    entries[k].path = path;
    entries[k].cut = cut;
  }

  // Every search of the next row has ended, so its entries are minima.
  void commit_row() {
    const int size = n_ - --filled;
    const Path suffix = Path().set() >> (batch_vertices - size) << filled;
    for (int k = 0; 2 * k <= size; ++k) {
      if (!needed(filled, k)) continue;
      at(filled, k) = at(filled, size - k) = entries[k].cut;
      solutions[size - k] = entries[k].path ^ suffix;
      solutions[k] = entries[k].path;
    }
    derive_longer_rows();
  }

  int filled;                  // the longest suffix whose row is exact starts here
  std::vector<Weight> values;  // all rows
  std::vector<Path> solutions; // of that row
  std::vector<Entry> entries;  // of the next

private:
  void derive_longer_rows() {
    for (int first = filled - 1; first >= 0; --first) {
      const int size = n_ - first;
      at(first, 0) = at(first, size) = 0;
      for (int k = 1; k < size; ++k)
        at(first, k) = std::min(at(first + 1, k - 1) + lightest_[first][size - k],
                                at(first + 1, k) + lightest_[first][k]);
    }
  }

  const Dense& dense_;
  const int n_;
  std::vector<std::vector<Weight>> lightest_; // sums of a vertex's lightest edges to later ones
  std::mutex mutex_;
};

} // namespace equicut::EQUICUT_KERNELS
