// Finds inequalities that the vectors violate: triangles by enumeration, and longer ones by local
// search from those that already bind.
#pragma once

#include "engines/semidefinite/iterate.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

class Separation {
public:
  // Drops the inequalities that do not bind and adds violated ones. Returns the work.
  std::int64_t renew(Iterate& iterate, Random& random);

private:
  struct Candidate {
    float violation;
    Inequality inequality;
  };
  struct Choice {
    Term term;
    float gain; // the size of its inner product with the other terms
  };

  void compute_cosines(const Iterate& iterate);
  void find_triangles(Random& random);
  void find_polygons(const Iterate& iterate, Random& random);
  void improve(Inequality polygon, int size, Random& random);
  Choice exchange(Term leaving, float leaving_factor);
  void include(Term term);
  void admit(Iterate& iterate, float per_row);
  void sort_by_size(std::vector<Inequality>& inequalities);

  const Floats* cosines(int row) const { return cosines_.registers(row * stride_); }

  int rows_ = 0, stride_ = 0;
  Buffer<float> cosines_;  // of every two vectors, with zeros on the diagonal
  Buffer<float> columns_;  // the vectors, transposed
  Buffer<float> overlaps_; // of each vector with the sum of the polygon in hand
  Buffer<std::int32_t> usable_;
  std::vector<Candidate> candidates_;
  std::vector<std::uint64_t> ranking_;
  std::vector<Inequality> sorted_;
  InequalitySet known_;
  std::int64_t work_ = 0;
};

} // namespace equicut::EQUICUT_KERNELS::semidefinite
