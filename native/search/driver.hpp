// The one branch-and-bound driver: threads, order, budgets and statistics for every engine.
//
// Each thread works depth-first on a private stack, with no lock. A thread that runs dry raises a
// flag, and the others answer with their oldest node: work stealing with private deques. Under a
// priority schedule a thread returns its whole stack to the shared queue every `relaxation`
// expansions and takes the best node there, unless the queue is over its memory cap.
//
// An engine supplies:
//
//   Engine(Job&)
//   struct Node : Open { std::size_t bytes() const; }
//   void describe(const Node&, std::vector<Subproblem>&) const    a node as frontier entries
//   Worker(Engine&, int index)                                    one thread's scratch space
//   void Worker::load(std::span<const Subproblem>, Context<Node>&)   push their nodes, quickly
//   void Worker::expand(Node&, Context<Node>&)                    bound, then branch or complete
//
// One that has to search before it can bound the given subproblems also supplies:
//
//   bool prepare(Context<Node>&)      called whenever no node is open; false when it is ready
//   Weight prepared_bound() const     a bound on the whole problem from that work so far
//   std::string memory(std::span<const Node* const>) const   that work, and its open nodes
#pragma once

#include <condition_variable>
#include <deque>
#include <limits>
#include <optional>
#include <thread>

#include "search/context.hpp"
#include "search/queue.hpp"

