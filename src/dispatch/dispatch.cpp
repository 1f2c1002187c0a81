#include "dispatch/dispatch.hpp"

#include <string>

#include "cpu/run.hpp"
#include "cpu/threads.hpp"
#include "cuda/choice.hpp"
#include "dispatch/memory.hpp"
#include "platform/environment.hpp"

namespace coscos {
namespace {

[[gnu::cold]] Backend parse_variable(const char* text) {
  try {
    return parse_backend(text);
  } catch (const std::invalid_argument& error) {
    throw BackendError(std::string("COSCOS_BACKEND: ") + error.what());
  }
}

Backend from_environment() {
  const char* text = platform::environment_variable("COSCOS_BACKEND");
  return text == nullptr || *text == '\0' ? Backend::automatic : parse_variable(text);
}

[[noreturn, gnu::cold]] void refuse_backend(Backend backend, bool in_options,
                                            std::string_view reason) {
  throw BackendError(std::string(in_options ? "" : "COSCOS_BACKEND: ") + "back end " +
                     std::string(name(backend)) + " is unavailable: " + std::string(reason));
}

// Returns the back end that the call asks for if it is usable, and otherwise `automatic`.
template <class WhyNot>
COSCOS_INLINE Backend requested_backend(const Options& options, WhyNot why_not) {
  const bool in_options = options.backend != Backend::automatic;
  const Backend backend = in_options ? options.backend : from_environment();
  if (backend == Backend::automatic) return backend;
  const std::string_view reason = why_not(backend);
  if (reason.empty()) return backend;
  if (options.fallback) return Backend::automatic;
  refuse_backend(backend, in_options, reason);
}

// On one thread. Rough: a core completes about three vector operations a nanosecond.
double nanoseconds_for(const Job& job, Backend set) {
  return job.cost.typical * static_cast<double>(job.count * job.number_size) /
         (3 * sizeof(double) * backends[index_of(set)].doubles_at_once);
}

bool worth_sending(const Job& job, double nanoseconds, int threads) {
  if (1e-9 * nanoseconds < cuda::call_seconds || !cuda::compiled())
    return false;  // decided quickly
  const std::size_t bytes = (input_arrays(job) + job.outputs) * job.number_size * job.count;
  const cuda::Workload workload{1e-9 * nanoseconds / cpu::thread_limit(threads),
                                static_cast<double>(bytes), static_cast<double>(job.count),
                                job.cost.typical, cuda::context_exists()};
  // In this order, since asking whether there is a GPU starts CUDA.
  return cuda::gpu_pays(workload) && cuda::unavailable_reason().empty();
}

Backend queue_on_stream(const Kernels& kernels, const Job& job, const Options& options) {
  const Backend asked = requested_backend(options, [](Backend) { return std::string_view{}; });
  if (asked != Backend::automatic && asked != Backend::cuda) {
    throw std::invalid_argument(std::string(asked == options.backend ? "" : "COSCOS_BACKEND: ") +
                                "back end " + std::string(name(asked)) +
                                " cannot run on a stream; use cuda or automatic");
  }
  cuda::queue(kernels.launch, job, *options.stream);
  return Backend::cuda;
}

// How many elements the GPU wrote: all, unless it failed and the CPU may do the rest.
std::size_t run_on_gpu(const Kernels& kernels, const Job& job, bool may_fall_back) {
  std::size_t done = 0;
  try {
    cuda::run_staged(kernels.launch, job, done);
  } catch (const BackendError& error) {
    if (may_fall_back) return done;
    throw BackendError(error.what() + ("; the first " + std::to_string(done)) +
                       " elements of out hold results, and the rest are unchanged");
  }
  return done;
}

}  // namespace

Backend instruction_set(const Options& options, std::string_view why_no_gpu) {
  if (options.stream) throw BackendError("a stream cannot be used: " + std::string(why_no_gpu));
  const Backend requested = requested_backend(options, [&](Backend backend) {
    return backend == Backend::cuda ? why_no_gpu : unavailable_reason(backend);
  });
  return requested == Backend::automatic ? best_cpu() : requested;
}

Backend dispatch(const Kernels& kernels, const Job& job, const Options& options) {
  if (options.stream) return queue_on_stream(kernels, job, options);
  const Backend requested = requested_backend(options, unavailable_reason);
  const bool automatic = requested == Backend::automatic;
  if (job.count == 0) return automatic ? best_cpu() : requested;

  if (cuda::driver_is_active()) {
    if (const std::optional<int> device = resident_device(job, requested)) {
      cuda::run_resident(kernels.launch, job, *device);
      return Backend::cuda;
    }
  }

  const Backend set = automatic || requested == Backend::cuda ? best_cpu() : requested;
  const cpu::Kernel kernel = kernels.cpu[index_of(set)];
  // So few elements are never worth threads or a GPU, and an estimate would be much of their time.
  if (job.count <= cpu::widest_vector && requested != Backend::cuda) {
    kernel(job, cpu::Stores::cached);
    return set;
  }
  const double nanoseconds = nanoseconds_for(job, set);
  if (requested == Backend::cuda ||
      (automatic && worth_sending(job, nanoseconds, options.threads))) {
    const std::size_t done = run_on_gpu(kernels, job, automatic || options.fallback);
    if (done == job.count) return Backend::cuda;
    // Those that are done must not run again: `out` may be their input.
    cpu::run(kernel, slice(job, done, job.count - done), nanoseconds, options.threads);
  } else {
    cpu::run(kernel, job, nanoseconds, options.threads);
  }
  return set;
}

}  // namespace coscos
