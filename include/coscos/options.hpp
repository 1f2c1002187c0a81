// The options that say where and how a batch runs.
#pragma once

#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "coscos/export.h"
#include "coscos/method.hpp"

struct CUstream_st;

namespace coscos {

namespace cuda {
/// The same type as cudaStream_t.
using Stream = CUstream_st*;
}  // namespace cuda

enum class Backend { automatic, scalar, avx2, avx512, neon, cuda };

struct Options {
  Method method = Method::exact;
  /// The environment variable COSCOS_BACKEND, if set, replaces `automatic`.
  Backend backend = Backend::automatic;
  /// A call uses at most this many threads. 0 follows OpenMP. Pass 1 inside your own thread pool.
  int threads = 0;
  /// If this is true and `backend` is unavailable, the call takes the best available back end and
  /// does not throw.
  bool fallback = false;
  /// If this is set, the batch is queued on that stream, with no copy, allocation or wait. The
  /// device must be able to use the arrays. A value in an array that would otherwise be refused
  /// gives NaN. It is an error to name a CPU back end, or to have no GPU.
  std::optional<cuda::Stream> stream = std::nullopt;
};

/// The error for a back end that cannot be used or has failed. The message says why.
class COSCOS_API BackendError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// These list every back end except `automatic`, usable or not, and every method.
COSCOS_API std::vector<Backend> all_backends();
COSCOS_API std::vector<Method> all_methods();

/// Returns the back ends that are usable now, without `automatic`. It initialises CUDA, if that is
/// present.
COSCOS_API std::vector<Backend> available_backends();

/// Returns why `backend` cannot be used now, or an empty string if it can.
COSCOS_API std::string_view unavailable_reason(Backend backend);

/// Returns the enumerator's name, such as "avx2".
COSCOS_API std::string_view name(Backend backend);
COSCOS_API std::string_view name(Method method);

/// These are the inverses of name(). For an unknown name they throw std::invalid_argument, which
/// lists the choices.
COSCOS_API Backend parse_backend(std::string_view text);
COSCOS_API Method parse_method(std::string_view text);

/// Returns the most threads that a batch started from this thread may use.
COSCOS_VERSIONED_API int max_threads(const Options& options = {});

/// Returns the version of the library, as "major.minor.patch".
COSCOS_API std::string_view version() noexcept;

}  // namespace coscos