namespace equicut {

template <class Engine> class Driver final : public Search {
  using Node = typename Engine::Node;
  using Lock = std::unique_lock<std::mutex>;
  static constexpr bool prepares = requires { &Engine::prepare; };
  static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();
  static constexpr std::int64_t work_between_reports = 250'000;

  struct alignas(64) Seat {
    Seat(Incumbent& incumbent, const std::atomic<bool>& stopping) : context(incumbent, stopping) {}
    Context<Node> context;
    std::optional<typename Engine::Worker> worker;
    std::int64_t expansions_left = 0;
    std::int64_t next_report = 0;
    // As of the last report, under the lock.
    Tally reported;
    Weight floor = unbounded;
  };

public:
  explicit Driver(std::unique_ptr<Job> job)
      : Search(std::move(job)), engine_(*job_), schedule_(Schedule(job_->option("schedule"))),
        relaxation_(schedule_ == Schedule::depth_first ? never : job_->option("relaxation", 1)),
        memory_cap_(job_->option("queue_bytes", 64 << 20)), queue_(schedule_) {
    for (int index = 0; index < job_->threads; ++index) seats_.emplace_back(incumbent(), stopping_);
  }

  ~Driver() override {
    halt(true);
    join();
  }

  void start(std::int64_t work) override {
    require_halted();
    join();
    const Lock lock(mutex_);
    work_limit_ = work;
    halting_ = stopping_ = false;
    for (int index = 0; index < job_->threads; ++index) {
      threads_.emplace_back([this, index] { run(index); });
      ++running_;
    }
  }

  void halt(bool at_once) override {
    const Lock lock(mutex_);
    if (at_once) stopping_ = true;
    halt_all();
  }

  bool wait(double seconds) override {
    Lock lock(mutex_);
    halted_.wait_for(lock, std::chrono::duration<double>(seconds), [&] { return running_ == 0; });
    rethrow_failure();
    return running_ == 0;
  }

  Tally tally() const override {
    const Lock lock(mutex_);
    return total_;
  }

  Weight lower_bound() const override {
    const Lock lock(mutex_);
    rethrow_failure();
    Weight bound = unbounded;
    if (loaded_) {
      bound = queue_.lower_bound();
      for (const Seat& seat : seats_) bound = std::min(bound, seat.floor);
    } else {
      for (const Subproblem& subproblem : job_->frontier) bound = std::min(bound, subproblem.bound);
      if constexpr (prepares) bound = std::max(bound, engine_.prepared_bound());
    }
    return std::min(bound, job_->incumbent.cutoff());
  }

  std::vector<Subproblem> frontier() const override {
    require_halted();
    if (!loaded_) return job_->frontier;
    std::vector<Subproblem> frontier;
    for (const Node* node : open_nodes())
      if (node->bound < job_->incumbent.cutoff()) engine_.describe(*node, frontier);
    return frontier;
  }

  std::string memory() const override {
    require_halted();
    if constexpr (prepares) return engine_.memory(loaded_ ? Nodes{} : open_nodes());
    return {};
  }

private:
  using Nodes = std::vector<const Node*>;

  void run(int index) {
    Seat& seat = seats_[index];
    Lock lock(mutex_, std::defer_lock);
    try {
      if (!seat.worker) seat.worker.emplace(engine_, index);
      lock.lock();
      while (find_work(seat, lock)) {
        lock.unlock();
        dive(seat);
        lock.lock();
        report(seat);
      }
    } catch (...) {
      if (!lock) lock.lock();
      failure_ = std::current_exception();
      stopping_ = true;
      halt_all();
    }
    if (--running_ == 0) halted_.notify_all();
  }

  // The hot loop.
  void dive(Seat& seat) {
    Context<Node>& context = seat.context;
    do {
      Node& node = context.pop();
      if (node.bound < context.cutoff()) seat.worker->expand(node, context);
    } while (--seat.expansions_left > 0 && context.size_ > 0 &&
             context.tally.work < seat.next_report && !halting_.load(std::memory_order_relaxed) &&
             !(hungry_.load(std::memory_order_relaxed) && context.size_ > 1));
  }

  // Everything from here on runs under the lock.

  bool find_work(Seat& seat, Lock& lock) {
    while (!halting_) {
      if (seat.context.size_ > 0) return true;
      if (queue_.size() > 0) {
        take(seat);
      } else if (busy_ == 0) {
        refill(seat);
      } else {
        ++idle_;
        hungry_ = true;
        work_ready_.wait(lock);
        --idle_;
      }
      hungry_ = idle_ > queue_.size();
    }
    return false;
  }

  void take(Seat& seat) {
    std::unique_ptr<Node> node = queue_.pop();
    if (node->bound >= seat.context.cutoff()) return;
    seat.floor = node->bound;
    seat.expansions_left = relaxation_;
    seat.context.adopt(std::move(node));
    ++busy_;
  }

  // No node is open: the engine's next stage of preparation, then the frontier, then the end.
  void refill(Seat& seat) {
    if (loaded_) return halt_all();
    bool ready = true;
    if constexpr (prepares) ready = !engine_.prepare(seat.context);
    if (ready) {
      seat.worker->load(job_->frontier, seat.context);
      job_->frontier = {};
      loaded_ = true;
    }
    share(seat, seat.context.size_);
    if (total_.work >= work_limit_) halt_all();
  }

  void report(Seat& seat) {
    Context<Node>& context = seat.context;
    total_.subproblems += context.tally.subproblems - seat.reported.subproblems;
    total_.work += context.tally.work - seat.reported.work;
    total_.depth = std::max(total_.depth, context.tally.depth);
    seat.reported = context.tally;
    if (context.tally.work >= seat.next_report) {
      seat.next_report = context.tally.work + work_between_reports;
      if (total_.work >= work_limit_) halt_all();
    }
    if (seat.expansions_left <= 0) {
      seat.expansions_left = relaxation_;
      if (queue_.bytes() < memory_cap_) share(seat, context.size_);
    }
    if (idle_ > queue_.size() && context.size_ > 1) {
      const std::size_t count = std::min(idle_ - queue_.size(), context.size_ - 1);
      total_.steals += count;
      share(seat, count);
    }
    seat.floor = unbounded;
    for (const auto& node : context.open()) seat.floor = std::min(seat.floor, node->bound);
    if (context.size_ == 0) --busy_;
  }

  void share(Seat& seat, std::size_t count) {
    seat.context.give(count, [&](std::unique_ptr<Node> node) { queue_.push(std::move(node)); });
    hungry_ = idle_ > queue_.size();
    for (std::size_t woken = 0; woken < std::min(count, idle_); ++woken) work_ready_.notify_one();
  }

  void halt_all() {
    halting_ = true;
    work_ready_.notify_all();
  }

  // A thread that failed may have lost a node, so no bound or frontier may be read afterwards.
  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

  // These take the lock themselves, or need none.

  void require_halted() const {
    const Lock lock(mutex_);
    rethrow_failure();
    if (running_ > 0) throw std::logic_error("the search is still running");
  }

  void join() {
    for (std::thread& thread : threads_) thread.join();
    threads_.clear();
  }

  Nodes open_nodes() const {
    Nodes nodes = queue_.nodes();
    for (const Seat& seat : seats_)
      for (const auto& node : seat.context.open()) nodes.push_back(node.get());
    return nodes;
  }

  Engine engine_;
  const Schedule schedule_;
  const std::int64_t relaxation_;
  const std::size_t memory_cap_;
  std::deque<Seat> seats_;
  std::vector<std::thread> threads_;

  alignas(64) std::atomic<bool> halting_ = false;
  std::atomic<bool> stopping_ = false, hungry_ = false;

  alignas(64) mutable std::mutex mutex_;
  std::condition_variable work_ready_, halted_;
  Queue<Node> queue_;
  std::size_t running_ = 0, idle_ = 0;
  std::size_t busy_ = 0; // threads whose stack holds a node
  bool loaded_ = false;
  std::int64_t work_limit_ = 0;
  Tally total_;
  std::exception_ptr failure_;
};

} // namespace equicut
