// The stored form of periodic functions. It is a sequence of 64-bit words, each little-endian:
//
//   the text "coscosPF", and the number of the format, as an integer;
//   the doubles origin, period and terms;
//   the body, which is all doubles;
//   the 64-bit FNV-1a hash of all the bytes before it.
//
// The body of format 1 holds one function, of 2 or 8 terms:
//
//   its facts, which are value_exponent, error, and negative_at or NaN;
//   for each piece, its start and then its coefficients.
//
// The body of format 2 holds any number of functions, of 2 or 4 terms:
//
//   the numbers of functions and of pieces, and the start of each piece;
//   for each function, its facts and then the coefficients of each piece.
//
// We write format 1 wherever it is enough, so that older releases can read it too. The unit of the
// positions follows from the period, so unit_exponent() is part of the format. Every later format
// keeps the first two words.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <stdexcept>
#include <string>

#include "periodic/make.hpp"

namespace coscos::periodic {
namespace {

constexpr std::uint64_t magic_word = 0x4650736f63736f63;
constexpr std::uint64_t newest_format = 2;
constexpr std::size_t word_bytes = 8;
constexpr std::size_t facts_words = 3;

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

class Writer {
 public:
  explicit Writer(std::size_t most_words) { bytes_.reserve(most_words * word_bytes); }

  void word(std::uint64_t value) {
    for (std::size_t i = 0; i < word_bytes; ++i)
      bytes_.push_back(static_cast<std::byte>(value >> 8 * i));
  }
  void numbers(std::span<const double> values) {
    for (const double value : values) word(std::bit_cast<std::uint64_t>(value));
  }
  void facts(const Facts& given) {
    numbers({{static_cast<double>(given.value_exponent), given.error,
              given.negative_at.value_or(kernel::Limits<double>::nan)}});
  }
  std::vector<std::byte> finish() {
    word(checksum(bytes_));
    return std::move(bytes_);
  }

 private:
  std::vector<std::byte> bytes_;
};

// The kernels trust what this class checks when they index their memory.
class Reader {
 public:
  explicit Reader(std::span<const std::byte> bytes) : bytes_(bytes) {}

  [[nodiscard]] std::size_t words_left() const { return bytes_.size() / word_bytes; }

  std::uint64_t word() {
    require_whole(words_left() > 0, "its length is wrong");
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < word_bytes; ++i)
      value |= static_cast<std::uint64_t>(bytes_[i]) << 8 * i;
    bytes_ = bytes_.subspan(word_bytes);
    return value;
  }
  double number() { return std::bit_cast<double>(word()); }

  std::size_t count(std::size_t most) {
    const double value = number();
    require_whole(value >= 1 && value <= static_cast<double>(most) && std::floor(value) == value,
                  "its header is wrong");
    return static_cast<std::size_t>(value);
  }

  Facts facts() {
    const double exponent = number();
    const double error = number();
    const double negative_at = number();
    require_whole(std::abs(exponent) <= 1022 && std::fmod(exponent, 2) == 0 && error >= 0 &&
                      !std::isinf(error) && !std::isinf(negative_at),
                  "its header is wrong");
    return {static_cast<int>(exponent), error,
            std::isnan(negative_at) ? std::nullopt : std::optional(negative_at)};
  }

  // Each start is followed by `skipped` other words.
  std::vector<double> starts(const Domain& domain, std::size_t pieces, std::size_t skipped) {
    std::vector<double> all(pieces);
    for (double& start : all) {
      start = number();
      bytes_ = bytes_.subspan(skipped * word_bytes);
    }
    require_whole(all[0] == domain.origin, "its first piece is not at the origin");
    for (std::size_t i = 0; i < pieces; ++i)
      require_whole(all[i] < (i + 1 < pieces ? all[i + 1] : domain.end),
                    "its pieces are out of order");
    return all;
  }

