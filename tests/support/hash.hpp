// FNV-1a over results, to compare their bits between machines.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace support {

struct Hash {
  std::uint64_t value = 0xcbf29ce484222325;

  template <class T>
  void add(const std::vector<T>& results) {
    for (const std::byte byte : std::as_bytes(std::span(results))) {
      value = (value ^ static_cast<std::uint64_t>(byte)) * 0x100000001b3;
    }
  }
};

}  // namespace support
