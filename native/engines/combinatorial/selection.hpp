// Rebalancing: the cheapest way to put the free vertices on sides, given a cost for each vertex
// on each side.
//
// Every completion pays one of the two costs for every free vertex and keeps to the sizes, so none
// pays less than this. With unit weights the least is a selection of the smallest differences.
// With vertex weights it is a knapsack, of which the fractional relaxation is a lower bound.
#pragma once

#include <utility>

#include "engines/combinatorial/state.hpp"

namespace equicut::combinatorial {

class Selection {
public:
  // `costs(vertex)` gives the costs on side 0 and on side 1.
  template <class Costs> Weight cheapest(const State& state, Costs costs) {
    items_.resize(state.free.size());
    Weight total = 0;
    for (std::size_t index = 0; index < items_.size(); ++index) {
      const auto [on_first, on_second] = costs(state.free[index]);
      total += on_second;
      items_[index] = {on_first - on_second, state.free[index]};
    }
    return total + (state.unit_vertices ? by_count(state) : by_weight(state));
  }

  // The completion that the last call implies. With vertex weights it may miss the sizes.
  void complete(Sides& sides) const {
    for (std::size_t index = 0; index < items_.size(); ++index)
      sides[items_[index].vertex] = index >= chosen_;
  }

private:
  struct Item {
    Weight difference;
    int vertex;
  };

  Weight by_count(const State& state) {
    Weight keen = 0, sum = 0;
    for (const Item& item : items_) keen += item.difference < 0;
    chosen_ = std::clamp(keen, state.need(0), state.room[0]);
    select_smallest();
    for (std::size_t index = 0; index < chosen_; ++index) sum += items_[index].difference;
    return sum;
  }

  // Quickselect whose inner loop has no branch; on these short lists it beats std::nth_element.
  void select_smallest() {
    Item *begin = items_.data(), *end = begin + items_.size(), *const border = begin + chosen_;
    for (int round = 0; begin < border && border < end; ++round) {
      if (round == 24)
        return void(std::ranges::nth_element(begin, border, end, {}, &Item::difference));
      const Weight pivot = begin[(end - begin) / 2].difference;
      Item* const below = split(begin, end, pivot);
      if (border <= below)
        end = below;
      else
        begin = split(below, end, pivot + 1);
    }
  }

  static Item* split(Item* begin, Item* end, Weight pivot) {
    for (Item* next = begin; next < end; ++next) {
      const Item item = std::exchange(*next, *begin);
      *begin = item;
      begin += item.difference < pivot;
    }
    return begin;
  }

  // Takes vertices in order of cost per weight: while they gain and fit, and while side 0 is short.
  Weight by_weight(const State& state) {
    const auto rank = [&](const Item& item) {
      return state.weight(item.vertex) > 0 ? 0 : item.difference < 0 ? -1 : 1;
    };
    std::ranges::sort(items_, [&](const Item& a, const Item& b) {
      if (rank(a) || rank(b)) return rank(a) < rank(b);
      return Wide{a.difference} * state.weight(b.vertex) <
             Wide{b.difference} * state.weight(a.vertex);
    });
    Weight keen = 0, sum = 0;
    for (const Item& item : items_) keen += item.difference < 0 ? state.weight(item.vertex) : 0;
    Weight left = std::clamp(keen, state.need(0), state.room[0]);
    for (chosen_ = 0; chosen_ < items_.size() && rank(items_[chosen_]) < 1; ++chosen_) {
      const auto [difference, vertex] = items_[chosen_];
      if (state.weight(vertex) > left) {
        const Wide part = Wide{difference} * left;
        return sum + Weight(part / state.weight(vertex)) + (part % state.weight(vertex) > 0);
      }
      sum += difference;
      left -= state.weight(vertex);
    }
    return sum;
  }

  std::vector<Item> items_;
  std::size_t chosen_ = 0; // the first items go to side 0
};

} // namespace equicut::combinatorial
