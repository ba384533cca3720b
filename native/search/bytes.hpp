// Arrays of plain values as bytes and back, for hints and an engine's memory.
#pragma once

#include <bit>
#include <cstring>
#include <ranges>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace equicut {

static_assert(std::endian::native == std::endian::little, "stored searches are little-endian");

template <std::ranges::contiguous_range Values> std::string to_bytes(const Values& values) {
  const std::span bytes = std::as_bytes(std::span(values));
  return bytes.empty() ? ""
                       : std::string(reinterpret_cast<const char*>(bytes.data()), bytes.size());
}

template <class Value> std::vector<Value> from_bytes(std::string_view bytes) {
  if (bytes.size() % sizeof(Value)) throw std::invalid_argument("a stored array is cut short");
  std::vector<Value> values(bytes.size() / sizeof(Value));
  if (!values.empty()) std::memcpy(values.data(), bytes.data(), bytes.size());
  return values;
}

} // namespace equicut
