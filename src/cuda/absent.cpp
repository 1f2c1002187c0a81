// The CUDA back end of a CPU-only build.
#include <string>

#include "cuda/backend.hpp"

namespace coscos::cuda {
namespace {

[[noreturn]] void refuse() {
  throw BackendError("back end cuda is unavailable: " + std::string(unavailable_reason()));
}

}  // namespace

bool compiled() noexcept { return false; }
std::vector<Device> devices() { return {}; }
void release_buffers() {}

std::string_view unavailable_reason() { return "not compiled in; build with -DCOSCOS_CUDA=ON"; }
bool started() { return false; }
bool driver_is_active() { return false; }
Location locate(const void* /*pointer*/) { refuse(); }
void copy_to_host(const double* /*from*/, double* /*to*/, std::size_t /*count*/) { refuse(); }

template <class T>
void launch(const Job<T>& /*job*/, Stream /*stream*/) {
  refuse();
}
template <class T>
void run_resident(Job<T> /*job*/, int /*device*/) {
  refuse();
}
template <class T>
void run_staged(Job<T> /*job*/, std::size_t& /*done*/) {
  refuse();
}

template void launch(const Job<float>&, Stream);
template void launch(const Job<double>&, Stream);
template void run_resident(Job<float>, int);
template void run_resident(Job<double>, int);
template void run_staged(Job<float>, std::size_t&);
template void run_staged(Job<double>, std::size_t&);

}  // namespace coscos::cuda
