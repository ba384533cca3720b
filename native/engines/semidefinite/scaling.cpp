#include "engines/semidefinite/scaling.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "engines/semidefinite/iterate.hpp"
#include "engines/semidefinite/settings.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

void Scaling::build(const Remainder& remainder) {
  const int rows = remainder.rows();
  std::uint64_t bits = 1;
  for (const Arc& link : remainder.links) bits |= std::uint64_t(std::abs(link.weight));
  unit = double(std::bit_floor(bits));

  Weight free_weight = 0;
  for (int row = 1; row < rows; ++row) free_weight += remainder.balance[row];
  vertex_unit = free_weight > 0 ? double(free_weight) / (rows - 1) : 1;
  slack = float(double(remainder.slack) / vertex_unit);
  balance.clear();
  for (Weight weight : remainder.balance) balance.push_back(float(double(weight) / vertex_unit));

  measure_rows(remainder);
  settle_scales();
  balance.insert(balance.end(), spare_rows, slack / spare_rows);
}

// A dense graph's costs are mostly a multiple of the squared imbalance, which is zero wherever the
// sizes are met. That multiple, found by least squares, is left out of the scales.
void Scaling::measure_rows(const Remainder& remainder) {
  const int rows = remainder.rows();
  std::vector<double> squares(rows), overlaps(rows);
  double length = 0, overlap = 0, pairs = 0;
  for (int row = 0; row < rows; ++row) {
    for (const Arc& link : remainder.around(row)) {
      const double weight = double(link.weight) * (1 / unit);
      squares[row] += weight * weight;
      overlaps[row] += weight * balance[link.to];
    }
    const double square = double(balance[row]) * balance[row];
    overlap += overlaps[row] *= balance[row];
    pairs += 2 * square * length;
    length += square;
  }
  // Where the sizes are loose, nothing holds the imbalance at zero, and no cost cancels.
  const double tightness = std::max(0.0, 1 - 4.0 * slack / rows);
  const double shift = overlap > 0 && pairs > 0 ? tightness * overlap / pairs : 0;

  scales.clear();
  for (int row = 0; row < rows; ++row) {
    const double square = double(balance[row]) * balance[row];
    const double shifted =
        squares[row] - 2 * shift * overlaps[row] + shift * shift * square * (length - square);
    scales.push_back(float(std::sqrt(std::max(shifted, 1e-4 * squares[row]))));
  }
}

void Scaling::settle_scales() {
  std::vector<float> linked = scales;
  std::erase(linked, 0.0f);
  if (linked.empty()) linked.push_back(1);
  const auto median = linked.begin() + linked.size() / 2;
  std::ranges::nth_element(linked, median);
  const float floor = std::max(settings::scale_floor * *median, 1e-5f);
  total_scale = 0;
  for (float& scale : scales) total_scale += scale = std::max(scale, floor);
  double cubes = 0, fourths = 0;
  for (double scale : std::span(scales).subspan(1)) {
    cubes += scale * scale * scale;
    fourths += scale * scale * scale * scale;
  }
  leading_scale = fourths / cubes;
  scales.insert(scales.end(), spare_rows, floor * std::max(1.0f, slack / spare_rows));
}

} // namespace equicut::EQUICUT_KERNELS::semidefinite
