#include "cli/file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>
#include <vector>

namespace coscos::cli {

void fail(const char* verb, const std::string& name) {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(),
                          std::string("cannot ") + verb + ' ' + name);
}

File::File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {
  if (descriptor < 0) fail("open", name_);
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

File& File::operator=(File&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  name_.swap(other.name_);
  return *this;
}

File File::temporary() {
  const std::filesystem::path directory = std::filesystem::temp_directory_path();
  std::string path = directory / "coscos-XXXXXX";
  File file(mkstemp(path.data()), "a temporary file in " + directory.string());
  unlink(path.c_str());
  return file;
}

std::optional<std::uint64_t> File::remaining() const {
  struct stat about {};
  if (fstat(descriptor_, &about) != 0 || !S_ISREG(about.st_mode)) return std::nullopt;
  const auto size = static_cast<std::uint64_t>(about.st_size);
  return size - std::min(size, position());
}

std::size_t File::read(std::span<char> into) {
  std::size_t filled = 0;
  while (filled < into.size()) {
    const ssize_t count = ::read(descriptor_, into.data() + filled, into.size() - filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) fail("read", name_);
    filled += std::max<ssize_t>(count, 0);
  }
  return filled;
}

void File::write(std::span<const char> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail("write", name_);
    bytes = bytes.subspan(std::max<ssize_t>(count, 0));
  }
}

void File::seek(std::uint64_t position) {
  if (lseek(descriptor_, static_cast<off_t>(position), SEEK_SET) < 0) fail("seek in", name_);
}

void File::copy_rest_to(File& target) {
  std::vector<char> block(std::size_t{1} << 18);
  while (const std::size_t count = read(block)) target.write({block.data(), count});
}

std::uint64_t File::position() const {
  const off_t at = lseek(descriptor_, 0, SEEK_CUR);
  if (at < 0) fail("seek in", name_);
  return at;
}

void File::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0) fail("write", name_);
}

}  // namespace coscos::cli
