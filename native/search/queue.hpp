// The open nodes that belong to no thread, best first. Among equals the newest comes first.
#pragma once

#include <algorithm>

#include "search/context.hpp"

namespace equicut {

class Queue {
public:
  explicit Queue(Schedule schedule) : schedule_(schedule) {}

  std::size_t size() const { return heap_.size(); }
  std::size_t bytes() const { return bytes_; }

  void push(OwnedNode node, std::size_t bytes) {
    bytes_ += sizeof(Entry) + bytes;
    const Weight key = schedule_ == Schedule::gap          ? node->estimate - node->bound
                       : schedule_ == Schedule::best_bound ? node->bound
                                                           : 0;
    heap_.push_back({key, ++serial_, node->bound, bytes, std::move(node)});
    std::push_heap(heap_.begin(), heap_.end());
  }

  OwnedNode pop() {
    std::pop_heap(heap_.begin(), heap_.end());
    OwnedNode node = std::move(heap_.back().node);
    bytes_ -= sizeof(Entry) + heap_.back().bytes;
    heap_.pop_back();
    return node;
  }

  Weight lower_bound() const {
    Weight bound = unbounded;
    for (const Entry& entry : heap_) bound = std::min(bound, entry.bound);
    return bound;
  }

  // The nodes with the best last.
  std::vector<const Open*> nodes() const {
    std::vector<const Entry*> entries;
    for (const Entry& entry : heap_) entries.push_back(&entry);
    std::ranges::sort(entries, [](const Entry* a, const Entry* b) { return *a < *b; });
    std::vector<const Open*> nodes;
    for (const Entry* entry : entries) nodes.push_back(entry->node.get());
    return nodes;
  }

private:
  struct Entry {
    Weight key;
    std::int64_t serial;
    Weight bound;
    std::size_t bytes;
    OwnedNode node;
    bool operator<(const Entry& other) const {
      return key != other.key ? key > other.key : serial < other.serial;
    }
  };

  Schedule schedule_;
  std::vector<Entry> heap_;
  std::size_t bytes_ = 0;
  std::int64_t serial_ = 0;
};

} // namespace equicut
