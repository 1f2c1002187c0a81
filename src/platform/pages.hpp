// Asks the operating system for large pages.
#pragma once

#include <cstddef>
#include <cstdint>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace coscos::platform {

// Call this before the memory is first written. With small pages, filling a large block is mostly
// page faults, and each random read of it misses the TLB.
inline void prefer_large_pages([[maybe_unused]] std::byte* memory,
                               [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
  constexpr std::size_t large_page = std::size_t{2} << 20;
  if (bytes < 2 * large_page) return;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(memory) % large_page;
  madvise(memory + skipped, (bytes - skipped) / large_page * large_page, MADV_HUGEPAGE);
#endif
}

}  // namespace coscos::platform
