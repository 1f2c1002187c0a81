// One cluster of unit power: the products of grid.hpp for each distance, by the path that suits it.
//
// Compiled once per instruction set, so like the kernels it calls nothing inline from std.
#pragma once

#include "correlation/layout.hpp"
#include "coscos/kernel/correlation/level.hpp"
#include "coscos/kernel/correlation/line.hpp"
#include "operations/expectation.hpp"

namespace coscos::matrices {

struct Angles {
  double azimuth, azimuth_deviation, elevation, elevation_deviation;
};

template <class Isa>
class Cluster {
 public:
  static std::size_t scratch_size(const Plan& plan, const Layout<Isa>& layout) {
    return 6 * layout.reach + 3 * layout.width + (widest + 2 * plan.rows.distances) * layout.series;
  }

  Cluster(const Plan& plan, const Layout<Isa>& layout, double* tables, double* scratch,
          const Part& part, double* products)
      : plan_(plan),
        layout_(layout),
        part_(part),
        tables_(tables),
        products_(products),
        azimuth_(scratch + layout.reach),
        cosines_(azimuth_ + 2 * layout.reach),
        sines_(cosines_ + 2 * layout.reach),
        level_(sines_ + layout.reach),
        series_(level_ + 3 * layout.width),
        tabulated_cosine_(layout.has_level_table ? Layout<Isa>::tabulated_cosine(plan) : 0) {}

  // The angles are valid. `next`, unless it is null, holds those of the call that follows.
  void compute(const Angles& angles, const Angles* next) {
    if (angles.elevation_deviation == 0) return level(angles, next);
    layout_.is_line ? line(angles) : grid(angles);
  }

  // By horizontal distance.
  [[nodiscard]] std::size_t offset(int product, std::size_t row) const {
    return (product * plan_.rows.distances + row) * layout_.width;
  }

 private:
  using One = typename Layout<Isa>::One;
  using Narrow = typename Layout<Isa>::Narrow;
  using Wide = typename Layout<Isa>::Wide;
  // Their chains of FMAs are long, so more lanes cost little.
  using Harmonics = math::Harmonics < typename Isa::template Lanes<double, Narrow::size<8 ? 4 : 2>>;

  static int least(int a, int b) { return a < b ? a : b; }

  COSCOS_INLINE static void store(const kernel::Complex<Wide>& value, double* re, double* im) {
    value.re.store(re);
    value.im.store(im);
  }

  double* at(int product, std::size_t row = 0) const { return products_ + offset(product, row); }

  [[nodiscard]] Harmonics azimuth_of(const Angles& angles) const {
    return {plan_.density, angles.azimuth, angles.azimuth_deviation, layout_.azimuth_orders};
  }
  [[nodiscard]] Harmonics elevation_of(const Angles& angles) const {
    return {plan_.density, angles.elevation, angles.elevation_deviation,
            layout_.azimuth_orders + layout_.row_orders};
  }

  // With no spread in the elevation, the rows differ only by a phase.
  COSCOS_OUT_OF_LINE void level(const Angles& angles, const Angles* next) {
    kernel::Complex<One> up{1, 0};
    if (angles.elevation != 0) up = rotate_once(turns(One(angles.elevation)));
    if (layout_.by_expectations) {
      by_expectations(angles, up.re.value);
    } else if (layout_.has_level_table && up.re.value == tabulated_cosine_) {
      by_table(angles, next);
    } else {
      by_recurrence(angles, up.re.value);
    }
    if (layout_.is_line) return;

    // Row 0 is the source, so it comes last.
    for (std::size_t row = part_.end_row; row-- > part_.first_row;) {
      const auto phase =
          rotate_once(turns(Layout<Isa>::template distances<One>(plan_.rows, row) * up.im));
      for (std::size_t k = part_.first_column; k < part_.end_column; k += Narrow::size) {
        const Narrow cosine = Narrow::load(at(math::cos_cos) + k);
        const Narrow sine = Narrow::load(at(math::sin_cos) + k);
        (cosine * phase.re.value).store(at(math::cos_cos, row) + k);
        (sine * phase.re.value).store(at(math::sin_cos, row) + k);
        (cosine * phase.im.value).store(at(math::cos_sin, row) + k);
        (sine * phase.im.value).store(at(math::sin_sin, row) + k);
      }
    }
  }

