// Lays out the pieces of a Periodic as the kernels read them.
#pragma once

#include <memory>

#include "coscos/periodic_view.hpp"
#include "operations/job.hpp"
#include "periodic/pieces.hpp"

namespace coscos::periodic {

class Table {
 public:
  explicit Table(const Pieces& pieces);

  [[nodiscard]] const PeriodicView& view() const { return view_; }
  [[nodiscard]] SharedTable memory() const { return {view_.memory, bytes_}; }
  [[nodiscard]] std::size_t size() const { return size_; }
  // Returns all that the pieces had, except for their numbers.
  [[nodiscard]] const Pieces& about() const { return about_; }
  [[nodiscard]] Pieces pieces() const;

 private:
  [[nodiscard]] double* row(std::size_t index) const;
  void fill_rows(const Pieces& pieces);
  void fill_guide(PeriodicView::Guide& guide, int column, std::size_t offset, std::size_t cells);
  void describe();

  Pieces about_;
  std::size_t size_, bytes_;
  std::unique_ptr<std::byte[]> memory_;
  PeriodicView view_{};
};

}  // namespace coscos::periodic
