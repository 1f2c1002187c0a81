// A libcuda.so.1 that knows only whether it has been initialised.
namespace {
int status = 3;  // CUDA_ERROR_NOT_INITIALIZED
}

extern "C" int cuInit(unsigned /*flags*/) { return status = 0; }
extern "C" int cuCtxGetCurrent(void** /*context*/) { return status; }
extern "C" int cuCtxSetCurrent(void* /*context*/) { return status; }
extern "C" int cuCtxSynchronize() { return status; }
extern "C" int cuCtxGetApiVersion() { return status; }
extern "C" int cuStreamGetCtx() { return status; }
extern "C" int cuPointerGetAttributes() { return status; }
extern "C" int cuPointerGetAttribute() { return status; }
extern "C" void shut_down() { status = 4; }  // CUDA_ERROR_DEINITIALIZED
