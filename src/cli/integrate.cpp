#include <iostream>

#include "cli/commands.hpp"
#include "cli/number.hpp"

namespace coscos::cli {
namespace {

template <class T>
void print_integral(T lower, T upper, const Options& options) {
  T result = 0;
  integrate({&lower, 1}, {&upper, 1}, std::span(&result, 1), options);
  std::cout << to_text(result) << '\n';
}

}  // namespace

Exit run_integrate(const Settings& settings) {
  if (!settings.upper) throw std::invalid_argument("integrate needs LOWER and UPPER");
  if (settings.precision == Precision::float32) {
    print_integral(to_float(*settings.lower), to_float(*settings.upper), settings.options);
  } else {
    print_integral(*settings.lower, *settings.upper, settings.options);
  }
  return Exit::done;
}

}  // namespace coscos::cli
