// Keeps the little-used dimensions of the vectors alive.
//
// Descent shrinks the dimensions that do not pay. When new multipliers make one pay, it has to grow
// back from almost nothing, and until it has, the slack matrix is indefinite there and no
// certificate holds. Stretching the shortest axes each round removes most of that wait.
#pragma once

#include "engines/semidefinite/iterate.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

// Adds stretch * V (I + c V'V)^-1 to the vectors V, which leaves them a little over unit length.
// Returns about how many dimensions were out of use.
float revive(Iterate& iterate, float stretch);

} // namespace equicut::EQUICUT_KERNELS::semidefinite
