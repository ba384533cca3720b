#include "engines/semidefinite/separation.hpp"

#include <cmath>

#include "engines/semidefinite/settings.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {
namespace {

using Integers = Vector<std::int32_t>;

// Positive floats compare as their bits do. With a row in the lowest bits, one maximum finds both
// the best value and its row.
constexpr std::int32_t row_bits = 0x7ff, magnitude_bits = 0x7fffffff;

constexpr auto larger = [](auto left, auto right) { return left > right ? left : right; };
Floats magnitude(Floats lanes) { return Floats(Integers(lanes) & magnitude_bits); }

int below(int limit, Random& random) { return int((random() >> 32) * limit >> 32); }

} // namespace

std::int64_t Separation::renew(Iterate& iterate, Random& random) {
  std::erase_if(iterate.inequalities, [](const Inequality& each) { return each.multiplier <= 0; });
  work_ = 20 * std::ssize(iterate.inequalities);
  compute_cosines(iterate);
  known_.reset(iterate.inequalities.size() +
               std::size_t((settings::triangles + settings::polygons) * rows_));
  std::erase_if(iterate.inequalities, [&](const Inequality& each) { return !known_.insert(each); });
  find_triangles(random);
  admit(iterate, settings::triangles);
  find_polygons(iterate, random);
  admit(iterate, settings::polygons);
  sort_by_size(iterate.inequalities);
  return 2 * work_;
}

// With runs of one size, the processor foresees where every loop over terms ends.
void Separation::sort_by_size(std::vector<Inequality>& inequalities) {
  std::array<int, most_terms + 3> places{};
  for (const Inequality& inequality : inequalities) ++places[inequality.size + 2];
  for (int size = 5; size <= most_terms; size += 2) places[size] += places[size - 2];
  sorted_.resize(inequalities.size());
  for (const Inequality& inequality : inequalities) sorted_[places[inequality.size]++] = inequality;
  std::swap(inequalities, sorted_);
}

[[gnu::flatten]] void Separation::compute_cosines(const Iterate& iterate) {
  rows_ = iterate.rows;
  stride_ = round_up(rows_, width);
  const int rank = iterate.rank;
  columns_.zero(rank * stride_);
  for (int row = 0; row < rows_; ++row)
    for (int index = 0; index < rank; ++index)
      columns_[index * stride_ + row] = iterate.vectors[row * rank + index];
  cosines_.resize(stride_ * stride_);
  constexpr int block = std::min(width, 8);
  for (int row = 0; row < rows_; row += block)
    for (int column = 0; column < stride_; column += width) {
      Floats sums[block] = {};
      for (int index = 0; index < rank; ++index) {
        const float* numbers = &columns_[index * stride_];
        const Floats others = *columns_.registers(index * stride_ + column);
        unrolled<block>([&](int step) { sums[step] += numbers[row + step] * others; });
      }
      unrolled<block>(
          [&](int step) { *cosines_.registers((row + step) * stride_ + column) = sums[step]; });
    }
  for (int row = 0; row < rows_; ++row) cosines_[row * stride_ + row] = 0;
  work_ += std::int64_t{rows_} * rank * (rows_ + 40) / 40;
}

// The best third row for each pair, or for a sample of the pairs if they are many.
void Separation::find_triangles(Random& random) {
  const int skip = 1 + rows_ / 150;
  const int threshold = std::bit_cast<std::int32_t>(1 + settings::least_violation / 2);
  const Integers lanes = lane_numbers<std::int32_t>();
  for (int first = 0; first < rows_; ++first)
    for (int second = first + 1 + below(skip, random); second < rows_; second += skip) {
      const float between = cosines_[first * stride_ + second];
      const Floats *left = cosines(first), *right = cosines(second);
      Integers best{};
      for (int part = second / width; part < stride_ / width; ++part) {
        const Floats excess = larger(magnitude(left[part] + right[part]) - between,
                                     magnitude(left[part] - right[part]) + between);
        best = larger(best, (Integers(excess) & ~row_bits) | (lanes + part * width));
      }
      const std::int32_t found = fold(best, larger);
      const int third = found & row_bits;
      if (found < threshold || third <= second) continue;
      const float one = cosines_[first * stride_ + third], two = cosines_[second * stride_ + third];
      const bool alike = std::abs(one + two) - between > std::abs(one - two) + between;
      Inequality triangle;
      triangle.add(Term(first));
      triangle.add(Term(second | (alike ? 0 : minus)));
      triangle.add(Term(third | ((alike ? one + two : one - two) > 0 ? minus : 0)));
      candidates_.push_back({2 * (std::bit_cast<float>(found) - 1), triangle});
    }
  work_ += std::int64_t{rows_} * rows_ / skip * (rows_ + 200) / 80;
}

