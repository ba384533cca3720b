#include "engines/semidefinite/relaxation.hpp"

#include <cmath>

#include "engines/semidefinite/revival.hpp"
#include "engines/semidefinite/settings.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

// The two options let tests starve the relaxation.
Relaxation::Relaxation(const Job& job, const Remainder& remainder, Random& random)
    : remainder_(remainder), random_(random), steps_(int(job.option("steps", settings::steps))),
      most_rounds_(int(job.option("rounds", settings::most_rounds))) {}

void Relaxation::begin(Node& node, Context<Node>& context) {
  scaling_.build(remainder_);
  lagrangian_.set_costs(remainder_, scaling_);
  descent_.forget();
  const int rows = remainder_.rows();
  const int rank = rows < settings::rows_for_rank_32   ? 16
                   : rows < settings::rows_for_rank_48 ? 32
                                                       : 48;
  if (node.iterate.rows == 0) node.iterate.start(rows, rank, random_);
  context.tally.work += 5 * std::ssize(remainder_.links) + 100 * rows;
}

void Relaxation::advance(Node& node, Context<Node>& context) {
  Progress& progress = node.progress;
  if (progress.polishes == 0) prepare_round(node, context);
  descend(node, context);
  const double needed = goal(context.cutoff());
  if (clears(progress, needed)) {
    certificate_.build(remainder_, scaling_, node.iterate, dual_);
    if (prove(node, 0.999 * (certificate_.ceiling() - needed), context)) return;
    if (++progress.polishes <= settings::polishes) return;
    ++progress.stalls;
  }
  progress.polishes = 0;
  lagrangian_.step_multipliers(node.iterate, dual_);
}

void Relaxation::prepare_round(Node& node, Context<Node>& context) {
  Iterate& iterate = node.iterate;
  if (node.progress.rounds > 0) context.tally.work += separation_.renew(iterate, random_);
  const bool crowded = revive(iterate) < settings::least_unused;
  iterate.shake(settings::noise, random_);
  context.tally.work += iterate.rank * iterate.rank * (iterate.rows + iterate.rank) / 6;
  if (crowded && node.progress.stalls > 0 && iterate.rank < largest_rank) {
    iterate.change_rank(iterate.rank + rank_step, random_);
    descent_.forget();
    node.progress.stalls = 0;
  }
}

void Relaxation::descend(Node& node, Context<Node>& context) {
  lagrangian_.begin(node.iterate, settings::inequality_penalty, point_);
  const int evaluations = descent_.minimise(lagrangian_, point_, steps_);
  lagrangian_.finish(node.iterate, dual_);
  context.tally.work += (evaluations + 2) * lagrangian_.evaluation_work();

  Progress& progress = node.progress;
  const double estimate = (double(remainder_.base) + descent_.value * scaling_.unit / 2) / 2;
  if (progress.polishes == 0) {
    const double gain = estimate - progress.estimate;
    progress.gain = progress.rounds < 2 ? std::abs(gain) : (progress.gain + gain) / 2;
    ++progress.rounds;
  }
  progress.estimate = estimate;
}

bool Relaxation::clears(const Progress& progress, double needed) const {
  if (progress.polishes > 0) return dual_.value > needed;
  return dual_.value > needed + std::min(settings::clearance * scaling_.total_scale,
                                         settings::clearance_rounds * 4 *
                                             std::max(progress.gain, 0.0) / scaling_.unit);
}

// In the units of the dual. Energies are whole, so a bound need only pass the one below.
double Relaxation::goal(Weight cutoff) const {
  return 2 * (double(remainder_.energy_to_reach(cutoff)) - 0.999) / scaling_.unit;
}

double Relaxation::gap(Weight cutoff) const {
  return (goal(cutoff) - descent_.value) * scaling_.unit / 4;
}

bool Relaxation::worth_continuing(const Node& node, Weight cutoff) const {
  const Progress& progress = node.progress;
  const bool root = progress.depth == 0;
  if (progress.polishes > 0) return true;
  if (progress.rounds >= most_rounds_ * (root ? 3 : 1)) return false;
  if (progress.rounds < settings::least_rounds * (root ? 3 : 1)) return true;
  return gap(cutoff) <
         std::max(0.0, progress.gain) * (root ? settings::root_patience : settings::patience);
}

bool Relaxation::prove(Node& node, double loss, Context<Node>& context) {
  const auto energy = certificate_.prove(loss, [&] { return context.stopping(); });
  context.tally.work += std::exchange(certificate_.work, 0);
  if (energy) node.bound = std::max(node.bound, remainder_.cut_bound(*energy));
  return energy.has_value();
}

// The loss that worked last time is the first guess, so this takes about two factorisations.
void Relaxation::certify(Node& node, Context<Node>& context) {
  const double useful = dual_.value - goal(node.bound + 1);
  double loss = std::max(node.progress.loss / 1.5, 1e-4) * scaling_.total_scale;
  node.progress.loss = float(loss / scaling_.total_scale);
  if (!(loss < useful)) return;
  certificate_.build(remainder_, scaling_, node.iterate, dual_);
  while (loss < useful && !context.stopping() && !prove(node, loss, context)) loss *= 2;
  node.progress.loss = float(loss / scaling_.total_scale);
}

} // namespace equicut::EQUICUT_KERNELS::semidefinite
