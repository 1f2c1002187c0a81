// Asks the operating system whether the CPU can read an address. Only the CUDA back end needs it.
#pragma once

#include <fcntl.h>
#include <unistd.h>

namespace coscos::platform {

// A system call reports an unreadable address as an error, whereas a load would crash the program.
// The answer is false if no pipe can be opened.
inline bool is_readable(const void* address) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return false;
  const bool readable = write(ends[1], address, 1) == 1;
  close(ends[0]);
  close(ends[1]);
  return readable;
}

}  // namespace coscos::platform
