// Stops the compiler with one clear error if the language standard is older than C++20.
//
// The message is the name of a missing file, because that error is fatal. After #error, the
// compiler would go on and print an error for every use of std::span.
#pragma once

#if __cplusplus <= 201703L
#include <coscos needs C++20. Compile with -std=c++20, or use its C header coscos.h>
#endif
