// What all the C functions share. They turn pointers into views on the way in, and exceptions into
// status codes on the way out.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "api/arguments.hpp"
#include "coscos/coscos.h"

namespace coscos::c {

// Records the outcome of a call for coscos_last_error(), and returns its status. The second
// function must be called from inside a catch block.
coscos_status report_success() noexcept;
coscos_status report_exception() noexcept;

void set_last_backend(Backend backend) noexcept;
Options options_of(const coscos_options* given);
Values values_of(std::string_view name, const coscos_values& given, Values by_default);

// Runs `call`, and lets no exception reach the C caller.
template <class Call>
coscos_status barrier(Call call) noexcept {
  try {
    call();
    return report_success();
  } catch (...) {
    return report_exception();
  }
}

template <class Call>
coscos_status batch(const coscos_options* options, Call call) {
  set_last_backend(Backend::automatic);
  return barrier([&] { set_last_backend(call(options_of(options))); });
}

template <class T>
std::span<T> array(std::string_view name, T* data, std::size_t count) {
  check_pointer(name, data, count);
  if (count > PTRDIFF_MAX / sizeof(T)) {
    throw std::invalid_argument("the count of " + std::string(name) +
                                " is larger than any array; was it negative?");
  }
  return {data, count};
}

}  // namespace coscos::c