  void by_recurrence(const Angles& angles, double cosine) {
    azimuth_of(angles).fill(math::Kind::alternating, azimuth_,
                            layout_.level_orders + kernel::order_group);
    for (std::size_t k = part_.first_column; k < part_.end_column; k += Wide::size) {
      kernel::Bessel<Wide> j(Layout<Isa>::template distances<Wide>(plan_.columns, k) * cosine,
                             math::no_table);
      kernel::Complex<Wide> mean[1];
      math::level_sums<Wide>(j, j.top(), {azimuth_}, mean);
      store(mean[0], at(math::cos_cos) + k, at(math::sin_cos) + k);
    }
  }

  // Reading the table is the cost, so one pass serves the next cluster too, if it can.
  void by_table(const Angles& angles, const Angles* next) {
    double* kept = level_ + layout_.width;
    if (has_next_) {
      has_next_ = false;
      for (std::size_t k = part_.first_column; k < part_.end_column; k += Wide::size) {
        store({Wide::load(level_ + k), Wide::load(kept + k)}, at(math::cos_cos) + k,
              at(math::sin_cos) + k);
      }
      return;
    }
    has_next_ =
        next != nullptr && next->elevation_deviation == 0 && next->elevation == angles.elevation;
    const Harmonics first = azimuth_of(angles);
    const Harmonics second = has_next_ ? azimuth_of(*next) : first;
    const int last = first.last() + second.last() - least(first.last(), second.last());
    first.fill(math::Kind::alternating, azimuth_, last + 1);
    if (has_next_) second.fill(math::Kind::alternating, cosines_, last + 1);
    for (std::size_t k = part_.first_column; k < part_.end_column; k += Wide::size) {
      const math::Recorded<Wide> j(layout_.level_table(tables_).template block<Wide>(k));
      kernel::Complex<Wide> means[2];
      math::level_sums<Wide>(j, least(j.top(), (last + 1) / 2 * 2),
                             {azimuth_, has_next_ ? cosines_ : azimuth_}, means);
      store(means[0], at(math::cos_cos) + k, at(math::sin_cos) + k);
      store(means[1], level_ + k, kept + k);
    }
  }

  void by_expectations(const Angles& angles, double cosine) {
    using Op = operations::Expectation<2>;
    const std::size_t count = part_.end_column - part_.first_column;
    double* depths = level_;
    double* means = level_ + layout_.width;
    for (std::size_t i = 0; i < count; ++i) {
      depths[i] = static_cast<double>(part_.first_column + i) * plan_.columns.step * cosine;
    }
    const auto once = [](double value) { return Operand{nullptr, 0, value, 0}; };
    const Op::Inputs<Operand> inputs{.centre = once(angles.azimuth),
                                     .deviation = once(angles.azimuth_deviation),
                                     .amplitude = once(1),
                                     .depth = {depths, 1, 0, 0},
                                     .frequency = once(1),
                                     .phase = once(0),
                                     .carrier = once(0),
                                     .offset = once(0)};
    const Op::Constants constants{Outer::expi, Inner::sin, plan_.density, math::no_table};
    Job job{count, sizeof(double), input_count<Op>, Op::outputs, &constants, {}, means, {}};
    __builtin_memcpy(job.in, &inputs, sizeof inputs);
    plan_.expectations(job, cpu::Stores::cached);
    for (std::size_t i = 0; i < count; ++i) {
      at(math::cos_cos)[part_.first_column + i] = means[2 * i];
      at(math::sin_cos)[part_.first_column + i] = means[2 * i + 1];
    }
  }

