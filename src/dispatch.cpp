#include "dispatch.hpp"

#include <cstdlib>
#include <string>

#include "arguments.hpp"
#include "cpu/run.hpp"

namespace coscos {
namespace {

Backend from_environment() {
  const char* text = std::getenv("COSCOS_BACKEND");
  if (text == nullptr || *text == '\0') return Backend::automatic;
  try {
    return parse_backend(text);
  } catch (const std::invalid_argument& error) {
    throw BackendError(std::string("COSCOS_BACKEND: ") + error.what());
  }
}

// A usable back end, or `automatic`.
Backend requested_backend(const Options& options) {
  const bool in_options = options.backend != Backend::automatic;
  const Backend backend = in_options ? options.backend : from_environment();
  const std::string_view reason = unavailable_reason(backend);
  if (reason.empty()) return backend;
  if (options.fallback) return Backend::automatic;
  throw BackendError(std::string(in_options ? "" : "COSCOS_BACKEND: ") + "back end " +
                     std::string(name(backend)) + " is unavailable: " + std::string(reason));
}

}  // namespace

template <class T>
Backend dispatch(const Job<T>& job, double operations, const Options& options) {
  const Backend requested = requested_backend(options);
  const auto& set = requested == Backend::automatic ? cpu::best() : *cpu::find(requested);
  if (job.count > 0) cpu::run(set, job, operations, options.threads);
  return set.backend;
}

template Backend dispatch(const Job<float>&, double, const Options&);
template Backend dispatch(const Job<double>&, double, const Options&);

std::string_view unavailable_reason(Backend backend) {
  if (backend == Backend::automatic) return {};
  const cpu::InstructionSet* set = cpu::find(backend);
  if (set == nullptr) return "it is not compiled in for this processor architecture";
  return set->supported() ? std::string_view{} : set->if_unsupported;
}

std::vector<Backend> available_backends() {
  std::vector<Backend> backends{Backend::scalar, Backend::avx2, Backend::avx512, Backend::neon,
                                Backend::cuda};
  std::erase_if(backends, [](Backend backend) { return !unavailable_reason(backend).empty(); });
  return backends;
}

int max_threads(const Options& options) {
  check_threads(options.threads);
  return cpu::thread_limit(options.threads);
}

}  // namespace coscos
