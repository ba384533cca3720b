// The engine's tuned constants. They change its speed and never its answers.
#pragma once

namespace equicut::EQUICUT_KERNELS::semidefinite::settings {

// Penalties, in units of the scales of the rows that they bind.
constexpr float inequality_penalty = 0.7;
constexpr float balance_penalty = 2;
// The least scale of a row, as a part of the median.
constexpr float scale_floor = 0.3;
// The curvature that the inequalities add to a row, as a part of their penalties.
constexpr float inequality_curvature = 0.15;

// A round is one separation, this many steps of descent, and one step of the multipliers.
constexpr int steps = 8;
constexpr int history = 3;
constexpr float multiplier_step = 1.4;

// For each row, a round adds up to so many triangles and longer polygons, and searches so often.
constexpr float triangles = 2;
constexpr float polygons = 2;
constexpr float attempts = 3;
constexpr float least_violation = 0.05;

// Each round, the vectors get this much noise, and axes with less than 1 / `shortness` of their
// squared length are stretched. Both fade within `calm_distance` of the total scale from the goal.
constexpr float noise = 0.03;
constexpr float shortness = 2000;
constexpr float stretch = 1.5;
constexpr float calm_distance = 0.002;
// The rank starts at 16, 32 or 48 by the number of rows. It grows when a certificate fails and
// less than this part of it is unused.
constexpr int rows_for_rank_32 = 40;
constexpr int rows_for_rank_48 = 300;
constexpr float least_unused = 0.12;

// Polishing starts when the estimate clears the goal by this part of the total scale, or by so
// many rounds' gain. It softens the penalties twice, and gives up after so many descents.
constexpr float clearance = 0.01;
constexpr float clearance_rounds = 2;
constexpr float softening = 0.6;
constexpr int polishes = 4;
// If one unit of weight is less than `precision` of the total scale, an estimate has to clear the
// goal by `resolution` of it.
constexpr float precision = 2e-6;
constexpr float resolution = 1e-4;

// A node is branched on when `patience` more rounds like the last would not close it. The root
// gets several times as much of everything, since all nodes inherit from it.
constexpr int least_rounds = 3;
constexpr int most_rounds = 60;
constexpr int most_stalls = 4;
constexpr float patience = 5;
constexpr int root_allowance = 4;
// What one branching adds to the Lagrangian, in leading scales, and what it costs.
constexpr float branching_gain = 1.3;
constexpr float rounds_of_a_node = 12;
// The head of a subtree of about this many nodes is worth a close certificate.
constexpr float large_subtree = 30;

} // namespace equicut::EQUICUT_KERNELS::semidefinite::settings
