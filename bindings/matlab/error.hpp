// An error on its way to the host.
#pragma once

#include <stdexcept>
#include <string>

namespace coscos::matlab {

class Error : public std::runtime_error {
 public:
  // `identifier` is a literal; docs/matlab.md lists them.
  Error(const char* identifier, const std::string& message)
      : std::runtime_error(message), identifier_(identifier) {}

  [[nodiscard]] const char* identifier() const { return identifier_; }

 private:
  const char* identifier_;
};

}  // namespace coscos::matlab
