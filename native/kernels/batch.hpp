// A node that holds many subproblems of one depth, one in each lane of its rows.
//
// A vector instruction then works on 8 to 32 subproblems, and there is no branch to mispredict and
// no sum across lanes. Children that survive their bound are packed into the next batch.
#pragma once

#include <bit>
#include <bitset>
#include <limits>

#include "kernels/lanes.hpp"
#include "search/driver.hpp"

namespace equicut::EQUICUT_KERNELS {

constexpr int batch_vertices = 160; // the most free vertices of an engine that works in batches
using Path = std::bitset<batch_vertices>; // set for the vertices on side 1

// The lanes lie in blocks: one vector for each row, then the next block. Unused lanes of the last
// block hold copies of real subproblems, so that arithmetic on them is harmless.
template <class Lane> class Batch : public Open {
public:
  using V = Vector<Lane>;
  static constexpr int width = lanes<Lane>;
  static constexpr int helping = 8 * width; // the most subproblems expanded at once
  static constexpr int path_bits = 8 * sizeof(Lane) - 1;
  static constexpr int path_rows(int n) { return n / path_bits + 1; }

  int depth = 0;
  int begin = 0, end = 0; // the open lanes

  void reset(int rows, int new_depth, Weight new_bound) {
    if (rows > room_) cells_.reset(new V[std::size_t(room_ = rows) * blocks]);
    rows_ = rows;
    depth = new_depth;
    bound = estimate = new_bound;
    begin = end = 0;
  }

  // The rows of the block that holds a lane.
  V* block(int lane) const { return &cells_[lane / width * rows_]; }
  Lane* at(int row, int lane) const {
    return reinterpret_cast<Lane*>(block(lane) + row) + lane % width;
  }
  std::size_t bytes() const { return sizeof(*this) + sizeof(V) * room_ * blocks; }

  // Appends the chosen lanes of a block.
  void append(std::uint32_t chosen, const V* from) {
    const int used = end % width, rows = rows_;
    const V sources =
        permute(numbers_of<Lane>(chosen), (lane_numbers<Lane>() - Lane(used)) & (width - 1));
    V* const to = block(end);
    end += std::popcount(chosen);
    if (used == 0) {
      for (int index = 0; index < rows; ++index) to[index] = permute(from[index], sources);
      return;
    }
    const bool spills = used + std::popcount(chosen) > width;
    for (int index = 0; index < rows; ++index) {
      const V moved = permute(from[index], sources);
      to[index] = lane_numbers<Lane>() < Lane(used) ? to[index] : moved;
      if (spills) to[rows + index] = moved;
    }
  }

  // Removes the lanes to expand next: all of them, or half where they are too many.
  std::pair<int, int> take() {
    const int first = begin, count = end - begin;
    begin = count <= helping ? end : first + (count / 2 + width - 1) / width * width;
    return {first, begin};
  }

  // Fills the unused lanes of a batch that was written lane by lane.
  void seal() {
    for (int row = 0; row < rows_; ++row)
      std::fill_n(at(row, end - 1) + 1, -end & (width - 1), *at(row, end - 1));
  }

  // One bit for each of the lanes from `lane` that lie before `last`.
  static std::uint32_t within(int lane, int last) {
    return std::uint32_t((std::uint64_t{1} << std::min(width, last - lane)) - 1);
  }

  static Path path(const V* rows, int lane, int n) {
    Path path;
    for (int row = 0; row < path_rows(n); ++row) path |= Path(rows[row][lane]) << row * path_bits;
    return path;
  }
  Path path(int first_row, int lane, int n) const {
    return path(block(lane) + first_row, lane % width, n);
  }

  void set_path(int first_row, int lane, int n, const Path& path) {
    const Path mask(std::numeric_limits<Lane>::max());
    for (int row = 0; row < path_rows(n); ++row)
      *at(first_row + row, lane) = Lane((path >> row * path_bits & mask).to_ullong());
  }

private:
  static constexpr int blocks = 2 * helping / width; // two children for each of a helping
  std::unique_ptr<V[]> cells_;
  int rows_ = 0, room_ = 0;
};

// Pushes what is left of a batch after a helping, and above it the children of that helping.
template <class Node> void push_both(Node& parent, Node& children, Context<Node>& context) {
  if (children.end > 0) context.push();
  if (parent.begin == parent.end) return;
  context.reopen();
  if (children.end > 0) context.swap_last_two();
}

// Gathers single subproblems into batches, as long as they fit together.
template <class Node> class BatchLoader {
public:
  explicit BatchLoader(Context<Node>& context) : context_(context) {}

  // A batch whose last lane is new, and is for the caller to fill. `apart` starts a new batch.
  Node& add(int rows, int depth, Weight bound, bool apart = false) {
    if (apart || !batch_ || batch_->depth != depth || batch_->end == Node::helping) {
      finish();
      batch_ = &context_.child();
      batch_->reset(rows, depth, bound);
    }
    batch_->bound = batch_->estimate = std::min(batch_->bound, bound);
    ++batch_->end;
    return *batch_;
  }

  void finish() {
    if (!batch_) return;
    std::exchange(batch_, nullptr)->seal();
    context_.push();
  }

private:
  Context<Node>& context_;
  Node* batch_ = nullptr;
};

// The search with the narrowest lanes that hold `headroom` times n times the largest degree. The
// engines' sums have at most `headroom` parts, each no larger than n times that degree.
template <template <class> class Engine>
std::unique_ptr<Search> with_narrowest_lanes(std::unique_ptr<Job> job, int headroom) {
  const Problem& problem = job->problem;
  const Wide reach = Wide{headroom} * problem.n * std::max<Weight>(problem.largest_degree, 1);
  if (std::ranges::count(problem.fixed, unassigned) > batch_vertices || !problem.unit_vertices() ||
      reach >= std::numeric_limits<std::int64_t>::max())
    throw std::invalid_argument("this problem does not fit into batches");
  if (reach < std::numeric_limits<std::int16_t>::max())
    return std::make_unique<Driver<Engine<std::int16_t>>>(std::move(job));
  if (reach < std::numeric_limits<std::int32_t>::max())
    return std::make_unique<Driver<Engine<std::int32_t>>>(std::move(job));
  return std::make_unique<Driver<Engine<std::int64_t>>>(std::move(job));
}

} // namespace equicut::EQUICUT_KERNELS
