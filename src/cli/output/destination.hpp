// The destination of the results. A regular file appears whole or not at all. Standard output, a
// device or a pipe is written as the results come.
#pragma once

#include <string>

#include "cli/file.hpp"

namespace coscos::cli {

class Destination {
 public:
  explicit Destination(const std::string& path);
  // If commit() was not called, the old file stays as it was.
  ~Destination();
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;

  File& file() { return file_; }
  [[nodiscard]] bool can_seek() const { return !draft_.empty(); }

  // Starts writing the data so far to the disk, so that commit() has less to wait for.
  void flush_in_background();
  void commit();

 private:
  File open(const std::string& path);

  std::string target_, draft_;  // Both are empty if we write directly.
  File file_;
};

}  // namespace coscos::cli
