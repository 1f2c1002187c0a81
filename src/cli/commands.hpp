// The subcommands. Each throws on bad usage or input.
#pragma once

#include "cli/settings.hpp"

namespace coscos::cli {

enum class Exit { done = 0, check_failed = 1, error = 2 };

Exit run_integrate(const Settings& settings);
Exit run_check(const Settings& settings);
Exit run_paper(const Settings& settings);
Exit run_info(const Settings& settings);
Exit run_throughput(const Settings& settings);

// Parses the command line, and runs the subcommand that it names.
Exit run_command_line(int argc, const char* const* argv);

}  // namespace coscos::cli
