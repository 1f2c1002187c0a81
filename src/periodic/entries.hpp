// The writer of one instruction set. Include this file after the header of that set, which declares
// cpu::Isa.
#pragma once

#include "periodic/cubic_rows.hpp"
#include "periodic/line_rows.hpp"
#include "periodic/range.hpp"
#include "periodic/totals.hpp"

namespace coscos::periodic {

template <Backend Set>
const RowWriter& Compiled<Set>::writer() {
  using V = cpu::Isa::Lanes<double, 1>;
  static_assert(V::size <= most_lanes);
  static constexpr RowWriter writer{V::size, range_of<V>, write_lines<V>, write_cubics<V>,
                                    add_up_table<V>};
  return writer;
}

}  // namespace coscos::periodic
