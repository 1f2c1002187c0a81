// Lets Ctrl-C stop a long call. MATLAB has no documented way to ask for it, so this works only in
// Octave.
#pragma once

#if defined(COSCOS_FOR_OCTAVE)
#include <quit.h>
#endif

namespace coscos::matlab {

// The gateway lets this exception pass through to the host.
#if defined(COSCOS_FOR_OCTAVE)
using Interrupt = octave::interrupt_exception;
inline void check_for_interrupt() { octave_quit(); }
#else
struct Interrupt {};
inline void check_for_interrupt() {}
#endif

}  // namespace coscos::matlab
