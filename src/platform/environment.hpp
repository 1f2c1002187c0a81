// Reads an environment variable quickly enough to do so in every batch call.
#pragma once

#include <cstdlib>

#if defined(__GLIBC__)
#include <unistd.h>
#endif

namespace coscos::platform {

// This is std::getenv. glibc's own version calls strncmp for
// each variable that shares two letters with the name, which takes a third of a small batch's time.
template <std::size_t Size>
const char* environment_variable(const char (&name)[Size]) {
#if defined(__GLIBC__)
  char** const entries = environ;
  if (entries == nullptr) return nullptr;
  _Pragma("GCC unroll 8") for (char** entry = entries; *entry != nullptr; ++entry) {
    const char* text = *entry;
    if (text[0] != name[0]) [[likely]]
      continue;
    if (text[1] != name[1]) continue;
    std::size_t equal = 2;
    while (equal < Size - 1 && text[equal] == name[equal]) ++equal;
    if (equal == Size - 1 && text[equal] == '=') return text + Size;
  }
  return nullptr;
#else
  return std::getenv(name);
#endif
}

}  // namespace coscos::platform
