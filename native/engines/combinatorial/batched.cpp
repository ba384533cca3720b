// The combinatorial engine in batches: the same tree as engine.cpp, many subproblems at a time.
//
// It takes unit vertex weights, exact sizes and positive edges. Its bounds are the trivial one,
// rebalancing, and the high-degree term where all edges weigh 1; judge.cpp and high_degree.hpp
// argue that they and the completion rules are sound. Each lane has its own branching vertex, so a
// row is a slot: it holds whichever vertex is that far down the lane's list of free ones.
#include <cmath>

#include "engines/combinatorial/options.hpp"
#include "engines/engines.hpp"
#include "kernels/batch.hpp"
#include "kernels/smallest.hpp"
#include "model/dense.hpp"

namespace equicut::EQUICUT_KERNELS {
namespace {

namespace term = combinatorial::term;

template <class Lane> class Batched {
public:
  struct Node : Batch<Lane> {
    bool judged;
  };
  class Worker;

  explicit Batched(Job& job)
      : dense_(job.problem, Dense::free_vertices(job.problem)), n_(dense_.n),
        terms_(unsigned(job.option("terms"))),
        weights_(dense_.weights.begin(), dense_.weights.end()) {
    const bool unit_edges = std::ranges::all_of(weights_, [](Lane weight) { return weight <= 1; });
    if (dense_.fewest != dense_.most || job.problem.has_negative_edges() ||
        (terms_ & term::high_degree && !unit_edges))
      throw std::invalid_argument("this problem needs the scalar form of the engine");
    weights_.push_back(0);
  }

  void describe(const Node& node, std::vector<Subproblem>& frontier) const {
    for (int lane = node.begin; lane < node.end; ++lane) {
      Path open;
      for (int slot = 0; slot < n_ - node.depth; ++slot) open.set(*node.at(slot_row(slot), lane));
      const Path path = node.path(path_row, lane, n_);
      Subproblem& subproblem = frontier.emplace_back();
      subproblem.bound = node.bound;
      subproblem.share = std::ldexp(1, -node.depth);
      for (int position = 0; position < n_; ++position)
        if (!open[position]) subproblem.assign(dense_.order[position], path[position]);
    }
  }

private:
  enum { base_row, places_row, path_row };         // places: left on side 0
  enum { vertex_row, delta_row, free_weight_row }; // within a slot
  int slot_row(int slot) const { return path_row + Node::path_rows(n_) + 3 * slot; }

  const Dense dense_;
  const int n_;
  const unsigned terms_;
  std::vector<Lane> weights_;
};

template <class Lane> class Batched<Lane>::Worker {
  using V = Vector<Lane>;

public:
  Worker(Batched& engine, int) : engine_(engine), dense_(engine.dense_), n_(engine.n_) {}

  void load(std::span<const Subproblem> frontier, Context<Node>& context) {
    BatchLoader<Node> loader(context);
    for (const Subproblem& subproblem : frontier) {
      Sides sides = subproblem.sides(dense_.problem);
      if (subproblem.assigned.empty() && n_ > 0 && dense_.problem.symmetric())
        sides[heaviest_vertex()] = 0;
      add(sides, subproblem.bound, loader);
    }
    loader.finish();
  }

  void expand(Node& node, Context<Node>& context) {
    const auto [first, last] = node.take();
    free_ = n_ - node.depth - node.judged;
    Node& children = context.child();
    children.reset(engine_.slot_row(free_), n_ - free_, node.bound);
    children.judged = true;
    least_ = splat<Lane>(std::numeric_limits<Lane>::max());
    for (int lane = first; lane < last; lane += Node::width) {
      if (node.judged)
        branch(node, lane, Node::within(lane, last), children, context);
      else
        judge_as_given(node, lane, Node::within(lane, last), children, context);
      context.tally.work += 100 + free_ * (16 + Node::width);
    }
    context.tally.subproblems += node.judged * (last - first);
    context.reached_depth(children.depth);
    Lane least = least_[0];
    for (int lane = 1; lane < Node::width; ++lane) least = std::min<Lane>(least, least_[lane]);
    children.bound = std::max<Weight>(node.bound, least);
    push_both(node, children, context);
  }

private:
  int heaviest_vertex() const {
    std::vector<Weight> degrees(n_);
    for (int from = 0; from < n_; ++from)
      for (int to = 0; to < n_; ++to) degrees[from] += dense_.weight(from, to);
    return dense_.order[std::ranges::max_element(degrees) - degrees.begin()];
  }

  void add(const Sides& sides, Weight bound, BatchLoader<Node>& loader) {
    Linear linear(dense_, true);
    Path path;
    int depth = 0, places = dense_.most;
    for (int position = 0; position < n_; ++position) {
      const Side side = sides[dense_.order[position]];
      if (side == unassigned) continue;
      linear.place(position, side);
      path[position] = side;
      places -= side == 0;
      ++depth;
    }
    if (places < 0 || places > n_ - depth) return;
    Node& node = loader.add(engine_.slot_row(n_ - depth), depth, bound);
    const int lane = node.end - 1;
    node.judged = false;
    *node.at(base_row, lane) = Lane(linear.base);
    *node.at(places_row, lane) = Lane(places);
    node.set_path(path_row, lane, n_, path);
    for (int position = 0, slot = 0; position < n_; ++position) {
      if (!linear.open[position]) continue;
      Weight free_weight = 0;
      for (int to = 0; to < n_; ++to) free_weight += linear.open[to] * dense_.weight(position, to);
      const int row = engine_.slot_row(slot++);
      *node.at(row + vertex_row, lane) = Lane(position);
      *node.at(row + delta_row, lane) = Lane(linear.delta[position]);
      *node.at(row + free_weight_row, lane) = Lane(free_weight);
    }
  }

  void judge_as_given(const Node& node, int lane, std::uint32_t live, Node& children,
                      Context<Node>& context) {
    for (int row = 0; row < Node::path_rows(n_); ++row) path_[row] = node.get(path_row + row, lane);
    for (int slot = 0; slot < free_; ++slot) {
      vertex_[slot] = node.get(engine_.slot_row(slot) + vertex_row, lane);
      delta_[slot] = node.get(engine_.slot_row(slot) + delta_row, lane);
      free_weight_[slot] = node.get(engine_.slot_row(slot) + free_weight_row, lane);
    }
    judge(node.get(base_row, lane), node.get(places_row, lane), live, children, context);
  }

  void branch(const Node& node, int lane, std::uint32_t live, Node& children,
              Context<Node>& context) {
    const int free = free_, rows = engine_.slot_row(0);
    const auto get = [&](int slot, int row) { return node.get(rows + 3 * slot + row, lane); };
    V best = splat<Lane>(-1), chosen{}, gain{};
    for (int slot = 0; slot <= free; ++slot) {
      const V delta = get(slot, delta_row), free_weight = get(slot, free_weight_row);
      const V score = greater(delta, -delta) + free_weight;
      chosen = score > best ? get(slot, vertex_row) : chosen;
      gain = score > best ? delta + free_weight : gain;
      best = greater(best, score);
    }
    // The slots are in order of vertex number. Those after the chosen vertex move up by one.
    const V weights_row = chosen * Lane(n_);
    for (int slot = 0; slot < free; ++slot) {
      const V before = get(slot, vertex_row) < chosen;
      const auto moved = [&](int row) { return before ? get(slot, row) : get(slot + 1, row); };
      vertex_[slot] = moved(vertex_row);
      edge_[slot] = gather(engine_.weights_.data(), weights_row + vertex_[slot]);
      delta_[slot] = moved(delta_row) - edge_[slot];
      free_weight_[slot] = moved(free_weight_row) - edge_[slot];
    }
    for (int row = 0; row < Node::path_rows(n_); ++row) path_[row] = node.get(path_row + row, lane);
    const V base = node.get(base_row, lane), places = node.get(places_row, lane);
    judge(base + gain, places - 1, live, children, context);

    for (int slot = 0; slot < free; ++slot) delta_[slot] += 2 * edge_[slot];
    const V word = chosen / Lane(Node::path_bits);
    const V bit = splat<Lane>(1) << (chosen - word * Lane(Node::path_bits));
    for (int row = 0; row < Node::path_rows(n_); ++row) path_[row] |= word == Lane(row) ? bit : 0;
    judge(base, places, live, children, context);
  }

  // Completes, prunes or keeps each live subproblem of the scratch rows.
  void judge(V base, V places, std::uint32_t live, Node& children, Context<Node>& context) {
    const int free = free_;
    V any_edge{}, all_first = base;
    V one_first = splat<Lane>(std::numeric_limits<Lane>::max() / 2), one_second = one_first;
    for (int slot = 0; slot < free; ++slot) {
      any_edge |= free_weight_[slot];
      all_first += delta_[slot];
      one_first = lesser(one_first, free_weight_[slot] + delta_[slot]);
      one_second = lesser(one_second, free_weight_[slot] - delta_[slot]);
    }
    const V others = Lane(free) - places;
    V value = bound(base, places);
    value = others == 1 ? all_first + one_second : value;
    value = places == 1 ? base + one_first : value;
    value = others == 0 ? all_first : value;
    value = places == 0 ? base : value;
    V complete = lesser(places, others) <= 1;
    if (engine_.terms_ & term::rebalancing) complete |= any_edge == 0;

    live &= bits<Lane>(value < cutoff_in_lanes<Lane>(context.cutoff()));
    for (std::uint32_t found = live & bits<Lane>(complete); found; found &= found - 1)
      if (const int lane = std::countr_zero(found); value[lane] < context.cutoff())
        offer(lane, int(places[lane]), context);
    live &= ~bits<Lane>(complete);
    if (!live) return;
    least_ = lesser(least_, value);

    const Packer<Lane> packer(live);
    const int end = children.end, rows = engine_.slot_row(0);
    packer.pack(children.at(base_row, end), base);
    packer.pack(children.at(places_row, end), places);
    for (int row = path_row; row < rows; ++row)
      packer.pack(children.at(row, end), path_[row - path_row]);
    Lane* to = children.at(rows, end);
    for (int slot = 0; slot < free; ++slot, to += 3 * Node::stride) {
      packer.pack(to + vertex_row * Node::stride, vertex_[slot]);
      packer.pack(to + delta_row * Node::stride, delta_[slot]);
      packer.pack(to + free_weight_row * Node::stride, free_weight_[slot]);
    }
    children.end += packer.count;
  }

  V bound(V base, V places) {
    const int free = free_;
    const unsigned terms = engine_.terms_;
    if (!(terms & term::rebalancing)) {
      for (int slot = 0; slot < free; ++slot) base += lesser(delta_[slot], V{});
      return base;
    }
    V twice{};
    if (terms & term::high_degree) {
      const V others = Lane(free) - places;
      for (int slot = 0; slot < free; ++slot) {
        const V on_second = greater(free_weight_[slot] - others + 1, V{});
        scratch_[slot] = greater(free_weight_[slot] - places + 1, V{}) - on_second;
        if (terms & term::joint) scratch_[slot] += 2 * delta_[slot];
        twice += on_second;
      }
      twice += sum_smallest<Lane>(scratch_, free, places);
    }
    if (!(terms & term::joint)) {
      std::copy_n(delta_, free, scratch_);
      base += sum_smallest<Lane>(scratch_, free, places);
    }
    return base + ((twice + 1) >> 1);
  }

  // In every completion rule, side 0 takes the vertices that are first in this order.
  void offer(int lane, int places, Context<Node>& context) {
    std::vector<std::pair<Weight, int>> order;
    for (int slot = 0; slot < free_; ++slot) {
      const Weight alone = (places == 1 ? 1 : -1) * free_weight_[slot][lane];
      order.emplace_back(delta_[slot][lane] + alone, int(vertex_[slot][lane]));
    }
    std::ranges::sort(order);
    Path path;
    for (int row = 0; row < Node::path_rows(n_); ++row)
      path |= Path(path_[row][lane]) << row * Node::path_bits;
    for (int index = places; index < free_; ++index) path.set(order[index].second);
    context.incumbent.offer(dense_.sides(path));
  }

  const Batched& engine_;
  const Dense& dense_;
  const int n_;
  int free_ = 0; // vertices in the subproblems being judged
  V least_;      // of their bounds
  V path_[Node::path_rows(batch_vertices)], vertex_[batch_vertices], delta_[batch_vertices],
      free_weight_[batch_vertices], edge_[batch_vertices], scratch_[batch_vertices + 3];
};

} // namespace

std::unique_ptr<Search> batched_search(std::unique_ptr<Job> job) {
  return with_narrowest_lanes<Batched>(std::move(job), 4);
}

} // namespace equicut::EQUICUT_KERNELS
