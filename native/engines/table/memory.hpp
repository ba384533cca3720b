// The table engine's work as bytes, for checkpoints and cluster workers. The format, in 64-bit
// words, with a path as three of them:
//
//   1, n, the order, the first exact row, the table, that row's solutions,
//   1 if the next row is being searched, the cut and path of each of its entries,
//   then entry, depth, places and path for each open subproblem of those searches.
#pragma once

#include "engines/table/suffixes.hpp"
#include "search/bytes.hpp"

namespace equicut::EQUICUT_KERNELS {

// A subproblem: the positions before `depth` lie as `path` says, and `places` more go to side 0.
struct Prefix {
  static constexpr int whole_problem = -1;
  int entry; // of the row being searched, or `whole_problem`
  int depth, places;
  Path path;
};

constexpr Weight table_format = 1;

inline std::string write_memory(const Dense& dense, const Suffixes& table, bool searching,
                                std::span<const Prefix> open) {
  std::vector<Weight> words = {table_format, dense.n};
  const auto put_path = [&](const Path& path) {
    for (int word = 0; word < 3; ++word)
      words.push_back(Weight((path >> 64 * word & Path(~0ull)).to_ullong()));
  };
  words.insert(words.end(), dense.order.begin(), dense.order.end());
  words.push_back(table.filled);
  words.insert(words.end(), table.values.begin(), table.values.end());
  for (const Path& path : table.solutions) put_path(path);
  words.push_back(searching);
  for (const Suffixes::Entry& entry : table.entries)
    words.push_back(entry.cut), put_path(entry.path);
  for (const Prefix& prefix : open) {
    words.insert(words.end(), {prefix.entry, prefix.depth, prefix.places});
    put_path(prefix.path);
  }
  return to_bytes(words);
}

class MemoryReader {
public:
  explicit MemoryReader(std::string_view bytes) : words_(from_bytes<Weight>(bytes)) {}

  std::vector<int> order(const Problem& problem) {
    const std::vector<int> free = Dense::free_vertices(problem);
    next(table_format, table_format);
    std::vector<int> order(next(std::ssize(free), std::ssize(free)));
    for (int& vertex : order) vertex = int(next(0, problem.n));
    if (!std::ranges::is_permutation(order, free)) refuse();
    return order;
  }

  // Returns whether the next row is being searched.
  bool read(Suffixes& table, std::vector<Prefix>& open) {
    const int n = table.filled;
    table.filled = int(next(0, n));
    for (Weight& value : table.values) value = next();
    for (Path& solution : table.solutions) solution = path();
    const bool searching = next(0, table.filled > 0);
    for (Suffixes::Entry& entry : table.entries) entry.cut = next(), entry.path = path();
    while (searching && read_ < words_.size()) {
      const int entry = int(next(0, n)), depth = int(next(table.filled - 1, n - 1));
      open.push_back({entry, depth, int(next(0, n - depth)), path()});
    }
    return searching;
  }

private:
  [[noreturn]] static void refuse() {
    throw std::invalid_argument("the stored table does not belong to this problem");
  }

  Weight next(Weight least = std::numeric_limits<Weight>::min(),
              Weight most = std::numeric_limits<Weight>::max()) {
    if (read_ == words_.size() || words_[read_] < least || words_[read_] > most) refuse();
    return words_[read_++];
  }

  Path path() {
    Path path;
    for (int word = 0; word < 3; ++word) path |= Path(next()) << 64 * word;
    return path;
  }

  const std::vector<Weight> words_;
  std::size_t read_ = 0;
};

} // namespace equicut::EQUICUT_KERNELS
