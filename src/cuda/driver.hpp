// NVIDIA's driver, if the host has loaded it. Unlike the runtime, it answers questions without
// creating a context, and even when it is too old for our toolkit.
#pragma once

namespace coscos::cuda {

// Whether anyone in this process has loaded and initialised the driver. Asking the runtime would
// do both, which is slow and spoils every later fork.
bool driver_is_initialised();

// As <cuda.h> declares them; 0 is success.
struct Driver {
  int (*cuCtxGetCurrent)(void** context);
  int (*cuCtxSetCurrent)(void* context);
  int (*cuCtxSynchronize)();
  int (*cuCtxGetApiVersion)(void* context, unsigned* version);
  int (*cuStreamGetCtx)(void* stream, void** context);
  int (*cuPointerGetAttributes)(unsigned count, int* attributes, void** values,
                                const void* pointer);

  enum Status {
    not_initialised = 3,
    shutting_down = 4,
    stub_library = 34,
    invalid_context = 201,
    invalid_handle = 400,
    context_is_destroyed = 709
  };
  enum Attribute {
    context = 1,
    memory_type = 2,
    device_pointer = 3,
    buffer_id = 7,
    is_managed = 8,
    device_ordinal = 9
  };
  static constexpr unsigned host_memory = 1, device_memory = 2;
};

// Only once driver_is_initialised().
const Driver& driver();

}  // namespace coscos::cuda
