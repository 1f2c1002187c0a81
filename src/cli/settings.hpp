// What the command line asks for.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coscos/coscos.hpp"

namespace coscos::cli {

// A parameter of a composite. Each has a flag, and may also be a column of the input.
struct Parameter {
  std::string_view name;
  Values Composite::*member;
};
inline constexpr std::array<Parameter, 6> parameters{{
    {"amplitude", &Composite::amplitude},
    {"depth", &Composite::depth},
    {"frequency", &Composite::frequency},
    {"phase", &Composite::phase},
    {"carrier", &Composite::carrier},
    {"offset", &Composite::offset},
}};

enum class Precision { float32, float64 };
enum class Format { text, npy };
enum class Rule { gauss, simpson };

// The delimiter that stands for any run of spaces and tabs.
constexpr char blanks = ' ';

struct Settings {
  Options options;
  std::optional<Method> only_method;  // `throughput` times every method unless this is set.
  Precision precision = Precision::float64;

  Outer outer = Outer::cos;
  Inner inner = Inner::cos;
  std::array<std::optional<double>, parameters.size()> given;
  bool mean = false;

  std::optional<double> lower, upper;
  bool degrees = false;  // Whether the limits are in degrees.

  // These settings are for random intervals.
  std::optional<std::size_t> count;
  double bound = 100;
  std::uint64_t seed = 1;

  // These settings are for files. The name "-" means standard input or output.
  std::optional<std::string> input;
  std::string output = "-";
  std::optional<Format> format;
  std::vector<std::string> columns;  // It holds no name or two.
  std::optional<char> delimiter, decimal;
  std::string encoding;

  Rule rule = Rule::gauss;
  double tolerance = 1e-10;
  bool json = false;
};

}  // namespace coscos::cli
