// Counts the work of a long operation, and tells it when to give up.
#pragma once

#include <cstdint>
#include <functional>

namespace equicut {

struct Meter {
  std::function<bool()> stopping;
  std::int64_t work = 0; // in about nanoseconds
};

} // namespace equicut
