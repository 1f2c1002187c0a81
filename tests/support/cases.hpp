// Reads the tables under tests/data.
#pragma once

#include <cstdlib>
#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace support {

const char* data_folder();

struct Case {
  std::string line;
  std::map<std::string, std::string> text;  // by column

  [[nodiscard]] double number(const std::string& column) const {
    return std::strtod(text.at(column).c_str(), nullptr);
  }
  [[nodiscard]] long double precise(const std::string& column) const {
    return std::strtold(text.at(column).c_str(), nullptr);
  }
};

inline std::vector<Case> read_cases(const std::string& name) {
  std::ifstream file(data_folder() + ('/' + name));
  std::string header;
  std::getline(file, header);
  std::vector<Case> cases;
  for (std::string line; std::getline(file, line);) {
    Case& row = cases.emplace_back(Case{line, {}});
    std::istringstream columns(header);
    std::istringstream cells(line);
    for (std::string column; std::getline(columns, column, ',');) {
      std::getline(cells, row.text[column], ',');
    }
  }
  if (cases.empty()) throw std::runtime_error(name + " holds no cases");
  return cases;
}

}  // namespace support
