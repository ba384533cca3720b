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

struct NodeDeleter {
  void (*destroy)(Open*) = nullptr;
  void operator()(Open* node) const { destroy(node); }
};
using OwnedNode = std::unique_ptr<Open, NodeDeleter>;

// Slots above the top of the stack keep their nodes, buffers and all, for the next children. So a
// search allocates only when it goes deeper than before, or hands a node to another thread.
class Stack {
public:
  Stack(Incumbent& best, const std::atomic<bool>& stopping)
      : incumbent(best), stopping_(stopping) {}

  Incumbent& incumbent;
  Tally tally;

  Weight cutoff() const { return incumbent.cutoff(); }
  // A long expansion polls this. When it is true, the engine calls `reopen` and returns.
  bool stopping() const { return stopping_.load(std::memory_order_relaxed); }
  const std::atomic<bool>& stop_flag() const { return stopping_; }

  // Opens the child that was filled in. The one pushed last is expanded first.
  void push() { ++size_; }
  void swap_last_two() { slots_[size_ - 1].swap(slots_[size_ - 2]); }
  // Pushes the node being expanded, as the engine has left it. Otherwise that node is closed.
  void reopen() {
    current_.swap(spare());
    push();
  }
  void reached_depth(std::int64_t depth) { tally.depth = std::max(tally.depth, depth); }

protected:
  OwnedNode& spare() {
    if (size_ == slots_.size()) grow();
    return slots_[size_];
  }

private:
  friend class Scheduler;
  void grow();

  const std::atomic<bool>& stopping_;
  std::vector<OwnedNode> slots_;
  std::size_t size_ = 0;
  OwnedNode current_;
};

template <class Node> class Context : public Stack {
public:
  using Stack::Stack;

  // A used node to overwrite with the next child. It counts once `push` is called.
  Node& child() {
    OwnedNode& slot = spare();
    if (!slot) slot = {new Node(), {[](Open* node) { delete static_cast<Node*>(node); }}};
    return static_cast<Node&>(*slot);
  }
};

} // namespace equicut
