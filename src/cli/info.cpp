#include <iomanip>
#include <iostream>

#include "cli/commands.hpp"
#include "coscos/cuda.hpp"

namespace coscos::cli {

Exit run_info(const Settings& /*settings*/) {
  std::cout << "coscos " << version() << "\nback ends:\n" << std::left;
  for (const Backend backend : all_backends()) {
    const std::string_view reason = unavailable_reason(backend);
    std::cout << "  " << std::setw(8) << name(backend)
              << (reason.empty() ? "available" : "unavailable: ") << reason << '\n';
  }
  for (const cuda::Device& gpu : cuda::devices()) {
    std::cout << "GPU " << gpu.index << ": " << gpu.name << ", sm_" << gpu.major << gpu.minor
              << ", " << (gpu.memory >> 20) << " MiB\n";
  }
  double x = 0;
  const Backend automatic = derivative({&x, 1}, std::span(&x, 1));
  std::cout << "automatic: " << name(automatic) << "\nthreads: " << max_threads() << '\n';
  return Exit::done;
}

}  // namespace coscos::cli
