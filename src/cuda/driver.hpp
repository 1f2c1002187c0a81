// Access to NVIDIA's driver, if the host has loaded it. Unlike the runtime, the driver answers
// queries without creating a context, and even if it is too old for our toolkit.
#pragma once

namespace coscos::cuda {

// Whether anyone in this process has loaded and initialised the driver. Asking the runtime would
// itself do both. That is slow, and makes CUDA unusable in every child that is forked later.
bool driver_is_initialised();

// The driver's functions, with the signatures of <cuda.h>. They return 0 for success.
struct Driver {
  int (*cuCtxGetCurrent)(void** context);
  int (*cuCtxSetCurrent)(void* context);
  int (*cuCtxSynchronize)();
  int (*cuCtxGetApiVersion)(void* context, unsigned* version);
  int (*cuStreamGetCtx)(void* stream, void** context);
  int (*cuPointerGetAttributes)(unsigned count, int* attributes, void** values,
                                const void* pointer);
  int (*cuPointerGetAttribute)(void* value, int attribute, const void* pointer);

  enum Status {
    not_initialised = 3,
    shutting_down = 4,
    stub_library = 34,
    invalid_context = 201,
    // Older toolkits have no names for these four errors.
    contained = 226,
    tensor_memory_leak = 721,
    mps_client_terminated = 810,
    external_device = 911
  };
  enum Attribute {
    context = 1,
    memory_type = 2,
    device_pointer = 3,
    buffer_id = 7,
    is_managed = 8,
    device_ordinal = 9,
    access_flags = 16
  };
  static constexpr unsigned host_memory = 1, device_memory = 2;
};

// Call this only after driver_is_initialised() has returned true.
const Driver& driver();

}  // namespace coscos::cuda
