// What the command line asks for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "coscos/coscos.hpp"

namespace coscos::cli {

enum class Precision { float32, float64 };

struct Settings {
  Options options;
  std::optional<Precision> precision;
  std::optional<double> lower, upper;

  // Random intervals.
  std::optional<std::size_t> count;
  double bound = 100;
  std::uint64_t seed = 1;
};

}  // namespace coscos::cli
