// Opens the user's file of intervals. Bad input throws std::invalid_argument, naming the place.
#pragma once

#include <iosfwd>
#include <memory>
#include <string_view>

#include "cli/file.hpp"
#include "cli/rows.hpp"

namespace coscos::cli {

// Opens settings.input, and prints any notes on standard error.
std::unique_ptr<RowSource> open_rows(const Settings& settings);

// Distinguishes .npy from text by the content, and not by the name. `settings` and `notes` must
// outlive the result.
std::unique_ptr<RowSource> open_rows(File file, const Settings& settings, std::ostream& notes);

// Each of these readers takes a file whose first bytes have already been read.
constexpr std::string_view npy_magic = "\x93NUMPY";
std::unique_ptr<RowSource> open_npy(File file, const Settings& settings);
std::unique_ptr<RowSource> open_text(File file, std::string_view start, const Settings& settings,
                                     std::ostream& notes);

}  // namespace coscos::cli
