// Where results go. A regular file appears whole or not at all; standard output, a device or a
// pipe is written as we go.
#pragma once

#include <string>

#include "cli/file.hpp"

namespace coscos::cli {

class Destination {
 public:
  explicit Destination(const std::string& path);
  // Without a commit, the old file stays as it was.
  ~Destination();
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;

  File& file() { return file_; }
  [[nodiscard]] bool can_seek() const { return !draft_.empty(); }

  // Starts what has been written on its way to the disk, so that commit() waits less.
  void flush_in_background();
  void commit();

 private:
  File open(const std::string& path);

  std::string target_, draft_;  // both empty when we write directly
  File file_;
};

}  // namespace coscos::cli
