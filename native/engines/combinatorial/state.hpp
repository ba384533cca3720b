// A partial assignment, and the sums over it that the bounds read. Vertices may be placed and
// lifted in any order, each in time proportional to its degree.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "model/problem.hpp"

namespace equicut::combinatorial {

class State {
public:
  struct Vertex {
    Weight to[2] = {0, 0};     // the paper's D_0 and D_1: weight to the vertices on each side
    Weight free_weight = 0;    // of its free edges
    Weight free_magnitude = 0; // the same, with negative edges counted as positive
    int free_degree = 0;       // counts the positive ones
    int place = 0;             // in the list of free vertices

    Weight delta() const { return to[1] - to[0]; } // its cost on side 0 less that on side 1
  };

  explicit State(const Problem& given)
      : problem(given), unit_vertices(given.unit_vertices()), sides(given.n, unassigned),
        vertices(given.n), free(given.n), room{given.capacity(0), given.capacity(1)},
        free_total(given.total) {
    std::iota(free.begin(), free.end(), 0);
    for (int vertex : free) {
      vertices[vertex].place = vertex;
      for (const Arc& arc : problem.around(vertex)) count_as_free(vertices[vertex], arc.weight, 1);
      free_weight += vertices[vertex].free_weight;
      free_magnitude += vertices[vertex].free_magnitude;
    }
    free_weight /= 2;
    free_magnitude /= 2;
    if (unit_vertices) return;
    lightest_first_ = free;
    std::ranges::sort(lightest_first_, {}, [&](int vertex) { return weight(vertex); });
  }

  void place(int vertex, int side) {
    vertices[free.back()].place = vertices[vertex].place;
    free[vertices[vertex].place] = free.back();
    free.pop_back();
    sides[vertex] = Side(side);
    account(vertex, side, 1);
  }

  void lift(int vertex) {
    account(vertex, sides[vertex], -1);
    sides[vertex] = unassigned;
    vertices[vertex].place = int(free.size());
    free.push_back(vertex);
  }

  bool is_free(int vertex) const { return sides[vertex] == unassigned; }
  Weight weight(int vertex) const { return problem.vertex_weights[vertex]; }
  Weight negative_free_weight() const { return (free_weight - free_magnitude) / 2; }
  // The least free weight that must still go to a side.
  Weight need(int side) const { return free_total - room[1 - side]; }

  // The paper's f_0 and f_1: the most free vertices that a side can still take.
  int places(int side) const {
    if (unit_vertices) return int(std::min(room[side], std::ssize(free) + Weight{0}));
    int count = 0;
    Weight left = room[side];
    for (int vertex : lightest_first_) count += is_free(vertex) && (left -= weight(vertex)) >= 0;
    return count;
  }

  const Problem& problem;
  const bool unit_vertices;
  Sides sides;
  std::vector<Vertex> vertices;
  std::vector<int> free;
  Weight room[2];                             // the weight that each side may still take
  Weight free_total;                          // of the free vertices
  Weight cut = 0;                             // between placed vertices
  Weight free_weight = 0, free_magnitude = 0; // of the edges between free vertices

private:
  static void count_as_free(Vertex& end, Weight edge, int sign) {
    end.free_weight += sign * edge;
    end.free_magnitude += sign * std::abs(edge);
    end.free_degree += sign * (edge > 0);
  }

  [[gnu::always_inline]] void account(int vertex, int side, int sign) {
    room[side] -= sign * weight(vertex);
    free_total -= sign * weight(vertex);
    cut += sign * vertices[vertex].to[1 - side];
    free_weight -= sign * vertices[vertex].free_weight;
    free_magnitude -= sign * vertices[vertex].free_magnitude;
    for (const Arc arc : problem.around(vertex)) {
      vertices[arc.to].to[side] += sign * arc.weight;
      count_as_free(vertices[arc.to], arc.weight, -sign);
    }
  }

  std::vector<int> lightest_first_;
};

} // namespace equicut::combinatorial
