// Turns the C form of a composite into the C++ one.
#pragma once

#include "api/c/boundary.hpp"

namespace coscos::c {

inline Composite composite_of(const coscos_composite* given) {
  check_pointer("f", given, 1);
  const Composite f;
  return {static_cast<Outer>(given->outer),
          static_cast<Inner>(given->inner),
          values_of("amplitude", given->amplitude, f.amplitude),
          values_of("depth", given->depth, f.depth),
          values_of("frequency", given->frequency, f.frequency),
          values_of("phase", given->phase, f.phase),
          values_of("carrier", given->carrier, f.carrier),
          values_of("offset", given->offset, f.offset)};
}

}  // namespace coscos::c
