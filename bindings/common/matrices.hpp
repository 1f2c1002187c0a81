// Calls correlation() on broadcast arrays, using memory that does not grow with their size.
#pragma once

#include <functional>

#include "common/expanded.hpp"

namespace coscos::bindings {

// The destination of complex results. They are written in place if `whole` is not null, and
// otherwise one piece at a time.
struct Destination {
  std::complex<double>* whole;
  std::function<void(std::size_t first, std::span<const std::complex<double>>)> write;
};

struct Matrices {
  AntennaArray array;
  Density density;
  std::size_t clusters, count;
  std::function<void()> poll = {};  // It throws if the user has interrupted the call.

  // Throws what the library would throw for the array, the clusters and the settings.
  void check() const;

  // The inputs are those of correlation_function(), with the clusters varying fastest. It throws
  // for a bad input before it writes anything.
  void run(std::span<Expanded<double>> inputs, const Destination& out) const;
};

}  // namespace coscos::bindings
