#include "dispatch.hpp"

#include <cstdlib>
#include <optional>
#include <string>

#include "arguments.hpp"
#include "cpu/run.hpp"
#include "cuda/backend.hpp"
#include "cuda/choice.hpp"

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

// The device that holds the job's arrays, if they are not for the CPU to read.
template <class T>
std::optional<int> resident_device(const Job<T>& job, Backend requested) {
  if (!cuda::driver_is_active()) return std::nullopt;
  const cuda::Location out = cuda::locate(job.out);
  bool on_host = false;
  bool on_device = false;
  int device = out.device;
  const auto note = [&](cuda::Location array) {
    on_host = on_host || array.memory == cuda::Memory::host;
    if (array.memory != cuda::Memory::device) return;
    if (on_device && array.device != device) {
      throw std::invalid_argument("the arrays are on different CUDA devices; move them to one");
    }
    on_device = true;
    device = array.device;
  };
  note(out);
  for (const Operand<T>& operand : job.in) {
    if (operand.data != nullptr) note(cuda::locate(operand.data));
  }

  const bool on_cpu = requested != Backend::automatic && requested != Backend::cuda;
  if (on_device && on_host) {
    throw std::invalid_argument(
        "some arrays are in device memory and some in host memory; move them to one side");
  }
  if (on_device && on_cpu) {
    throw std::invalid_argument("the arrays are in device memory, which back end " +
                                std::string(name(requested)) +
                                " cannot read; use cuda or automatic");
  }
  return on_host || on_cpu ? std::nullopt : std::optional(device);
}

template <class T>
bool worth_sending(const Job<T>& job, double operations, int threads) {
  const auto arrays = static_cast<double>(input_arrays(job) + job.outputs);
  const cuda::Workload workload{1e-9 * cpu::nanoseconds_on_one_thread<T>(cpu::best(), operations) /
                                    cpu::thread_limit(threads),
                                arrays * sizeof(T) * static_cast<double>(job.count), operations,
                                cuda::started()};
  // In this order, since asking whether there is a GPU starts CUDA.
  return cuda::gpu_pays(workload) && cuda::unavailable_reason().empty();
}

}  // namespace

template <class T>
Backend dispatch(const Job<T>& job, double operations, const Options& options) {
  const Backend requested = requested_backend(options);
  const bool automatic = requested == Backend::automatic;
  if (job.count == 0) return automatic ? cpu::best().backend : requested;

  if (const std::optional<int> device = resident_device(job, requested)) {
    cuda::run_resident(job, *device);
    return Backend::cuda;
  }

  // Elements already written. They must not run again: `out` may be their input.
  std::size_t done = 0;
  if (requested == Backend::cuda ||
      (automatic && worth_sending(job, operations, options.threads))) {
    try {
      cuda::run_staged(job, done);
      return Backend::cuda;
    } catch (const BackendError& error) {
      if (!automatic && !options.fallback) {
        throw BackendError(error.what() + ("; the first " + std::to_string(done)) +
                           " elements of out hold results, and the rest are unchanged");
      }
    }
  }
  const auto& set = automatic || requested == Backend::cuda ? cpu::best() : *cpu::find(requested);
  cpu::run(set, slice(job, done, job.count - done), operations, options.threads);
  return set.backend;
}

template Backend dispatch(const Job<float>&, double, const Options&);
template Backend dispatch(const Job<double>&, double, const Options&);

std::string_view unavailable_reason(Backend backend) {
  if (backend == Backend::automatic) return {};
  if (backend == Backend::cuda) return cuda::unavailable_reason();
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
