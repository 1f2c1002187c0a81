// What the C functions for a Periodic and for a PeriodicArray share.
#pragma once

#include <cstring>

#include "api/c/boundary.hpp"
#include "coscos/cuda.hpp"
#include "coscos/periodic_array.hpp"

struct coscos_periodic {
  coscos::Periodic object;
};

struct coscos_periodic_array {
  coscos::PeriodicArray object;
};

namespace coscos::c {

template <class Handle, class Make>
coscos_status make_handle(Handle** made, Make make) {
  return barrier([&] {
    check_pointer("made", made, 1);
    *made = nullptr;
    *made = new Handle{make()};
  });
}

inline const Periodic& object_of(const coscos_periodic* f) {
  check_pointer("f", f, 1);
  return f->object;
}

inline const PeriodicArray& object_of(const coscos_periodic_array* all) {
  check_pointer("all", all, 1);
  return all->object;
}

template <class Handle>
coscos_status from_bytes(const void* bytes, std::size_t size, Handle** made) {
  return make_handle(made, [&] {
    return decltype(Handle::object)::from_bytes(
        array("bytes", static_cast<const std::byte*>(bytes), size));
  });
}

template <class Handle>
coscos_status to_bytes(const Handle* handle, void* bytes, std::size_t capacity, std::size_t* size) {
  return barrier([&] {
    check_pointer("size", size, 1);
    const std::vector<std::byte> stored = object_of(handle).to_bytes();
    *size = stored.size();
    if (bytes == nullptr) return;
    if (capacity < stored.size()) {
      throw std::invalid_argument("capacity is " + std::to_string(capacity) + ", but " +
                                  std::to_string(stored.size()) + " bytes are needed");
    }
    std::memcpy(bytes, stored.data(), stored.size());
  });
}

}  // namespace coscos::c
