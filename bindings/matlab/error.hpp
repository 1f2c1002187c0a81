// An exception that carries the identifier and the message of an error for the host.
#pragma once

#include <stdexcept>
#include <string>

namespace coscos::matlab {

class Error : public std::runtime_error {
 public:
  // `identifier` must be a string literal. docs/matlab.md lists the identifiers.
  Error(const char* identifier, const std::string& message)
      : std::runtime_error(message), identifier_(identifier) {}

  [[nodiscard]] const char* identifier() const { return identifier_; }

 private:
  const char* identifier_;
};

}  // namespace coscos::matlab
