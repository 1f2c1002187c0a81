// The entry points of one instruction set. Include it after that set's header, as cpu/entries.hpp.
#pragma once

#include "correlation/fill.hpp"
#include "correlation/strips.hpp"

namespace coscos::matrices {

template <class Isa>
struct Entries {
  using L = Layout<Isa>;
  using Narrow = typename L::Narrow;
  using Wide = typename L::Wide;

  static Needs needs(const Plan& plan) {
    const L layout(plan);
    return {(layout.level_rows + layout.column_rows) * layout.width +
                layout.row_rows * L::padded(plan.rows.distances),
            Strips<Isa>::scratch_size(plan, layout),
            L::padded((4 * plan.columns.antennas - 2) * (2 * plan.rows.distances - 1)),
            nanoseconds(plan, layout)};
  }

  // As if no weight ended early. A core does about two vectors of terms a nanosecond.
  static double nanoseconds(const Plan& plan, const L& layout) {
    const auto columns = static_cast<double>(layout.width);
    const auto rows = static_cast<double>(plan.rows.distances);
    const double across = layout.azimuth_orders;
    double terms = 2 * columns * across + columns * rows;
    if (plan.any_spread) {
      terms = across * (columns * (across / 12 + rows) + 2 * rows * layout.row_orders);
    }
    return 100 + terms / (2 * Narrow::size);
  }

  static void tabulate(const Plan& plan, double* tables) {
    const L layout(plan);
    if (layout.has_level_table) {
      const double cosine = L::tabulated_cosine(plan);
      for (std::size_t k = 0; k < plan.columns.distances; k += Wide::size) {
        math::Recorded<Wide>::record(L::template distances<Wide>(plan.columns, k) * cosine,
                                     layout.level_table(tables).template block<Wide>(k));
      }
    }
    const auto whole_side = [](const Side& side, double scale, const math::Table& table) {
      for (std::size_t k = 0; k < side.distances && table.rows > 0; k += Narrow::size) {
        math::tabulate(L::template distances<Narrow>(side, k) * scale,
                       table.template block<Narrow>(k));
      }
    };
    whole_side(plan.columns, 0.5, layout.column_table(tables));
    whole_side(plan.rows, 1, layout.row_table(tables));
  }

  static void run(const Plan& plan, double* tables, double* scratch, double* strips,
                  std::size_t first, std::size_t count, double* out, cpu::Stores stores) {
    const L layout(plan);
    const Part whole{0, plan.columns.distances, 0, plan.rows.distances};
    const std::size_t side = plan.columns.antennas * plan.rows.antennas;
    Strips<Isa> entries(plan, layout, tables, scratch, whole, strips);
    for (std::size_t matrix = first; matrix < first + count; ++matrix) {
      entries.compute(matrix, matrix + 1 < first + count);
      Fill<Isa>::rows(plan, strips, 0, side, out + 2 * side * side * matrix, stores);
    }
    if (stores == cpu::Stores::streaming) Isa::finish_streaming();
  }

  static void compute(const Plan& plan, double* tables, double* scratch, double* strips,
                      std::size_t matrix, const Part& part) {
    const L layout(plan);
    Strips<Isa>(plan, layout, tables, scratch, part, strips).compute(matrix, false);
  }

  static void fill(const Plan& plan, const double* strips, std::size_t first_row, std::size_t count,
                   double* matrix, cpu::Stores stores) {
    Fill<Isa>::rows(plan, strips, first_row, count, matrix, stores);
    if (stores == cpu::Stores::streaming) Isa::finish_streaming();
  }
};

template <Backend Set>
const Kernel& Compiled<Set>::kernel() {
  using Own = Entries<cpu::Isa>;
  static constexpr Kernel all{Own::needs, Own::tabulate, Own::run, Own::compute, Own::fill};
  return all;
}

}  // namespace coscos::matrices
