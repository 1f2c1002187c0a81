#include "cli/output/destination.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>

namespace coscos::cli {
namespace {

namespace fs = std::filesystem;

std::atomic<const char*> draft_to_remove = nullptr;

void remove_draft_and_stop(int signal) {
  if (const char* path = draft_to_remove) unlink(path);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void remove_draft_on_signals() {
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE}) {
    // A signal that is ignored, as under nohup, stays ignored.
    if (std::signal(signal, remove_draft_and_stop) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

// Such a path names a file that the shell has already opened. Replacing that file would defeat a >>
// redirection.
bool names_a_descriptor(const std::string& path) {
  return path.starts_with("/dev/std") || path.starts_with("/dev/fd/") ||
         path.starts_with("/proc/self/fd/");
}

// We write to the target of a symbolic link, so that the link survives. The target need not exist
// yet.
fs::path follow_links(fs::path path) {
  while (fs::is_symlink(path)) path = path.parent_path() / fs::read_symlink(path);
  return path;
}

mode_t usual_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

Destination::Destination(const std::string& path) : file_(open(path)) {}

File Destination::open(const std::string& path) {
  if (path == "-") return {dup(STDOUT_FILENO), "standard output"};
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (!exists && (errno != ENOENT || path.empty())) fail("write", path);
  if (names_a_descriptor(path) || (exists && !S_ISREG(old.st_mode))) {
    return {::open(path.c_str(), O_WRONLY | (S_ISREG(old.st_mode) ? O_APPEND : 0)), path};
  }
  if (exists && access(path.c_str(), W_OK) != 0) fail("write", path);

  // The draft goes in the target's folder, because a rename is atomic only within one file system.
  target_ = follow_links(path);
  draft_ = fs::path(target_).parent_path() / ".coscos-XXXXXX";
  remove_draft_on_signals();
  const int descriptor = mkstemp(draft_.data());
  if (descriptor < 0) fail("create a file beside", path);
  draft_to_remove = draft_.c_str();

  // We may not be allowed to copy the owner and the mode, or the file system may have none. Neither
  // is essential.
  [[maybe_unused]] const bool same_owner =
      exists && fchown(descriptor, old.st_uid, old.st_gid) == 0;
  fchmod(descriptor, exists ? old.st_mode & 0777 : usual_mode());
  return {descriptor, path};
}

Destination::~Destination() {
  if (const char* path = draft_to_remove) unlink(path);
  draft_to_remove = nullptr;
}

void Destination::flush_in_background() {
#if defined(__linux__)
  if (can_seek()) sync_file_range(file_.descriptor(), 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

void Destination::commit() {
  if (draft_.empty()) return file_.close();
  if (fsync(file_.descriptor()) != 0) fail("write", file_.name());
  file_.close();
  if (rename(draft_.c_str(), target_.c_str()) != 0) fail("replace", file_.name());
  draft_to_remove = nullptr;
}

}  // namespace coscos::cli
