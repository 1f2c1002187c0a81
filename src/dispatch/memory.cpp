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

void read_on_host(std::span<const double> array,
                  const std::function<void(std::size_t, std::span<const double>)>& read) {
  if (array.empty() || ready_on_host(array.data())) return read(0, array);
  std::vector<double> copy(std::min(array.size(), std::size_t{1} << 20));
  for (std::size_t first = 0; first < array.size(); first += copy.size()) {
    copy.resize(std::min(copy.size(), array.size() - first));
    cuda::copy_to_host(array.data() + first, copy.data(), copy.size());
    read(first, copy);
  }
}

}  // namespace coscos
