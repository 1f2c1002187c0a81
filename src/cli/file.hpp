// An open file. Every failure throws an error that names the file and the cause.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace coscos::cli {

// Throws std::system_error for errno, as in "cannot write out.txt: No space left on device".
[[noreturn]] void fail(const char* verb, const std::string& name);

class File {
 public:
  // Takes ownership of the descriptor. It throws for a negative one, as from a failed open().
  File(int descriptor, std::string name);
  ~File();
  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;

  // Creates a file in TMPDIR that disappears when it is closed.
  static File temporary();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] int descriptor() const { return descriptor_; }

  // Returns the number of bytes left to read, if this is a regular file.
  [[nodiscard]] std::optional<std::uint64_t> remaining() const;

  // Fills `into` unless the file ends first, and returns how much it read.
  std::size_t read(std::span<char> into);
  void write(std::span<const char> bytes);
  void copy_rest_to(File& target);

  [[nodiscard]] std::uint64_t position() const;
  void seek(std::uint64_t position);

  // Unlike the destructor, this reports an error from a delayed write.
  void close();

 private:
  int descriptor_;
  std::string name_;
};

}  // namespace coscos::cli
