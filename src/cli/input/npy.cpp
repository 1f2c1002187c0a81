// Reads a NumPy array of shape (n, 2), or two columns of a wider one.
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <limits>
#include <stdexcept>

#include "cli/input/cells.hpp"
#include "cli/input/open.hpp"

namespace coscos::cli {
namespace {

// Converts every `stride`th value of `bytes`, in native byte order, to fill `out`.
template <class T>
void convert(const char* bytes, std::size_t stride, std::span<double> out) {
  for (std::size_t i = 0; i < out.size(); ++i) {
    T value;
    std::memcpy(&value, bytes + i * stride * sizeof(T), sizeof(T));
    out[i] = static_cast<double>(value);
  }
}

struct Type {
  std::string_view spellings;  // NumPy's names for the type on a 64-bit Unix.
  std::size_t size;
  decltype(cli::convert<double>)* convert;
};

constexpr Type types[] = {
    {"f8|d|float64|double|float|float_", 8, convert<double>},
    {"f4|f|float32|single", 4, convert<float>},
    {"i8|q|l|n|p|int64|int|int_|intp|long|longlong", 8, convert<std::int64_t>},
    {"i4|i|int32|intc", 4, convert<std::int32_t>},
    {"i2|h|int16|short", 2, convert<std::int16_t>},
    {"i1|b|int8|byte", 1, convert<std::int8_t>},
    {"u8|Q|L|N|P|uint64|uint|uintp|ulong|ulonglong", 8, convert<std::uint64_t>},
    {"u4|I|uint32|uintc", 4, convert<std::uint32_t>},
    {"u2|H|uint16|ushort", 2, convert<std::uint16_t>},
    {"u1|B|uint8|ubyte", 1, convert<std::uint8_t>},
};

constexpr std::size_t most_block_bytes = std::size_t{1} << 20;

class NpyRows : public RowSource {
 public:
  NpyRows(File file, const Settings& settings) : file_(std::move(file)), name_(file_.name()) {
    const std::string header = read_header();
    parse_type(header);
    const std::string_view order = value_of(header, "fortran_order");
    by_column_ = order.starts_with("True");
    if (!by_column_ && !order.starts_with("False")) refuse("its header's fortran_order is damaged");
    parse_shape(header, settings);

    // In Fortran order the columns lie far apart, and we cannot seek in a pipe. So we copy it to a
    // file.
    if (by_column_ && !file_.remaining()) {
      File copy = File::temporary();
      file_.copy_rest_to(copy);
      copy.seek(0);
      file_ = std::move(copy);
    }
    if (const auto held = file_.remaining()) {
      const std::uint64_t promised = rows_ * width_ * type_->size;
      if (*held != promised) {
        refuse("its header promises " + std::to_string(promised) + " bytes of data, but it holds " +
               std::to_string(*held));
      }
      data_start_ = file_.position();
    }
  }

  bool next(Rows& rows) override {
    const std::size_t size = type_->size;
    first_ = end_;
    end_ += std::min({Rows::most, most_block_bytes / (width_ * size), rows_ - first_});
    const std::size_t count = end_ - first_;
    if (count == 0) {
      char extra = 0;
      if (!by_column_ && file_.read({&extra, 1}) > 0)
        refuse("it holds more than its header promises");
      return false;
    }
    if (!by_column_) read_values(count * width_);
    for (std::size_t k = 0; k < 2; ++k) {
      std::vector<double>& out = k == 0 ? rows.lower : rows.upper;
      out.resize(count);
      if (by_column_) {
        file_.seek(data_start_ + (columns_[k] * rows_ + first_) * size);
        read_values(count);
        type_->convert(block_.data(), 1, out);
      } else {
        type_->convert(block_.data() + columns_[k] * size, width_, out);
      }
    }
    return true;
  }

  [[nodiscard]] std::string where(std::size_t row) const override {
    return name_ + ", row " + std::to_string(first_ + row + 1);
  }
  [[nodiscard]] std::optional<std::size_t> count() const override { return rows_; }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw std::invalid_argument(name_ + ": " + cause);
  }

  std::string read_header_bytes(std::size_t count) {
    std::string bytes(count, '\0');
    if (file_.read(bytes) < count) refuse("it ends inside its .npy header");
    return bytes;
  }

