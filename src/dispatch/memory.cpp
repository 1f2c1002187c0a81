#include "dispatch/memory.hpp"

#include <span>
#include <string>

namespace coscos {

std::optional<cuda::Location> resident_place(const Job& job, Backend requested) {
  cuda::Location place = cuda::locate(job.out);
  bool on_host = false;
  bool on_device = false;
  const auto note = [&](const cuda::Location& array) {
    on_host = on_host || array.memory == cuda::Memory::host;
    if (array.memory == cuda::Memory::managed) cuda::await_managed(array);
    if (array.memory != cuda::Memory::device) return;
    if (on_device && array.device != place.device) {
      throw std::invalid_argument("the arrays are on different CUDA devices; move them to one");
    }
    if (on_device && array.context != place.context && array.context != nullptr &&
        place.context != nullptr) {
      throw std::invalid_argument("the arrays are in different CUDA contexts; move them to one");
    }
    if (!on_device || place.context == nullptr) place = array;
    on_device = true;
  };
  note(place);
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
  if (on_device) return place;
  if (on_host || on_cpu || !cuda::unavailable_reason().empty()) return std::nullopt;
  return place;  // All the arrays are managed.
}

bool ready_on_host(const void* array) {
  if (!cuda::driver_is_active()) return true;
  const cuda::Location location = cuda::locate(array);
  if (location.memory == cuda::Memory::managed) cuda::await_managed(location);
  return location.memory != cuda::Memory::device;
}

std::optional<cuda::Outlier> find_outlier(const cuda::RangeCheck& check) {
  if (check.size > 0 && !ready_on_host(check.data))
    return cuda::find_outlier(check, cuda::locate(check.data));
  for (std::size_t i = 0; i < check.size; ++i) {
    if (check.has_outlier_at(i)) [[unlikely]]
      return cuda::outlier_from(check, i, check.address(i));
  }
  return std::nullopt;
}

}  // namespace coscos
