#include "cuda/pointers.hpp"

#include "cuda/contexts.hpp"
#include "cuda/driver.hpp"
#include "platform/memory.hpp"

namespace coscos::cuda {
namespace {

template <class Value>
int query(const void* pointer, int attribute, Value& value) {
  void* place = &value;
  return driver().cuPointerGetAttributes(1, &attribute, &place, pointer);
}

// Whether a kernel has failed, or the context has ended. Nothing runs in that context any more, and
// the driver may repeat the error in answer to any call.
bool is_fatal(int status) {
  return status == cudaErrorECCUncorrectable || status == cudaErrorIllegalAddress ||
         status == cudaErrorLaunchTimeout || status == cudaErrorContextIsDestroyed ||
         status == cudaErrorAssert || status == Driver::contained ||
         status == Driver::tensor_memory_leak || status == Driver::mps_client_terminated ||
         status == Driver::external_device ||
         (status >= cudaErrorHardwareStackError && status <= cudaErrorLaunchFailure);
}

}  // namespace

unsigned long long allocation_id(const void* pointer) {
  unsigned long long id = 0;
  if (!driver_is_initialised()) return 0;
  const int status = query(pointer, Driver::buffer_id, id);
  if (status == Driver::invalid_context || is_fatal(status)) return 0;
  check_driver(status, "cuPointerGetAttributes");
  return id;
}

bool is_pinned(const void* begin, std::size_t bytes) {
  unsigned type = 0;
  unsigned long long first = 0;
  unsigned long long last = 0;
  return driver_is_initialised() && query(begin, Driver::memory_type, type) == 0 &&
         type == Driver::host_memory && query(begin, Driver::buffer_id, first) == 0 &&
         query(static_cast<const char*>(begin) + bytes - 1, Driver::buffer_id, last) == 0 &&
         first == last;
}

bool is_reachable(const void* pointer) {
  const void* mapped = nullptr;
  return query(pointer, Driver::device_pointer, mapped) == 0 && mapped != nullptr;
}

// Only the singular call supports this attribute.
bool has_access(const void* pointer) {
  unsigned flags = 0;
  return driver().cuPointerGetAttribute(&flags, Driver::access_flags, pointer) == 0 && flags != 0;
}

Location locate(const void* pointer) {
  constexpr Location host{Memory::host, 0, nullptr};
  Location found = host;
  unsigned type = 0;
  unsigned managed = 0;
  int attributes[] = {Driver::memory_type, Driver::is_managed, Driver::device_ordinal,
                      Driver::context};
  void* values[] = {&type, &managed, &found.device, &found.context};
  const int status = driver().cuPointerGetAttributes(4, attributes, values, pointer);
  if (status == Driver::not_initialised || status == Driver::shutting_down ||
      status == Driver::invalid_context) {
    return host;
  }
  // The error may be that of the host's own failed kernel, which must not stop work on the CPU.
  if (status != 0 && platform::is_readable(pointer)) return host;
  check_driver(status, "cuPointerGetAttributes");
  if (type == Driver::device_memory) found.memory = Memory::device;
  if (managed != 0) found.memory = Memory::managed;
  return found;
}

void await_managed(const Location& array) {
  const auto synchronise = [] {
    const int status = driver().cuCtxSynchronize();
    if (!is_fatal(status)) check_driver(status, "cuCtxSynchronize");
  };
  void* const callers = current_context();
  if (callers != nullptr) synchronise();
  if (array.context != nullptr && array.context != callers) in_context(array.context, synchronise);
}

}  // namespace coscos::cuda
