// One or more periodic functions on the same knots, laid out as kernel/periodic/layout.hpp says.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "coscos/kernel/periodic/layout.hpp"
#include "operations/job.hpp"
#include "periodic/domain.hpp"
#include "periodic/writer.hpp"

namespace coscos::periodic {

constexpr std::size_t max_rows = std::size_t{1} << 22;
constexpr std::size_t max_rows_in_all = std::size_t{1} << 26;

// What is known about one function, besides its coefficients.
struct Facts {
  int value_exponent = 0;  // The coefficients are in units of 2^value_exponent.
  double error = 0;
  std::optional<double> negative_at = {};  // a given position where f is below -error
};

class Pieces {
 public:
  // `starts` rise strictly from the origin. The caller then writes the coefficients of each
  // function, and calls finish() for it.
  Pieces(const Domain& domain, int terms, std::span<const double> starts, std::size_t count);
  void finish(std::size_t which, const Facts& facts) { finish(writer_of_one(), which, &facts); }
  // Finishes the functions from `first` on, one for each lane of the writer.
  void finish(const RowWriter& writer, std::size_t first, const Facts* facts);

  // Returns one function, which borrows this object's memory.
  [[nodiscard]] Pieces only(std::size_t which) const;

  [[nodiscard]] double* row(std::size_t which, std::size_t piece) const {
    return at<double>(view_.rows) +
           (which * (pieces() + 1) + piece) * (kernel::periodic::Row::g + terms());
  }
  [[nodiscard]] double* coefficients(std::size_t which, std::size_t piece) const {
    return row(which, piece) + kernel::periodic::Row::g;
  }
  // The starts of the pieces, and then the end of the period.
  [[nodiscard]] std::span<const double> knots() const { return {at<double>(0), pieces() + 1}; }
  [[nodiscard]] const Facts& facts(std::size_t which) const { return facts_[which]; }
  [[nodiscard]] double average(std::size_t which) const;
  [[nodiscard]] double largest(std::size_t which) const {
    return summary(which)[kernel::periodic::Summary::largest];
  }
  [[nodiscard]] std::size_t zero_piece() const { return zero_piece_; }
  [[nodiscard]] bool has_inverse(std::size_t which) const {
    return summary(which)[kernel::periodic::Summary::inverse_total] > 0;
  }
  [[nodiscard]] bool all_have_inverses() const { return all_have_inverses_; }

  [[nodiscard]] const PeriodicView& view() const { return view_; }
  [[nodiscard]] SharedData memory() const { return {view_.memory, bytes_}; }
  [[nodiscard]] const Domain& domain() const { return domain_; }
  [[nodiscard]] std::size_t count() const { return view_.functions; }
  [[nodiscard]] std::size_t pieces() const { return view_.pieces; }
  [[nodiscard]] int terms() const { return view_.terms; }

 private:
  explicit Pieces(const Domain& domain) : domain_(domain) {}

  template <class T>
  [[nodiscard]] T* at(std::size_t offset) const {
    return reinterpret_cast<T*>(static_cast<std::byte*>(const_cast<void*>(view_.memory)) + offset);
  }
  [[nodiscard]] double* summary(std::size_t which) const {
    return at<double>(view_.summaries) + which * kernel::periodic::Summary::length;
  }

  void describe_domain();
  std::size_t lay_out(std::size_t guide_entries);
  void allocate(std::size_t bytes, std::size_t alignment);
  void add_grid();
  void find_zero();
  void summarise(std::size_t which, double least, double largest);

  PeriodicView view_{};
  bool all_have_inverses_ = true;
  std::uint32_t zero_piece_ = 0;  // It holds x = 0.
  Domain domain_;
  std::size_t bytes_ = 0;  // of all that the kernels read
  Facts* facts_ = nullptr;
  std::unique_ptr<std::byte[]> owned_;
};

}  // namespace coscos::periodic
