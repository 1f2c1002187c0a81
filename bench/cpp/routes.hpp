// A route search in which each road has its own speed for each hour of the day.
#pragma once

#include <cmath>
#include <queue>
#include <random>
#include <vector>

namespace bench {

// A town on a torus. Four roads leave each crossing, and each takes 1 to 30 minutes.
struct Roads {
  static constexpr std::size_t side = 50, crossings = side * side, count = 4 * crossings;
  static constexpr long hours = 24;

  std::vector<double> speeds = std::vector<double>(count * hours);  // in km/h
  std::vector<double> lengths = std::vector<double>(count);         // in km

  Roads() {
    std::mt19937_64 engine(1);
    for (double& speed : speeds) speed = std::uniform_real_distribution<double>(20, 60)(engine);
    for (double& length : lengths) length = std::uniform_real_distribution<double>(1, 10)(engine);
  }

  // Returns when the last crossing is reached from the first, by Dijkstra's algorithm.
  // arrival(road, time, length) is when a car that enters the road at that time leaves it.
  template <class Arrival>
  [[nodiscard]] double latest_arrival(Arrival arrival) const {
    using Visit = std::pair<double, std::size_t>;
    std::vector<double> earliest(crossings, HUGE_VAL);
    std::priority_queue<Visit, std::vector<Visit>, std::greater<>> queue;
    double latest = earliest[0] = 21;
    for (queue.emplace(latest, 0); !queue.empty();) {
      const auto [time, from] = queue.top();
      queue.pop();
      if (time > earliest[from]) continue;
      latest = time;
      std::size_t road = 4 * from;
      for (const std::size_t step : {std::size_t{1}, side, crossings - 1, crossings - side}) {
        const std::size_t to = (from + step) % crossings;
        const double then = arrival(road, time, lengths[road]);
        if (then < earliest[to]) queue.emplace(earliest[to] = then, to);
        ++road;
      }
    }
    return latest;
  }
};

}  // namespace bench
