// Allocations that may be too large, by us or by the host.
#pragma once

#include <functional>
#include <string>

namespace coscos::matlab {

#if defined(COSCOS_FOR_OCTAVE)
constexpr bool is_octave = true;
#else
constexpr bool is_octave = false;
#endif

// Calls `use`, which allocates about so many bytes. If they do not fit, or if `use` fails, it
// throws an Error with the identifier coscos:outOfMemory, whose message starts with what `subject`
// returns.
void allocate(double bytes, const std::function<void()>& use,
              const std::function<std::string()>& subject);

}  // namespace coscos::matlab
