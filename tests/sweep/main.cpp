// The long accuracy sweep behind scripts/sweep. It prints the worst input of each method, path or
// function, and fails if one is past its bound.
#include "sweep/search.hpp"

int main(int argc, char** argv) {
  const auto pairs = static_cast<std::size_t>(argc > 1 ? std::strtod(argv[1], nullptr) : 1e9);
  const std::string part = argc > 2 ? argv[2] : "";
  const std::array<std::string, 9> parts{"",        "plain",       "families",    "composite",
                                         "descent", "expectation", "correlation", "vonmises",
                                         "periodic"};
  if (pairs == 0 || std::ranges::count(parts, part) == 0) {
    std::fputs("Give a count and a part, as the first lines of scripts/sweep describe.\n", stderr);
    return 2;
  }
  bool passed = part == "plain" || sweep::families(pairs, part == "families" ? "" : part);
  if (part.empty() || part == "plain") passed = sweep::plain(pairs) && passed;
  return passed ? 0 : 1;
}
