#include "engines/semidefinite/revival.hpp"

#include "engines/semidefinite/settings.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {
namespace {

// The sum of `count` rows of `source`, each times its factor. The factors lie `stride` apart.
template <int Rank>
Row<Rank> weighted_sum(const float* source, int count, const float* factors, int stride) {
  Row<Rank> even{}, odd{};
  int row = 0;
  for (; row + 1 < count; row += 2) {
    even = even + Row<Rank>::load(source + row * Rank) * factors[row * stride];
    odd = odd + Row<Rank>::load(source + (row + 1) * Rank) * factors[(row + 1) * stride];
  }
  if (row < count) even = even + Row<Rank>::load(source + row * Rank) * factors[row * stride];
  return even + odd;
}

// Gauss-Jordan elimination in place. A positive definite matrix needs no pivoting.
template <int Rank> void invert(float* matrix) {
  for (int pivot = 0; pivot < Rank; ++pivot) {
    float multiples[Rank];
    for (int row = 0; row < Rank; ++row)
      multiples[row] = std::exchange(matrix[row * Rank + pivot], float(row == pivot));
    const Row<Rank> scaled = Row<Rank>::load(matrix + pivot * Rank) * (1 / multiples[pivot]);
    for (int row = 0; row < Rank; ++row)
      (Row<Rank>::load(matrix + row * Rank) - scaled * multiples[row]).store(matrix + row * Rank);
    scaled.store(matrix + pivot * Rank);
  }
}

template <int Rank> [[gnu::flatten]] float revive_at_rank(float* vectors, int rows, float stretch) {
  Buffer<float> buffer;
  buffer.resize(Rank * Rank);
  float* matrix = buffer.data();
  const float factor = settings::shortness / float(rows);
  for (int axis = 0; axis < Rank; ++axis) {
    (weighted_sum<Rank>(vectors, rows, vectors + axis, Rank) * factor).store(matrix + axis * Rank);
    matrix[axis * Rank + axis] += 1;
  }
  invert<Rank>(matrix);
  for (float* vector = vectors; vector < vectors + rows * Rank; vector += Rank)
    (Row<Rank>::load(vector) + weighted_sum<Rank>(matrix, Rank, vector, 1) * stretch).store(vector);
  float unused = 0;
  for (int axis = 0; axis < Rank; ++axis) unused += matrix[axis * Rank + axis];
  return unused;
}

} // namespace

float revive(Iterate& iterate, float stretch) {
  return with_rank(iterate.rank, [&]<int Rank>() {
    return revive_at_rank<Rank>(iterate.vectors.data(), iterate.rows, stretch);
  });
}

} // namespace equicut::EQUICUT_KERNELS::semidefinite
