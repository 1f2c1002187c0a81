// The search for the worst input: random draws, and then hill climbing from the worst of them.
#pragma once

#include <array>
#include <cstdio>
#include <map>
#include <sstream>
#include <string>

#include "support/intervals.hpp"

namespace sweep {

using support::Random;

// The errors at one input, each with the label of its path, method or function. An input outside
// the promised range has none.
using Errors = std::vector<std::pair<std::string, double>>;

struct Task {
  std::string name;
  std::size_t draws;
  double limit = 1;  // The errors are shares of the bound, or ULP if this is 4.
};

// Returns true if every sweep of its part stays within its bound.
bool plain(std::size_t pairs);
bool periodics(std::size_t count);
bool families(std::size_t pairs, const std::string& only);

// Changes x in any one of its digits, and in those below it.
template <class T>
void nudge(T& x, Random& random) {
  x = static_cast<T>(x * (1 + random.magnitude(-std::numeric_limits<T>::digits, -3)));
}

template <class Input>
struct Worst {
  double error = 0;
  Input input{};
};

// Keeps the three worst inputs of each label, the worst first.
template <class Input>
class Leaders : public std::map<std::string, std::array<Worst<Input>, 3>> {
 public:
  void offer(const std::string& label, const Worst<Input>& found) {
    auto& kept = (*this)[label];
    if (!(found.error > kept.back().error)) return;
    kept.back() = found;
    std::ranges::sort(kept, std::greater{}, &Worst<Input>::error);
  }
};

// `draw(random, index)` makes an input, `measure(input)` gives its Errors, and `move(input,
// random)` changes it a little. Climbing takes as many steps as there are draws, up to 1e5 from
// each start.
template <class Draw, class Measure, class Move>
bool search(const Task& task, Draw draw, Measure measure, Move move) {
  using Input = std::invoke_result_t<Draw, Random&, std::size_t>;
  const std::size_t block = std::clamp<std::size_t>(task.draws / 256, 1, 1 << 14);
  Leaders<Input> leaders;
#pragma omp parallel for schedule(dynamic)
  for (std::size_t first = 0; first < task.draws; first += block) {
    Random random(1000 + first);
    Leaders<Input> own;
    for (std::size_t i = first; i < std::min(first + block, task.draws); ++i) {
      const Input input = draw(random, i);
      for (const auto& [label, error] : measure(input))
        own.offer(label, {std::isnan(error) ? HUGE_VAL : error, input});
    }
#pragma omp critical
    for (const auto& [label, kept] : own) {
      for (const auto& found : kept) leaders.offer(label, found);
    }
  }

  std::vector<std::pair<std::string, Worst<Input>>> starts;
  for (const auto& [label, kept] : leaders) {
    for (const auto& found : kept) {
      if (found.error > 0) starts.emplace_back(label, found);
    }
  }
  Leaders<Input> climbed = leaders;
#pragma omp parallel for schedule(dynamic)
  for (std::size_t k = 0; k < starts.size(); ++k) {
    Worst<Input> best = starts[k].second;
    Random random(k);
    for (std::size_t step = 0; step < std::min<std::size_t>(task.draws / starts.size(), 100'000);
         ++step) {
      Input next = best.input;
      move(next, random);
      for (const auto& [label, error] : measure(next)) {
        if (label == starts[k].first && !(error <= best.error))
          best = {std::isnan(error) ? HUGE_VAL : error, next};
      }
    }
#pragma omp critical
    climbed.offer(starts[k].first, best);
  }

  std::printf("%s: %zu draws, errors %s\n", task.name.c_str(), task.draws,
              task.limit == 1 ? "as shares of the bound" : "in ULP");
  bool passed = true;
  for (const auto& [label, kept] : climbed) {
    std::ostringstream input;
    input.precision(17);
    input << kept[0].input;
    std::printf("  %-27s drawn %.2f  climbed %.2f  %s\n", label.c_str(), leaders[label][0].error,
                kept[0].error, input.str().c_str());
    passed = passed && kept[0].error <= task.limit;
  }
  std::fflush(stdout);
  return passed;
}

}  // namespace sweep
