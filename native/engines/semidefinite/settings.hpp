// The engine's tuned constants. They change its speed and never its answers.
#pragma once

namespace equicut::EQUICUT_KERNELS::semidefinite::settings {

// Penalties, in units of the scales of the rows that they bind.
constexpr float inequality_penalty = 0.5;
constexpr float balance_penalty = 2;
// The least scale of a row, as a part of the median.
constexpr float scale_floor = 0.3;
// The curvature that the inequalities add to a row, as a part of their penalties.
constexpr float inequality_curvature = 0.15;

// A round is one separation, this many steps of descent, and one step of the multipliers.
constexpr int steps = 10;
constexpr int history = 3;
constexpr float multiplier_step = 1;

// For each row, a round adds up to so many triangles and longer polygons, and searches so often.
constexpr float triangles = 2;
constexpr float polygons = 2;
constexpr float attempts = 4;
constexpr float least_violation = 0.05;

// Each round, the vectors get this much noise, and axes with less than 1 / `shortness` of their
// squared length are stretched.
constexpr float noise = 0.03;
constexpr float shortness = 2000;
constexpr float stretch = 1;
// The rank starts at 16, 32 or 48 by the number of rows. It grows when too few axes are unused.
constexpr int rows_for_rank_32 = 40;
constexpr int rows_for_rank_48 = 300;
constexpr float least_unused = 4;

// Polishing starts when the estimate clears the goal by this part of the total scale, or by so
// many rounds' gain. It gives up after so many descents.
constexpr float clearance = 0.01;
constexpr float clearance_rounds = 2;
constexpr int polishes = 4;

// A subproblem is branched on when `patience` more rounds like the last would not close it.
constexpr int least_rounds = 3;
constexpr int most_rounds = 60;
constexpr float patience = 6;
constexpr float root_patience = 30;
// What one branching adds to the bound, as a part of the mean scale.
constexpr float gain_of_branching = 0.3;

} // namespace equicut::EQUICUT_KERNELS::semidefinite::settings
