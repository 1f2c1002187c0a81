// A program that is compiled with -fno-exceptions -fno-rtti sees errors through the C interface.
#include <coscos/coscos.h>
#include <coscos/coscos.hpp>

#include <array>
#include <cstring>

int main() {
  std::array<double, 2> x{1, 2};
  coscos::integrate(0, x, x);
  coscos_options options{};
  options.threads = -1;
  const coscos_status status = coscos_derivative_f64(x.data(), x.data(), x.size(), &options);
  const bool told = status == COSCOS_INVALID_ARGUMENT &&
                    std::strstr(coscos_last_error(), "threads is -1") != nullptr;
  return told && x[1] == coscos::integrate(0, 2) ? 0 : 1;
}
