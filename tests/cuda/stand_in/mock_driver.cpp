// A libcuda.so.1 that knows only whether it has been initialised.
namespace {
int status = 3;  // CUDA_ERROR_NOT_INITIALIZED
}

// NOLINTBEGIN(readability-identifier-naming): CUDA's own names
extern "C" int cuInit(unsigned /*flags*/) { return status = 0; }
extern "C" int cuCtxGetCurrent(void** /*context*/) { return status; }
// NOLINTEND(readability-identifier-naming)
