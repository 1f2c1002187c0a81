// For each line "depth width carrier" of its input, it prints the path of that composite. The
// figure of the paths takes its borders from this program.
#include <iostream>

#include "support/which_path.hpp"

int main() {
  support::Element e{coscos::Outer::expi};
  while (std::cin >> e.depth >> e.upper >> e.carrier) std::cout << support::path_of(e).name << '\n';
}
