// One thread's stack of open nodes: all that an engine sees of the driver.
#pragma once

#include <algorithm>
#include <utility>

#include "search/search.hpp"

namespace equicut {

// What the driver reads of a node. An engine's node derives from it.
struct Open {
  Weight bound = -unbounded;
  Weight estimate = 0; // of the best cut within; only the gap schedule reads it
};

template <class Engine> class Driver;

// Slots above the top of the stack keep their nodes, buffers and all, for the next children. So a
// search allocates only when it goes deeper than before, or hands a node to another thread.
template <class Node> class Context {
public:
  Context(Incumbent& best, const std::atomic<bool>& stopping)
      : incumbent(best), stopping_(stopping) {}

  Incumbent& incumbent;
  Tally tally;

  Weight cutoff() const { return incumbent.cutoff(); }
  // A long expansion polls this. When it is true, the engine calls `reopen` and returns.
  bool stopping() const { return stopping_.load(std::memory_order_relaxed); }
  const std::atomic<bool>& stop_flag() const { return stopping_; }

  // A used node to overwrite with the next child. It counts once `push` is called.
  Node& child() { return *spare(); }
  // The child pushed last is expanded first.
  void push() { ++size_; }
  void swap_last_two() { std::swap(slots_[size_ - 1], slots_[size_ - 2]); }
  // Pushes the node being expanded, as the engine has left it. Otherwise that node is closed.
  void reopen() {
    std::swap(current_, spare());
    push();
  }
  void reached_depth(std::int64_t depth) { tally.depth = std::max(tally.depth, depth); }

private:
  template <class Engine> friend class Driver;
  using Slot = std::unique_ptr<Node>;

  Slot& spare() {
    if (size_ == slots_.size()) slots_.emplace_back();
    if (!slots_[size_]) slots_[size_] = std::make_unique<Node>();
    return slots_[size_];
  }
  Node& pop() {
    std::swap(current_, slots_[--size_]);
    return *current_;
  }
  void adopt(Slot node) {
    if (size_ == slots_.size()) slots_.emplace_back();
    slots_[size_++] = std::move(node);
  }
  // Removes the oldest nodes, which head the largest subtrees.
  template <class Receiver> void give(std::size_t count, Receiver receive) {
    for (std::size_t index = 0; index < count; ++index) receive(std::move(slots_[index]));
    slots_.erase(slots_.begin(), slots_.begin() + count);
    size_ -= count;
  }
  std::span<const Slot> open() const { return {slots_.data(), size_}; }

  const std::atomic<bool>& stopping_;
  std::vector<Slot> slots_;
  std::size_t size_ = 0;
  Slot current_;
};

} // namespace equicut
