// Hands a block of rows to the library.
#pragma once

#include <cstddef>
#include <vector>

#include "cli/rows.hpp"

namespace coscos::cli {

// How many numbers make a result: 2 for expi.
std::size_t parts_per_result(const Settings& settings);

// Whether the core calls serve: the integral of cos(cos x) itself.
bool is_core(const Settings& settings, const Rows& rows);

// The integrand of rows [first, first + count).
Composite composite_of(const Settings& settings, const Rows& rows, std::size_t first,
                       std::size_t count);

// Refuses settings that no row could satisfy, before any is read.
void check_settings(const Settings& settings);

// Sets `results` to parts_per_result() numbers a row. It turns the rows' limits into radians, and
// in float rounds them. `source` names a row at fault.
Backend evaluate(const Settings& settings, const RowSource& source, Rows& rows,
                 std::vector<double>& results);

}  // namespace coscos::cli
