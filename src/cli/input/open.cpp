#include "cli/input/open.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <iostream>
#include <stdexcept>
#include <utility>

namespace coscos::cli {

std::unique_ptr<RowSource> open_rows(const Settings& settings) {
  const std::string path = settings.input.value_or("-");
  File file = path == "-" ? File(dup(STDIN_FILENO), "standard input")
                          : File(open(path.c_str(), O_RDONLY), path);
  return open_rows(std::move(file), settings, std::cerr);
}

std::unique_ptr<RowSource> open_rows(File file, const Settings& settings, std::ostream& notes) {
  std::string start(npy_magic.size(), '\0');
  start.resize(file.read(start));
  if (start == npy_magic) return open_npy(std::move(file), settings);

  static constexpr std::pair<std::string_view, std::string_view> others[] = {
      {"PK\x03\x04", "a zip archive, such as .xlsx or .npz; save it as CSV or .npy"},
      {"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"},
      {"\x1f\x8b", "compressed; pipe it through zcat into --input -"},
  };
  for (const auto& [magic, advice] : others) {
    if (start.starts_with(magic))
      throw std::invalid_argument(file.name() + " is " + std::string(advice));
  }
  return open_text(std::move(file), start, settings, notes);
}

}  // namespace coscos::cli
