#include "results.hpp"

#include <cstdlib>
#include <fstream>

#include "error.hpp"

namespace coscos::matlab {
namespace {

// Octave copies a result when the call returns.
#if defined(COSCOS_FOR_OCTAVE)
constexpr double copies = 2;
#else
constexpr double copies = 1;
#endif

// Linux grants more than it has, and then kills the host. Elsewhere these files do not exist.
double bytes_available() {
  double kibibytes = 0;
  std::ifstream memory("/proc/meminfo");
  for (std::string word; memory >> word;) {
    double value = 0;
    if ((word == "MemAvailable:" || word == "SwapFree:") && memory >> value) kibibytes += value;
  }
  double most = kibibytes > 0 ? 1024 * kibibytes : 0x1p62;
  for (const char* container :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (double limit = 0; std::ifstream(container) >> limit) most = std::min(most, limit);
  }
  return most;
}

// The host's own refusal would carry its identifier, and might not unwind our frames.
bool fits(double bytes) {
  if (bytes < 0x1p26) return true;
  if (bytes > bytes_available()) return false;
  void* volatile trial = std::malloc(static_cast<std::size_t>(bytes));
  const bool granted = trial != nullptr;
  std::free(trial);
  return granted;
}

}  // namespace

mxArray* make_result(const Size& size, mxClassID kind, mxComplexity complexity,
                     const std::function<std::string()>& cause) {
  const double each = (kind == mxSINGLE_CLASS ? 4 : 8) * (complexity == mxCOMPLEX ? 2 : 1);
  Size filled = size;  // an empty array's other dimensions must fit too
  std::ranges::replace(filled, 0U, 1U);
  if (count_of(filled) > PTRDIFF_MAX ||
      !fits(copies * each * static_cast<double>(count_of(size)))) {
    throw Error("coscos:outOfMemory", "the result would be " + text_of(size) + ", from " + cause() +
                                          "; that does not fit in memory, so make it in parts");
  }
  std::vector<mwSize> dimensions(size.begin(), size.end());
  return mxCreateUninitNumericArray(static_cast<mwSize>(size.size()), dimensions.data(), kind,
                                    complexity);
}

bindings::Destination destination_of(mxArray* result) {
#if MX_HAS_INTERLEAVED_COMPLEX
  return {reinterpret_cast<std::complex<double>*>(mxGetComplexDoubles(result)), {}};
#else
  return {nullptr, [re = mxGetPr(result), im = mxGetPi(result)](std::size_t first, auto values) {
            const auto* parts =
                reinterpret_cast<const double*>(values.data());  // so that it vectorises
            for (std::size_t i = 0; i < values.size(); ++i) {
              re[first + i] = parts[2 * i];
              im[first + i] = parts[2 * i + 1];
            }
          }};
#endif
}

}  // namespace coscos::matlab
