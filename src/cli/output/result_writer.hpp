// Writes results as lines of text or as a one-dimensional .npy array.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "cli/output/destination.hpp"
#include "cli/settings.hpp"

namespace coscos::cli {

class ResultWriter {
 public:
  // `count` is the number of results, if that is known in advance.
  ResultWriter(const Settings& settings, std::optional<std::size_t> count);

  void write(std::span<const double> numbers);
  void commit();

 private:
  void write_text(std::span<const double> numbers);
  void write_npy_header(std::size_t count);

  Format format_;
  bool in_float_;
  std::size_t parts_;
  Destination destination_;
  std::optional<File> held_;  // It holds the data for a pipe until the count is known.
  std::size_t written_ = 0;
  std::vector<char> text_;
};

}  // namespace coscos::cli
