// Assertions that several test files use.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "coscos/coscos.hpp"

namespace support {

using Precisions = testing::Types<float, double>;
inline constexpr std::array methods{coscos::Method::exact, coscos::Method::c1, coscos::Method::c2};

template <class T>
testing::AssertionResult same_bits(const std::vector<T>& got, const std::vector<T>& expected) {
  if (got.size() != expected.size()) return testing::AssertionFailure() << "the sizes differ";
  for (std::size_t i = 0; i < got.size(); ++i) {
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the representation is the point
    if (std::memcmp(&got[i], &expected[i], sizeof(T)) != 0) {
      return testing::AssertionFailure()
             << "element " << i << " is " << got[i] << ", not " << expected[i];
    }
  }
  return testing::AssertionSuccess();
}

// The call throws an Error whose message holds `text`.
template <class Error = std::invalid_argument, class Call>
testing::AssertionResult refuses(std::string_view text, Call call) {
  try {
    call();
  } catch (const Error& error) {
    if (std::string_view(error.what()).find(text) != std::string_view::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "the message is: " << error.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

// Sets COSCOS_BACKEND for its lifetime.
struct BackendVariable {
#if defined(_WIN32)
  explicit BackendVariable(const char* value) { _putenv_s("COSCOS_BACKEND", value); }
  ~BackendVariable() { _putenv_s("COSCOS_BACKEND", ""); }
#else
  explicit BackendVariable(const char* value) { setenv("COSCOS_BACKEND", value, 1); }
  ~BackendVariable() { unsetenv("COSCOS_BACKEND"); }
#endif
  BackendVariable(const BackendVariable&) = delete;
  BackendVariable& operator=(const BackendVariable&) = delete;
};

}  // namespace support