  void coefficients(Pieces& made, std::size_t which, std::size_t piece) {
    const std::span g(made.coefficients(which, piece), made.terms());
    for (double& each : g) each = number();
    const double length = made.knots()[piece + 1] - made.knots()[piece];
    double size = 0;
    for (std::size_t k = g.size(); k > 0; --k) size = size * length + std::abs(g[k - 1]);
    require_whole(size < 0x1p128, "a coefficient is out of range");
  }

 private:
  std::span<const std::byte> bytes_;
};

Pieces read_format_1(Reader in, const Domain& domain, std::size_t terms) {
  const Facts facts = in.facts();
  const std::size_t pieces = in.words_left() / (1 + terms);
  require_whole(in.words_left() % (1 + terms) == 0 && pieces > 0 && pieces <= max_rows,
                "its length is wrong");
  Pieces made(domain, static_cast<int>(terms), Reader(in).starts(domain, pieces, terms), 1);
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    in.word();
    in.coefficients(made, 0, piece);
  }
  made.finish(0, facts);
  return made;
}

Pieces read_format_2(Reader in, const Domain& domain, std::size_t terms) {
  const std::size_t count = in.count(max_rows_in_all);
  const std::size_t pieces = in.count(std::min(max_rows, max_rows_in_all / count));
  require_whole(in.words_left() == pieces + count * (facts_words + pieces * terms),
                "its length is wrong");
  Pieces made(domain, static_cast<int>(terms), in.starts(domain, pieces, 0), count);
  for (std::size_t which = 0; which < count; ++which) {
    const Facts facts = in.facts();
    for (std::size_t piece = 0; piece < pieces; ++piece) in.coefficients(made, which, piece);
    made.finish(which, facts);
  }
  return made;
}

}  // namespace

std::vector<std::byte> encode(const Pieces& all) {
  const std::size_t terms = all.terms();
  const bool is_format_1 = all.count() == 1 && terms != kernel::periodic::cubic_terms;
  constexpr std::size_t other_words = 8;
  Writer out(other_words + all.pieces() + all.count() * (facts_words + all.pieces() * terms));
  out.word(magic_word);
  out.word(is_format_1 ? 1 : 2);
  out.numbers({{all.domain().given_origin, all.domain().given_period, static_cast<double>(terms)}});
  if (!is_format_1) {
    out.numbers({{static_cast<double>(all.count()), static_cast<double>(all.pieces())}});
    out.numbers(all.knots().first(all.pieces()));
  }
  for (std::size_t which = 0; which < all.count(); ++which) {
    out.facts(all.facts(which));
    for (std::size_t piece = 0; piece < all.pieces(); ++piece) {
      if (is_format_1) out.numbers(all.knots().subspan(piece, 1));
      out.numbers({all.coefficients(which, piece), terms});
    }
  }
  return out.finish();
}

Pieces decode(std::span<const std::byte> bytes) {
  using namespace kernel::periodic;
  Reader head(bytes);
  require_whole(head.words_left() >= 2 && head.word() == magic_word,
                "it does not start as one does");
  const std::uint64_t format = head.word();
  if (format > newest_format) {
    throw std::invalid_argument("the stored Periodic has format " + std::to_string(format) +
                                ", and this coscos reads up to " + std::to_string(newest_format) +
                                "; it is damaged, or it needs a newer coscos");
  }
  require_whole(format > 0, "no release writes format 0");
  require_whole(bytes.size() % word_bytes == 0 && head.words_left() > 0, "its length is wrong");
  const auto checked = bytes.first(bytes.size() - word_bytes);
  require_whole(Reader(bytes.last(word_bytes)).word() == checksum(checked),
                "its checksum is wrong");

  Reader in(checked.subspan(2 * word_bytes));
  const double origin = in.number();
  const Domain domain(origin, in.number());
  const std::size_t terms = in.count(fit_terms);
  const std::size_t other_terms = format == 1 ? fit_terms : cubic_terms;
  require_whole(terms == line_terms || terms == other_terms, "its header is wrong");
  return format == 1 ? read_format_1(in, domain, terms) : read_format_2(in, domain, terms);
}

}  // namespace coscos::periodic
