// Passes a block of rows to the library.
#pragma once

#include <cstddef>
#include <vector>

#include "cli/rows.hpp"

namespace coscos::cli {

// Returns how many numbers make one result, which is 2 for expi and otherwise 1.
std::size_t parts_per_result(const Settings& settings);

// Returns whether the rows ask for the integral of plain cos(cos x).
bool is_core(const Settings& settings, const Rows& rows);

// Returns the integrand of rows [first, first + count).
Composite composite_of(const Settings& settings, const Rows& rows, std::size_t first,
                       std::size_t count);

// Refuses settings that no row could satisfy, before any row is read.
void check_settings(const Settings& settings);

// Fills `results` with parts_per_result() numbers for each row. It converts the limits in `rows` to
// radians, and rounds them if the precision is float. An error names its row through `source`.
Backend evaluate(const Settings& settings, const RowSource& source, Rows& rows,
                 std::vector<double>& results);

}  // namespace coscos::cli
