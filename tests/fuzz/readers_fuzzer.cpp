// Any bytes at all give well-formed rows or std::invalid_argument. The last byte picks the flags.
#include <sys/mman.h>

#include <cstdlib>
#include <sstream>
#include <stdexcept>

#include "cli/input/open.hpp"

namespace {

using namespace coscos::cli;

Settings settings_for(std::uint8_t choice) {
  Settings settings;
  settings.degrees = (choice & 3) == 2;
  if ((choice & 0x80) == 0) return settings;
  if ((choice & 1) != 0) settings.columns = {(choice & 2) != 0 ? "from" : "3", "1"};
  if ((choice & 4) != 0) settings.delimiter = (choice & 8) != 0 ? blanks : ';';
  if ((choice & 16) != 0) settings.decimal = ',';
  if ((choice & 32) != 0) settings.encoding = (choice & 64) != 0 ? "UTF-16" : "CP1251";
  return settings;
}

bool is_well_formed(const Rows& rows, const RowSource& source) {
  for (const auto& column : rows.columns) {
    if (!column.empty() && column.size() != rows.size()) return false;
  }
  return rows.upper.size() == rows.size() && rows.size() <= Rows::most &&
         source.where(rows.size() - 1).starts_with("input");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const Settings settings = settings_for(data[size - 1]);
  File file(memfd_create("input", 0), "input");
  file.write({reinterpret_cast<const char*>(data), size - 1});
  file.seek(0);
  try {
    std::ostringstream notes;
    const auto source = open_rows(std::move(file), settings, notes);
    for (Rows rows; source->next(rows);) {
      if (!is_well_formed(rows, *source)) std::abort();
    }
  } catch (const std::invalid_argument& error) {
    if (!std::string_view(error.what()).starts_with("input")) std::abort();
  }
  return 0;
}
