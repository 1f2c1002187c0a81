#pragma once

namespace coscos::cuda {

// Whether anyone in this process has loaded and initialised NVIDIA's driver. Asking the runtime
// would do both, which is slow and spoils every later fork.
bool driver_is_initialised();

}  // namespace coscos::cuda
