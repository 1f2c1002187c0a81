#include "dispatch/memory.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "cuda/backend.hpp"

namespace coscos {

std::optional<int> resident_device(const Job& job, Backend requested) {
  const cuda::Location out = cuda::locate(job.out);
  bool on_host = false;
  bool on_device = false;
  int device = out.device;
  const auto note = [&](cuda::Location array) {
    on_host = on_host || array.memory == cuda::Memory::host;
    if (array.memory == cuda::Memory::managed) cuda::await_managed(array);
    if (array.memory != cuda::Memory::device) return;
    if (on_device && array.device != device) {
      throw std::invalid_argument("the arrays are on different CUDA devices; move them to one");
    }
    on_device = true;
    device = array.device;
  };
  note(out);
  for (const Operand& operand : std::span(job.in, job.inputs)) {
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
  if (on_device) return device;
  if (on_host || on_cpu || !cuda::unavailable_reason().empty()) return std::nullopt;
  return device;  // all are managed
}

bool ready_on_host(const void* array) {
  if (!cuda::driver_is_active()) return true;
  const cuda::Location location = cuda::locate(array);
  if (location.memory == cuda::Memory::managed) cuda::await_managed(location);
  return location.memory != cuda::Memory::device;
}

void read_on_host(Strided<double> array,
                  const std::function<void(std::size_t, Strided<double>)>& read) {
  if (array.size == 0 || ready_on_host(array.data)) return read(0, array);
  const auto step = static_cast<std::size_t>(std::abs(array.stride));
  const std::size_t most = (std::size_t{1} << 20) / std::max<std::size_t>(step, 1) + 1;
  std::vector<double> copy;
  for (std::size_t first = 0; first < array.size; first += most) {
    const std::size_t count = std::min(most, array.size - first);
    copy.resize((count - 1) * step + 1);
    const std::size_t before = array.stride < 0 ? copy.size() - 1 : 0;
    const double* from = array.data + static_cast<std::ptrdiff_t>(first) * array.stride;
    cuda::copy_to_host(from - before, copy.data(), copy.size());
    read(first, {copy.data() + before, count, array.stride});
  }
}

}  // namespace coscos
