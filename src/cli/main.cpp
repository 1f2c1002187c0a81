#include <cerrno>
#include <csignal>
#include <exception>
#include <iostream>
#include <new>
#include <system_error>

#include "cli/commands.hpp"

int main(int argc, char** argv) {
  using coscos::cli::Exit;
  // A closed pipe ends the program quietly, even if its parent ignores that signal.
  std::signal(SIGPIPE, SIG_DFL);
  // Exceeding a limit on file size then becomes an ordinary error, which we report and clean up
  // after.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const Exit exit = coscos::cli::run_command_line(argc, argv);
    if (!std::cout.flush()) {
      throw std::system_error(errno, std::generic_category(), "cannot write standard output");
    }
    return static_cast<int>(exit);
  } catch (const std::bad_alloc&) {
    std::cerr << "coscos: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "coscos: " << error.what() << '\n';
  }
  return static_cast<int>(Exit::error);
}
