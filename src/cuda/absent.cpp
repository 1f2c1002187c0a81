// The CUDA back end of a CPU-only build.
#include "cuda/absent.hpp"

#include <string>

namespace coscos::cuda {

void refuse() {
  throw BackendError("back end cuda is unavailable: " + std::string(unavailable_reason()));
}

bool compiled() noexcept { return false; }
std::vector<Device> devices() { return {}; }
void load_kernels() { refuse(); }
void release_buffers() {}

std::string_view unavailable_reason() { return "not compiled in; build with -DCOSCOS_CUDA=ON"; }
bool context_exists() { return false; }
bool driver_is_active() { return false; }
Location locate(const void* /*pointer*/) { refuse(); }
void await_managed(const Location& /*array*/) { refuse(); }
std::optional<Outlier> find_outlier(const RangeCheck& /*check*/, const Location& /*array*/) {
  refuse();
}

const void* lend_copy(const SharedData& /*shared*/) { refuse(); }
void forget_copies(const SharedData& /*shared*/) noexcept {}

void queue(Launch /*launch*/, const Job& /*job*/, Stream /*stream*/) { refuse(); }
void run_resident(Launch /*launch*/, const Job& /*job*/, const Location& /*place*/) { refuse(); }
void run_staged(Launch /*launch*/, const Job& /*job*/, int /*threads*/, Progress& /*progress*/) {
  refuse();
}

}  // namespace coscos::cuda
