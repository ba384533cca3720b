// Vectors as wide as the instruction set of this translation unit, and the few operations on them
// that the compiler's vector extensions lack.
#pragma once

#include <cstdint>
#include <cstring>
#include <type_traits>

#ifdef __AVX2__
#include <immintrin.h>
#endif

namespace equicut::EQUICUT_KERNELS {

#if defined(__AVX512BW__)
constexpr int vector_bytes = 64;
#elif defined(__AVX2__)
constexpr int vector_bytes = 32;
#else
constexpr int vector_bytes = 16;
#endif

template <class Lane> struct VectorOf {
  typedef Lane Aligned __attribute__((vector_size(vector_bytes)));
};
template <class Lane> using Vector = typename VectorOf<Lane>::Aligned;
template <class Lane> constexpr int lanes = vector_bytes / sizeof(Lane);

template <class Lane> Vector<Lane> load(const Lane* from) {
  Vector<Lane> vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

template <class Lane> void store(Lane* to, Vector<Lane> vector) {
  std::memcpy(to, &vector, sizeof vector);
}

template <class Lane> Vector<Lane> splat(std::type_identity_t<Lane> value) {
  return value - Vector<Lane>{};
}

// 0, 1, 2, ...
template <class Lane> Vector<Lane> lane_numbers() {
  Vector<Lane> numbers{};
  for (int lane = 0; lane < lanes<Lane>; ++lane) numbers[lane] = Lane(lane);
  return numbers;
}

template <class V> V lesser(V a, V b) { return a < b ? a : b; }
template <class V> V greater(V a, V b) { return a > b ? a : b; }

// One bit for each lane in which a comparison held.
template <class Lane> std::uint32_t bits(Vector<Lane> held) {
#if defined(__AVX512BW__)
  if constexpr (sizeof(Lane) == 2) return _mm512_movepi16_mask(__m512i(held));
  if constexpr (sizeof(Lane) == 4) return _mm512_movepi32_mask(__m512i(held));
  return _mm512_movepi64_mask(__m512i(held));
#elif defined(__AVX2__)
  if constexpr (sizeof(Lane) == 2)
    return _mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(__m256i(held)),
                                             _mm256_extracti128_si256(__m256i(held), 1)));
  if constexpr (sizeof(Lane) == 4) return _mm256_movemask_ps(__m256(held));
  return _mm256_movemask_pd(__m256d(held));
#else
  std::uint32_t bits = 0;
  for (int lane = 0; lane < lanes<Lane>; ++lane) bits |= std::uint32_t(held[lane] & 1) << lane;
  return bits;
#endif
}

// table[index] in each lane. The table has at least one entry to spare at its end.
template <class Lane> Vector<Lane> gather(const Lane* table, Vector<Lane> index) {
#ifdef __AVX2__
  if constexpr (sizeof(Lane) < 8) {
    using Words = Vector<std::int32_t>;
    const auto words = [table](Words at) {
#ifdef __AVX512BW__
      return Words(_mm512_mask_i32gather_epi32(__m512i{}, -1, __m512i(at), table, sizeof(Lane)));
#else
      return Words(
          _mm256_i32gather_epi32(reinterpret_cast<const int*>(table), __m256i(at), sizeof(Lane)));
#endif
    };
    if constexpr (sizeof(Lane) == 4) return words(index);
    using Bits = Vector<std::uint32_t>;
    return Vector<Lane>(Bits(words(Words(index) & 0xffff) & 0xffff) |
                        Bits(words(Words(index) >> 16)) << 16);
  }
#endif
  Vector<Lane> values{};
  for (int lane = 0; lane < lanes<Lane>; ++lane) values[lane] = table[index[lane]];
  return values;
}

// values[index] in each lane.
template <class V> V permute(V values, V index) {
#ifdef __clang__
  V permuted{};
  for (unsigned lane = 0; lane < sizeof(V) / sizeof(values[0]); ++lane)
    permuted[lane] = values[index[lane]];
  return permuted;
#else
  return __builtin_shuffle(values, index);
#endif
}

// The numbers of the chosen lanes, in order, followed by numbers of other lanes.
template <class Lane> Vector<Lane> numbers_of(std::uint32_t chosen) {
#if defined(__AVX512BW__)
  const __m512i numbers = __m512i(lane_numbers<std::int32_t>());
  if constexpr (sizeof(Lane) == 2) {
    const __m512i low = _mm512_maskz_compress_epi32(chosen, numbers);
    const __m512i high = _mm512_maskz_compress_epi32(chosen >> 16, numbers);
    // The 16-bit halves of `low` that are in use, then those of `high`, counted from lane 16.
    const Vector<Lane> place = lane_numbers<Lane>();
    const Lane split = Lane(__builtin_popcount(chosen & 0xffff));
    const Vector<Lane> pick = place < split ? place * 2 : (place - split) * 2 + 32;
    const auto both = Vector<Lane>(_mm512_permutex2var_epi16(low, __m512i(pick), high));
    return place < split ? both : both + 16;
  }
  if constexpr (sizeof(Lane) == 4)
    return Vector<Lane>(_mm512_maskz_compress_epi32(chosen, numbers));
  return Vector<Lane>(_mm512_maskz_compress_epi64(chosen, __m512i(lane_numbers<Lane>())));
#else
  Lane numbers[lanes<Lane>] = {};
  for (int lane = 0, next = 0; lane < lanes<Lane>; ++lane) {
    numbers[next] = Lane(lane);
    next += chosen >> lane & 1;
  }
  return load(numbers);
#endif
}

} // namespace equicut::EQUICUT_KERNELS