  COSCOS_OUT_OF_LINE void line(const Angles& angles) {
    using Band = math::Band<Narrow>;
    const Harmonics azimuth = azimuth_of(angles);
    const Harmonics elevation = elevation_of(angles);
    const int shorter = least(azimuth.last(), elevation.last());
    const int longer = azimuth.last() + elevation.last() - shorter;
    const math::Table table = layout_.column_table(tables_);
    const auto bessel = [&](std::size_t k) {
      return math::Recorded<Narrow>(table.template block<Narrow>(k));
    };
    const int top = bessel(part_.end_column - 1).top();
    const int before = least(shorter, top) + Band::overshoot;
    azimuth.fill(math::Kind::alternating, azimuth_, before, longer + Band::overshoot);
    elevation.fill(math::Kind::cosines, cosines_, before, longer + Band::overshoot);

    double* re = at(math::cos_cos);
    double* im = at(math::sin_cos);
    std::size_t nearest = part_.first_column;  // of those that reach the band's orders
    for (int first = 0; first <= top; first += Band::rows) {
      const Band band(azimuth_, cosines_, shorter, longer, first, series_, layout_.series);
      if (band.empty()) break;
      while (bessel(nearest).top() < first) nearest += Narrow::size;
      for (std::size_t k = nearest; k < part_.end_column; k += Narrow::size) {
        kernel::Complex<Narrow> sum{0, 0};
        if (first > 0) sum = {Narrow::load(re + k), Narrow::load(im + k)};
        sum = band.add_to(sum, bessel(k));
        sum.re.store(re + k);
        sum.im.store(im + k);
      }
    }
  }

  COSCOS_OUT_OF_LINE void grid(const Angles& angles) {
    const Harmonics azimuth = azimuth_of(angles);
    azimuth.fill(math::Kind::alternating, azimuth_, azimuth.last() + 4);
    azimuth_[0] = 0.5;
    azimuth_[-1] = azimuth_[-2] = 0;

    const Harmonics elevation = elevation_of(angles);
    const int terms = least(layout_.azimuth_orders, elevation.last() + layout_.row_orders);
    const int count = terms / 4 * 4 + 4;
    const int before = layout_.row_orders + 2;
    elevation.fill(math::Kind::cosines, cosines_, before, count + before);
    elevation.fill(math::Kind::sines, sines_, before, count + before);

    double* c = series_;
    const auto g = [&](std::size_t row, int part) {
      return series_ + (widest + 2 * row + part) * layout_.series;
    };
    for (std::size_t row = part_.first_row; row < part_.end_row; ++row) {
      const double* block = layout_.row_table(tables_).template block<Narrow>(row);
      math::row_series<Wide>(block + row % Narrow::size, Narrow::size,
                             math::Recorded<Narrow>(block).top(), cosines_, sines_,
                             elevation.last(), count, g(row, 0), g(row, 1));
    }
    for (std::size_t k = part_.first_column; k < part_.end_column; k += Narrow::size) {
      const math::Recorded<Narrow> j(layout_.column_table(tables_).template block<Narrow>(k));
      const int own = least(count, j.top() / 2 * 4 + 4);
      math::column_series(j, azimuth_, azimuth.last(), own, c);
      for (std::size_t row = part_.first_row; row < part_.end_row; ++row) {
        Narrow sums[math::products];
        math::dot_products(c, g(row, 0), g(row, 1), own, sums);
        COSCOS_UNROLL
        for (int p = 0; p < math::products; ++p) sums[p].store(at(p, row) + k);
      }
    }
  }

  const Plan& plan_;
  const Layout<Isa>& layout_;
  const Part& part_;
  double *tables_, *products_;
  double *azimuth_, *cosines_, *sines_;  // by order, either side of 0
  double *level_, *series_;
  double tabulated_cosine_;
  bool has_next_ = false;  // level_ holds the result of the next call
};

}  // namespace coscos::matrices
