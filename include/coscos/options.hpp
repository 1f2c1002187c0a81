// Where and how a batch runs.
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
  /// At most this many; 0 follows OpenMP.
  int threads = 0;
  /// If `backend` is unavailable, take the best that is, rather than throw.
  bool fallback = false;
  /// If set, the batch is queued on this stream of the current device, and nothing is copied,
  /// allocated or waited for. The arrays must be the device's to use; a value in one that would
  /// otherwise be refused gives NaN. A CPU back end, or a missing GPU, is then an error.
  std::optional<cuda::Stream> stream = std::nullopt;
};

/// A back end cannot be used, or failed. The message says why.
class COSCOS_API BackendError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Every back end but `automatic`, usable or not; and every method.
COSCOS_API std::vector<Backend> all_backends();
COSCOS_API std::vector<Method> all_methods();

/// The back ends usable here and now; never `automatic`. Asking initialises CUDA, if present.
COSCOS_API std::vector<Backend> available_backends();

/// Why `backend` cannot be used here and now; empty if it can.
COSCOS_API std::string_view unavailable_reason(Backend backend);

/// The enumerator's name, such as "avx2".
COSCOS_API std::string_view name(Backend backend);
COSCOS_API std::string_view name(Method method);

/// The inverses of name(). They throw std::invalid_argument, listing the choices.
COSCOS_API Backend parse_backend(std::string_view text);
COSCOS_API Method parse_method(std::string_view text);

/// The most threads that a batch started from this thread may use.
COSCOS_VERSIONED_API int max_threads(const Options& options = {});

/// Of the library, as "major.minor.patch".
COSCOS_API std::string_view version() noexcept;

}  // namespace coscos
