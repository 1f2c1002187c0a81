// The state that the C interface keeps for each thread, its options, and the functions that belong
// to no family.
#include "api/c/boundary.hpp"

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <new>

#include "coscos/cuda.hpp"

namespace coscos::c {
namespace {

static_assert(COSCOS_METHOD_FAST == static_cast<int>(Method::fast) &&
              COSCOS_BACKEND_CUDA == static_cast<int>(Backend::cuda) &&
              COSCOS_OUTER_EXPI == static_cast<int>(Outer::expi) &&
              COSCOS_INNER_SIN == static_cast<int>(Inner::sin) &&
              COSCOS_DENSITY_UNIFORM == static_cast<int>(Density::uniform));

// The buffer has a fixed size, so that reporting an error cannot fail.
thread_local char last_error[512];
thread_local Backend last_backend;

coscos_status report(coscos_status status, const char* message) {
  std::snprintf(last_error, sizeof last_error, "%s", message);
  return status;
}

// The place of a stream in `reserved`. The mark distinguishes a stream from the garbage in a struct
// that was never zeroed.
struct StreamField {
  static constexpr int first = 8, mark = 0x5354524d;  // The pointer follows the mark.
  static constexpr int size = 1 + sizeof(cuda::Stream) / sizeof(int);
};

}  // namespace

coscos_status report_success() noexcept {
  last_error[0] = '\0';
  return COSCOS_OK;
}

coscos_status report_exception() noexcept {
  try {
    throw;
  } catch (const std::invalid_argument& error) {
    return report(COSCOS_INVALID_ARGUMENT, error.what());
  } catch (const BackendError& error) {
    return report(COSCOS_BACKEND_ERROR, error.what());
  } catch (const std::bad_alloc&) {
    return report(COSCOS_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return report(COSCOS_INTERNAL_ERROR, error.what());
  } catch (...) {
    return report(COSCOS_INTERNAL_ERROR, "an unknown exception");
  }
}

void set_last_backend(Backend backend) noexcept { last_backend = backend; }

Options options_of(const coscos_options* given) {
  if (given == nullptr) return {};
  Options options{static_cast<Method>(given->method), static_cast<Backend>(given->backend),
                  given->threads, given->fallback != 0};
  coscos_options rest = *given;
  if (int* field = rest.reserved + StreamField::first; *field == StreamField::mark) {
    std::memcpy(&options.stream.emplace(), field + 1, sizeof(cuda::Stream));
    std::fill_n(field, StreamField::size, 0);
  }
  if (std::ranges::any_of(rest.reserved, [](int field) { return field != 0; })) {
    throw std::invalid_argument(
        "options.reserved is not zero; start from {0}, or use the later coscos that the program "
        "was built for");
  }
  return options;
}

Values values_of(std::string_view name, const coscos_values& given, Values by_default) {
  if (given.data == nullptr && given.count == 0) return by_default;
  const std::span<const double> all = array(name, given.data, given.count);
  return all.size() == 1 ? Values(all[0]) : Values(all);
}

}  // namespace coscos::c

using namespace coscos;
using namespace coscos::c;

const char* coscos_last_error() { return last_error; }
int coscos_last_backend() { return static_cast<int>(last_backend); }
const char* coscos_version() { return COSCOS_VERSION; }
double coscos_error_bound(int method) { return error_bound(static_cast<Method>(method)); }

coscos_status coscos_check_backend(int backend) {
  return barrier(
      [&] { derivative({}, std::span<double>(), {.backend = static_cast<Backend>(backend)}); });
}

coscos_status coscos_options_set_stream(coscos_options* options, void* stream) {
  return barrier([&] {
    check_pointer("options", options, 1);
    options->reserved[StreamField::first] = StreamField::mark;
    std::memcpy(options->reserved + StreamField::first + 1, &stream, sizeof stream);
  });
}

coscos_status coscos_cuda_load_kernels() { return barrier(cuda::load_kernels); }
coscos_status coscos_cuda_release_buffers() { return barrier(cuda::release_buffers); }
