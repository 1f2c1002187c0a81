#include "cli/input/lines.hpp"

#include <algorithm>
#include <cerrno>
#include <ostream>
#include <stdexcept>

namespace coscos::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block = std::size_t{1} << 17;

// Returns an empty name for UTF-8 and the code pages. A byte-order mark is decoded with the text,
// and trimmed later.
std::string_view detect_encoding(std::string_view start) {
  if (start.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (start.starts_with("\xff\xfe")) return "UTF-16LE";
  if (start.starts_with("\xfe\xff")) return "UTF-16BE";

  // Without a byte-order mark, we recognise UTF-16 by the zero bytes of its ASCII characters.
  start = start.substr(0, 4096);
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 8 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > start.size() / 8 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return "";
}

}  // namespace

Lines::Lines(File file, std::string_view start, const std::string& encoding, std::ostream& notes)
    : file_(std::move(file)), notes_(notes), raw_(start) {
  raw_.resize(block);
  raw_.resize(start.size() + file_.read(std::span(raw_).subspan(start.size())));
  encoding_ = encoding.empty() ? detect_encoding(raw_) : encoding;
  if (!encoding_.empty()) {
    iconv_t converter = iconv_open("UTF-8", encoding_.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
      refuse(0, "encoding \"" + encoding_ + "\" is unknown; iconv --list shows the names");
    converter_.reset(converter, iconv_close);
  }
  refill();
  if (text_.starts_with("\ufeff")) text_.erase(0, "\ufeff"sv.size());
}

std::string Lines::where(std::size_t line) const {
  return file_.name() + (line > 0 ? ", line " + std::to_string(line) : "");
}

void Lines::refuse(std::size_t line, const std::string& cause) const {
  throw std::invalid_argument(where(line) + ": " + cause);
}

void Lines::note(std::size_t line, const std::string& text, const char* joint) const {
  notes_ << "coscos: " << where(line) << joint << text << '\n';
}

std::size_t Lines::last_buffered_line() const {
  return number_ + 1 + std::ranges::count(std::string_view(text_).substr(at_), '\n');
}

void Lines::decode() {
  const std::size_t from = text_.size();
  text_.resize(from + 4 * raw_.size());
  char* in = raw_.data();
  char* out = text_.data() + from;
  std::size_t in_left = raw_.size();
  std::size_t out_left = 4 * raw_.size();
  const bool failed = iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX;
  // Otherwise the end of the block has cut a character.
  const bool invalid = failed && (errno == EILSEQ || ended_);
  text_.resize(text_.size() - out_left);
  raw_.erase(0, raw_.size() - in_left);
  if (invalid)
    refuse(last_buffered_line(), "this is not valid " + encoding_ + "; --encoding names another");
}

void Lines::unify_line_endings(std::size_t from) {
  if (!after_return_ && text_.find('\r', from) == std::string::npos) return;
  std::size_t end = from;
  for (const char c : std::string_view(text_).substr(from)) {
    if (c != '\n' || !after_return_) text_[end++] = c == '\r' ? '\n' : c;
    after_return_ = c == '\r';
  }
  text_.resize(end);
}

bool Lines::refill() {
  if (ended_) return false;
  text_.erase(0, at_);
  at_ = 0;
  const std::size_t kept = raw_.size();
  raw_.resize(kept + block);
  raw_.resize(kept + file_.read(std::span(raw_).subspan(kept)));
  ended_ = raw_.size() < kept + block;

  const std::size_t from = text_.size();
  if (converter_) {
    decode();
  } else {
    text_ += raw_;
    raw_.clear();
  }
  unify_line_endings(from);
  if (const std::size_t zero = text_.find('\0', from); zero != std::string::npos) {
    text_.resize(zero);
    refuse(last_buffered_line(), "there is a zero byte, so this is neither text nor .npy");
  }
  return true;
}

std::string_view Lines::peek(std::size_t bytes) {
  while (text_.size() < bytes && refill()) {
  }
  if (ended_) return text_;
  const std::size_t end = text_.rfind('\n');
  if (end == std::string::npos) refuse(1, "the line is longer than 1 MiB");
  return std::string_view(text_).substr(0, end);
}

std::optional<std::string_view> Lines::next() {
  for (;;) {
    const std::string_view rest = std::string_view(text_).substr(at_);
    const std::size_t end = rest.find('\n');
    const std::string_view line = rest.substr(0, end);
    if (line.size() > longest) refuse(number_ + 1, "the line is longer than 1 MiB");
    if (end == std::string_view::npos && refill()) continue;
    if (rest.empty()) return std::nullopt;
    at_ += std::min(rest.size(), line.size() + 1);
    ++number_;
    return line;
  }
}

std::optional<double> Lines::share_read() const {
  const auto left = file_.remaining();
  if (!left || file_.position() == 0) return std::nullopt;
  const auto read = static_cast<double>(file_.position());
  const double consumed = std::max(1.0, read - static_cast<double>(text_.size() - at_));
  return consumed / (read + static_cast<double>(*left));
}

}  // namespace coscos::cli
