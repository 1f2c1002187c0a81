// Finds the loads and stores of a kernel that its device could not make.
//
// With -fsanitize=kernel-address, GCC calls the functions below before each access, and links no
// runtime of its own. A kernel may use its stack, the program's constants, and what its device can
// reach.
#include <cstdint>

#include "stand_in.hpp"

namespace stand_in {
namespace {

// The top of the running kernel's stack, or null outside a kernel.
thread_local const char* kernel_stack = nullptr;

#if defined(COSCOS_WATCHES_KERNELS)
extern "C" char __executable_start[], _end[];  // The linker defines these.

void watch(const char* address, std::size_t bytes) {
  const char* const top = kernel_stack;
  if (top == nullptr || (address < top && address > __builtin_frame_address(0))) return;
  if (address >= __executable_start && address < _end) return;
  kernel_stack = nullptr;  // The check may itself call instrumented code.
  check_device_access(address, bytes);
  kernel_stack = top;
}
#endif

}  // namespace

void run_watched(void (*kernel)(), const void* argument, void (*call)(void (*)(), const void*)) {
  constexpr std::size_t most_argument_bytes = 4096;
  kernel_stack = static_cast<const char*>(argument) + most_argument_bytes;
  call(kernel, argument);
  kernel_stack = nullptr;
}

#if defined(COSCOS_WATCHES_KERNELS)
const bool watches_kernels = true;

// NOLINTBEGIN(bugprone-reserved-identifier): GCC's names
#define COSCOS_ACCESS(size)                                                       \
  void __asan_load##size##_noabort(const char* address) { watch(address, size); } \
  void __asan_store##size##_noabort(const char* address) { watch(address, size); }
extern "C" {
COSCOS_ACCESS(1)
COSCOS_ACCESS(2)
COSCOS_ACCESS(4)
COSCOS_ACCESS(8)
COSCOS_ACCESS(16)
void __asan_loadN_noabort(const char* address, std::size_t bytes) { watch(address, bytes); }
void __asan_storeN_noabort(const char* address, std::size_t bytes) { watch(address, bytes); }
void __asan_handle_no_return() {}
void __asan_before_dynamic_init(const char* /*module*/) {}
void __asan_after_dynamic_init() {}
}
// NOLINTEND(bugprone-reserved-identifier)
#else
const bool watches_kernels = false;
#endif

}  // namespace stand_in
