#include "cli/output/result_writer.hpp"

#include <bit>
#include <string>

#include "cli/evaluate.hpp"
#include "cli/number.hpp"

namespace coscos::cli {
namespace {

Format format_of(const Settings& settings) {
  const bool npy = settings.output.ends_with(".npy") || settings.output.ends_with(".NPY");
  return settings.format.value_or(npy ? Format::npy : Format::text);
}

template <class T>
std::span<const char> bytes_of(std::span<const T> numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()};
}

}  // namespace

ResultWriter::ResultWriter(const Settings& settings, std::optional<std::size_t> count)
    : format_(format_of(settings)),
      in_float_(settings.precision == Precision::float32),
      parts_(parts_per_result(settings)),
      destination_(settings.output) {
  if (format_ != Format::npy) return;
  if (count || destination_.can_seek()) {
    write_npy_header(count.value_or(0));
  } else {
    held_ = File::temporary();
  }
}

// The header is of version 1.0 and always 128 bytes long, so that we can rewrite it with the final
// count.
void ResultWriter::write_npy_header(std::size_t count) {
  std::string header("\x93NUMPY\x01\x00\x76\x00{'descr': '", 21);
  header += std::endian::native == std::endian::little ? '<' : '>';
  header += parts_ == 2 ? "c16" : in_float_ ? "f4" : "f8";
  header += "', 'fortran_order': False, 'shape': (" + std::to_string(count) + ",), }";
  header.resize(127, ' ');
  destination_.file().write(header + '\n');
}

void ResultWriter::write_text(std::span<const double> numbers) {
  text_.resize(numbers.size() * (longest_number + 1));
  char* end = text_.data();
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    end = in_float_ ? print_number(end, static_cast<float>(numbers[i]))
                    : print_number(end, numbers[i]);
    *end++ = parts_ == 2 && i % 2 == 0 ? ' ' : '\n';
  }
  destination_.file().write({text_.data(), end});
}

void ResultWriter::write(std::span<const double> numbers) {
  File& file = held_ ? *held_ : destination_.file();
  if (format_ == Format::text) {
    write_text(numbers);
  } else if (in_float_) {
    file.write(bytes_of<float>(std::vector<float>(numbers.begin(), numbers.end())));
  } else {
    file.write(bytes_of(numbers));
  }
  written_ += numbers.size() / parts_;
  destination_.flush_in_background();
}

void ResultWriter::commit() {
  if (held_) {
    write_npy_header(written_);
    held_->seek(0);
    held_->copy_rest_to(destination_.file());
  } else if (format_ == Format::npy && destination_.can_seek()) {
    destination_.file().seek(0);
    write_npy_header(written_);
  }
  destination_.commit();
}

}  // namespace coscos::cli
