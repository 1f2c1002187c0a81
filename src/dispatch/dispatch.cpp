#include "dispatch/dispatch.hpp"

#include <string>

#include "cpu/run.hpp"
#include "cpu/threads.hpp"
#include "dispatch/estimate.hpp"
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

bool worth_sending(const Job& job, Backend set, int threads) {
  if (!cuda::compiled() || 1e-9 * nanoseconds_for(job, set) < cuda::call_seconds) return false;
  // The question whether there is a GPU comes last, because asking it starts CUDA.
  return cuda::gpu_pays(
             workload_of(job, set, cpu::thread_limit(threads), cuda::context_exists())) &&
         cuda::unavailable_reason().empty();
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

// Returns how many elements the GPU wrote. That is all of them, unless it failed and the CPU may do
// the rest.
std::size_t run_on_gpu(const Kernels& kernels, const Job& job, int threads, bool may_fall_back) {
  cuda::Progress progress;
  try {
    cuda::run_staged(kernels.launch, job, cpu::thread_limit(threads), progress);
  } catch (const BackendError& error) {
    if (may_fall_back) return progress.done;
    const std::string uncertain =
        "the next " + std::to_string(progress.uncertain) + " may be partly written, ";
    throw BackendError(error.what() + ("; the first " + std::to_string(progress.done)) +
                       " elements of out hold results, " +
                       (progress.uncertain > 0 ? uncertain : "") + "and the rest are unchanged");
  }
  return progress.done;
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
    if (const std::optional<cuda::Location> place = resident_place(job, requested)) {
      cuda::run_resident(kernels.launch, job, *place);
      return Backend::cuda;
    }
  }

  const Backend set = automatic || requested == Backend::cuda ? best_cpu() : requested;
  const cpu::Kernel kernel = kernels.cpu[index_of(set)];
  // So few elements are never worth threads or a GPU. Even estimating their cost would slow them
  // noticeably.
  if (job.count <= cpu::widest_vector && requested != Backend::cuda) {
    kernel(job, cpu::Stores::cached);
    return set;
  }
  const double nanoseconds = nanoseconds_for(job, set);
  if (requested == Backend::cuda || (automatic && worth_sending(job, set, options.threads))) {
    const std::size_t done =
        run_on_gpu(kernels, job, options.threads, automatic || options.fallback);
    if (done == job.count) return Backend::cuda;
    // The elements that the GPU has finished must not run again, because `out` may be their input.
    cpu::run(kernel, slice(job, done, job.count - done), nanoseconds, options.threads);
  } else {
    cpu::run(kernel, job, nanoseconds, options.threads);
  }
  return set;
}

}  // namespace coscos
