// Every engine, by name and instruction set.
#pragma once

#include "search/search.hpp"

namespace equicut {

using Factory = std::unique_ptr<Search>(std::unique_ptr<Job>);

// Engines with vector kernels exist once for each instruction set.
#define EQUICUT_VECTOR_ENGINES(kernels)                                                            \
  namespace kernels {                                                                              \
  Factory batched_search, semidefinite_search, table_search;                                       \
  }
EQUICUT_VECTOR_ENGINES(portable)
EQUICUT_VECTOR_ENGINES(avx2)
EQUICUT_VECTOR_ENGINES(avx512)

Factory flow_search, multilevel_search;
Factory combinatorial_search;

// The instruction sets that this processor has, the widest last.
std::vector<std::string> available_kernels();
Factory* find_engine(const std::string& engine, const std::string& kernels);

} // namespace equicut
