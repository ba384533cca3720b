// The best partition, shared by all threads of a search.
#pragma once

#include <atomic>
#include <chrono>
#include <mutex>

#include "model/problem.hpp"

namespace equicut {

class Incumbent {
public:
  using Clock = std::chrono::steady_clock;

  struct Best {
    Sides sides; // empty until a partition is known
    Weight cut = unbounded;
    std::int64_t improvements = 0; // made by the engine
    Clock::time_point improved_at;
  };

  Incumbent(const Problem& problem, Weight target) : problem_(problem), cutoff_(target) {}

  // Only cuts below this are sought: the lesser of the best cut and the target. It never rises.
  Weight cutoff() const { return cutoff_.load(std::memory_order_relaxed); }

  // Keeps a partition if it is feasible and the best so far. The cut is counted here, so no fault
  // in an engine or heuristic can lower the cutoff without a partition to show for it.
  bool offer(std::span<const Side> sides, bool from_engine = true) {
    if (!problem_.feasible(sides)) return false;
    const Weight cut = problem_.cut(sides);
    const std::lock_guard lock(mutex_);
    if (cut >= best_.cut) return false;
    best_.sides.assign(sides.begin(), sides.end());
    best_.cut = cut;
    if (from_engine) {
      ++best_.improvements;
      best_.improved_at = Clock::now();
    }
    if (cut < cutoff()) cutoff_.store(cut, std::memory_order_relaxed);
    return true;
  }

  // The best partition, if its cut is below `known`; the counts in any case.
  Best best(Weight known = unbounded) const {
    const std::lock_guard lock(mutex_);
    return {best_.cut < known ? best_.sides : Sides{}, best_.cut, best_.improvements,
            best_.improved_at};
  }

private:
  const Problem& problem_;
  alignas(64) std::atomic<Weight> cutoff_;
  alignas(64) mutable std::mutex mutex_;
  Best best_;
};

} // namespace equicut
