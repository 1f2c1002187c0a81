// The stored form of a Periodic. Format 1 is a sequence of 64-bit words, each little-endian:
//
//   the text "coscosPF", and the number of the format, as an integer;
//   the doubles origin, period, terms, value_exponent, error, and negative_at or NaN;
//   the doubles of Pieces::numbers;
//   the 64-bit FNV-1a hash of all the bytes before it.
//
// The unit of the positions follows from the period, so unit_exponent() is part of the format.
// Every later format keeps the first two words.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <stdexcept>
#include <string>

#include "coscos/kernel/periodic/rows.hpp"
#include "periodic/pieces.hpp"

namespace coscos::periodic {
namespace {

constexpr std::uint64_t magic_word = 0x4650736f63736f63;
constexpr std::uint64_t current_format = 1;
constexpr std::size_t word_bytes = 8;
constexpr std::size_t header_words = 8;

std::uint64_t checksum(std::span<const std::byte> bytes) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const std::byte byte : bytes)
    hash = (hash ^ static_cast<std::uint64_t>(byte)) * 0x100000001b3;
  return hash;
}

void require_whole(bool holds, const char* fault) {
  if (holds) return;
  throw std::invalid_argument(std::string("the stored Periodic is damaged: ") + fault +
                              "; make it again from its function or table");
}

// The kernels trust these facts when they index the table.
void check_pieces(const Pieces& pieces) {
  const std::size_t length = 1 + pieces.terms;
  require_whole(
      pieces.numbers.size() % length == 0 && pieces.size() > 0 && pieces.size() <= max_rows,
      "its length is wrong");
  require_whole(pieces.numbers[0] == pieces.domain.origin, "its first piece is not at the origin");
  for (std::size_t i = 0; i < pieces.numbers.size(); i += length) {
    const double end =
        i + length < pieces.numbers.size() ? pieces.numbers[i + length] : pieces.domain.end;
    require_whole(pieces.numbers[i] < end, "its pieces are out of order");
    double size = 0;
    for (int k = pieces.terms; k > 0; --k)
      size = size * (end - pieces.numbers[i]) + std::abs(pieces.numbers[i + k]);
    require_whole(size < 0x1p128, "a coefficient is out of range");
  }
}

}  // namespace

std::vector<std::byte> encode(const Pieces& pieces) {
  std::vector<std::byte> bytes;
  bytes.reserve((header_words + pieces.numbers.size() + 1) * word_bytes);
  const auto put = [&](auto value) {
    const auto word = std::bit_cast<std::uint64_t>(value);
    for (std::size_t i = 0; i < word_bytes; ++i)
      bytes.push_back(static_cast<std::byte>(word >> 8 * i));
  };
  put(magic_word);
  put(current_format);
  for (const double number :
       {pieces.domain.given_origin, pieces.domain.given_period, static_cast<double>(pieces.terms),
        static_cast<double>(pieces.value_exponent), pieces.error,
        pieces.negative_at.value_or(kernel::Limits<double>::nan)}) {
    put(number);
  }
  for (const double number : pieces.numbers) put(number);
  put(checksum(bytes));
  return bytes;
}

Pieces decode(std::span<const std::byte> bytes) {
  const auto word = [&](std::size_t index) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < word_bytes; ++i)
      value |= static_cast<std::uint64_t>(bytes[index * word_bytes + i]) << 8 * i;
    return value;
  };
  const auto number = [&](std::size_t index) { return std::bit_cast<double>(word(index)); };
  const std::size_t words = bytes.size() / word_bytes;
  require_whole(words >= 2 && word(0) == magic_word, "it does not start as one does");
  if (word(1) > current_format) {
    throw std::invalid_argument("the stored Periodic has format " + std::to_string(word(1)) +
                                ", and this coscos reads up to " + std::to_string(current_format) +
                                "; it is damaged, or it needs a newer coscos");
  }
  require_whole(bytes.size() % word_bytes == 0 && words > header_words, "its length is wrong");
  require_whole(word(words - 1) == checksum(bytes.first(bytes.size() - word_bytes)),
                "its checksum is wrong");

  const double terms = number(4);
  const double value_exponent = number(5);
  require_whole((terms == kernel::periodic::fit_terms || terms == kernel::periodic::table_terms) &&
                    std::abs(value_exponent) <= 1022 && std::fmod(value_exponent, 2) == 0,
                "its header is wrong");
  Pieces pieces{
      {number(2), number(3)}, static_cast<int>(terms), static_cast<int>(value_exponent), number(6)};
  if (!std::isnan(number(7))) pieces.negative_at = number(7);
  pieces.numbers.resize(words - header_words - 1);
  for (std::size_t i = 0; i < pieces.numbers.size(); ++i)
    pieces.numbers[i] = number(header_words + i);
  check_pieces(pieces);
  return pieces;
}

}  // namespace coscos::periodic
