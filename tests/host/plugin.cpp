#include <coscos/coscos.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

// A batch that is worth sharing among threads. True if it is right.
extern "C" bool integrate_many(int threads) {
  std::vector<double> out(1 << 18);
  coscos::integrate({}, 0, 1, out, {.threads = threads});
  return std::all_of(out.begin(), out.end(),
                     [](double x) { return std::abs(x - 0.659781053601222) < 1e-15; });
}

extern "C" int thread_limit() { return coscos::max_threads(); }