void Separation::find_polygons(const Iterate& iterate, Random& random) {
  const int count = int(iterate.inequalities.size());
  if (count == 0 || rows_ <= most_terms) return;
  for (int attempt = 0; attempt < settings::attempts * rows_; ++attempt) {
    const Inequality& seed = iterate.inequalities[below(count, random)];
    const bool grow = seed.size == 3 || (seed.size < most_terms && random() % 2);
    improve(seed, seed.size + 2 * grow, random);
  }
}

// Takes `leaving_factor` times a term out of the sum, and finds the best term to put in.
Separation::Choice Separation::exchange(Term leaving, float leaving_factor) {
  const Floats* gone = cosines(row_of(leaving));
  const float factor = leaving_factor * float(sign_of(leaving));
  Integers best{}, rows = lane_numbers<std::int32_t>();
  for (int part = 0; part < stride_ / width; ++part, rows += width) {
    const Floats overlap = overlaps_.registers()[part] - factor * gone[part];
    best = larger(best, (Integers(overlap) & usable_.registers()[part]) | rows);
  }
  const int row = std::min(fold(best, larger) & row_bits, rows_ - 1);
  const float overlap = overlaps_[row] - factor * cosines_[row_of(leaving) * stride_ + row];
  work_ += 10 + stride_ / 12;
  return {Term(row | (overlap > 0 ? minus : 0)), std::abs(overlap)};
}

void Separation::include(Term term) {
  const Floats* added = cosines(row_of(term));
  const float sign = float(sign_of(term));
  for (int part = 0; part < stride_ / width; ++part)
    overlaps_.registers()[part] += sign * added[part];
  usable_[row_of(term)] = 0;
  work_ += 5 + stride_ / 16;
}

// Brings a polygon to `size` terms, then exchanges terms while that shortens their sum.
void Separation::improve(Inequality polygon, int size, Random& random) {
  constexpr std::int32_t value_bits = magnitude_bits & ~row_bits;
  overlaps_.zero(stride_);
  usable_.resize(stride_);
  std::fill_n(usable_.data(), stride_, value_bits);
  for (Term term : polygon.terms()) include(term);
  bool must_change = polygon.size == size;
  while (polygon.size < size) {
    const Term term = exchange(0, 0).term;
    polygon.add(term);
    include(term);
  }
  const auto gain_of = [&](Term term) { return -float(sign_of(term)) * overlaps_[row_of(term)]; };
  for (int place = below(size, random), unchanged = 0, tries = 0;
       unchanged < size && tries < 3 * size; place = place + 1 < size ? place + 1 : 0, ++tries) {
    Term& term = polygon.slots[place];
    const Choice choice = exchange(term, 1);
    if (must_change || choice.gain > gain_of(term) + 1e-3f) {
      include(term ^ minus);
      if (!must_change) usable_[row_of(term)] = value_bits;
      include(term = choice.term);
      unchanged = 0;
      must_change = false;
    }
    ++unchanged;
  }
  float violation = float(1 - size);
  for (Term term : polygon.terms()) violation += gain_of(term);
  if (violation > settings::least_violation) candidates_.push_back({violation, polygon});
}

// Adds the most violated of the candidates that are new.
void Separation::admit(Iterate& iterate, float per_row) {
  ranking_.clear();
  for (const Candidate& candidate : candidates_)
    ranking_.push_back(std::uint64_t{~std::bit_cast<std::uint32_t>(candidate.violation)} << 32 |
                       ranking_.size());
  std::size_t wanted = std::size_t(per_row * rows_);
  for (auto next = ranking_.begin(); wanted > 0 && next != ranking_.end();) {
    const auto last = next + std::min<std::size_t>(wanted, ranking_.end() - next);
    std::nth_element(next, last, ranking_.end());
    for (; next != last; ++next) {
      Inequality& inequality = candidates_[std::uint32_t(*next)].inequality;
      inequality.multiplier = 0;
      inequality.normalise();
      if (!known_.insert(inequality)) continue;
      iterate.inequalities.push_back(inequality);
      --wanted;
    }
    if (wanted < std::size_t(rows_ / 4)) break;
  }
  work_ += 50 * std::ssize(candidates_);
  candidates_.clear();
}

} // namespace equicut::EQUICUT_KERNELS::semidefinite