  std::string read_header() {
    const int version = static_cast<unsigned char>(read_header_bytes(2)[0]);
    if (version < 1 || version > 3)
      refuse(".npy version " + std::to_string(version) + " is unknown; expected 1 to 3");
    const std::string digits = read_header_bytes(version == 1 ? 2 : 4);
    std::size_t length = 0;
    for (std::size_t i = 0; i < digits.size(); ++i)
      length |= std::size_t{static_cast<unsigned char>(digits[i])} << (8 * i);
    if (length > most_block_bytes) refuse("its .npy header claims to be longer than 1 MiB");
    return read_header_bytes(length);
  }

  // Returns the rest of the header, which is a Python dictionary, from the value of `key` on.
  [[nodiscard]] std::string_view value_of(std::string_view header, std::string_view key) const {
    const std::size_t colon = header.find(':', header.find(key));
    if (colon == npos) refuse("its .npy header has no " + std::string(key));
    return trim(header.substr(colon + 1));
  }

  void parse_type(std::string_view header) {
    const std::string_view text = value_of(header, "descr");  // as in '<f8'
    if (text.starts_with('[')) {
      const std::string fields = R"(numpy.column_stack([a["lower"], a["upper"]]))";
      refuse("it is a structured array; save two of its fields, as " + fields);
    }
    std::string_view name = text.substr(std::min(text.find_first_of("'\""), text.size()));
    name = name.empty() ? name : name.substr(1, name.find(name[0], 1) - 1);
    swapped_ = name.starts_with(std::endian::native == std::endian::little ? '>' : '<');
    if (name.find_first_of("<>|=") == 0) name.remove_prefix(1);
    type_ = std::ranges::find_if(types, [&](auto& t) { return is_one_of(name, t.spellings); });
    if (type_ == std::end(types) || text.starts_with('(')) {
      refuse("its type is " + printable(text.substr(0, text.find(','))) +
             "; expected float32, float64 or an integer type");
    }
  }

  void parse_shape(std::string_view header, const Settings& settings) {
    const std::string_view text = value_of(header, "shape");
    const std::size_t close = text.find(')');
    if (!text.starts_with('(') || close == npos) refuse("its header's shape is damaged");
    const std::string shape = "its shape is " + printable(text.substr(0, close + 1));

    Cells sizes;
    sizes.split(text.substr(1, close - 1), ',');
    const auto size_at = [&](std::size_t axis) {
      std::string_view digits = sizes[axis];
      if (digits.ends_with('L')) digits.remove_suffix(1);  // Python 2 wrote this suffix.
      return parse_index(digits);
    };
    if (sizes.filled_size() != 2 || !size_at(0) || size_at(1) < 2U)
      refuse(shape + "; expected (n, 2), as from numpy.column_stack([lower, upper])");
    rows_ = *size_at(0), width_ = *size_at(1);
    if (width_ != 2 && settings.columns.empty()) {
      refuse(shape + (rows_ == 2 ? "; if its two rows are the limits, save its transpose, a.T; "
                                   "otherwise choose two columns by number with --columns"
                                 : "; expected (n, 2), or --columns to choose two by number"));
    }
    if (width_ > most_block_bytes / 8) refuse(shape + ", which makes a row longer than 1 MiB");
    if (rows_ > std::numeric_limits<std::int64_t>::max() / 8 / width_)
      refuse(shape + ", which promises more than any file holds");

    for (std::size_t k = 0; k < settings.columns.size(); ++k) {
      const std::size_t number = parse_index(settings.columns[k]).value_or(0);
      if (number < 1 || number > width_)
        refuse("--columns takes numbers from 1 to " + std::to_string(width_) + " here");
      columns_[k] = number - 1;
    }
  }

  void read_values(std::size_t count) {
    const std::size_t size = type_->size;
    block_.resize(count * size);
    if (file_.read(block_) < block_.size()) {
      refuse("it ends before the " + std::to_string(rows_) + " rows that its header promises");
    }
    if (!swapped_) return;
    for (std::size_t at = 0; at < block_.size(); at += size)
      std::reverse(&block_[at], &block_[at] + size);
  }

  File file_;
  std::string name_;
  const Type* type_ = nullptr;
  bool swapped_ = false, by_column_ = false;
  std::size_t rows_ = 0, width_ = 0;
  std::array<std::size_t, 2> columns_{0, 1};
  std::uint64_t data_start_ = 0;
  std::size_t first_ = 0, end_ = 0;
  std::vector<char> block_;
};

}  // namespace

std::unique_ptr<RowSource> open_npy(File file, const Settings& settings) {
  return std::make_unique<NpyRows>(std::move(file), settings);
}

}  // namespace coscos::cli
