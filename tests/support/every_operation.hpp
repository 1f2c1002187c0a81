// Hard inputs for every operation and path, to compare all their bits at once. Once it is made it
// does no arithmetic of its own, so it can run under any floating-point modes.
#pragma once

#include <bit>

#include "support/deep.hpp"
#include "support/evaluate.hpp"
#include "support/expectations.hpp"
#include "support/inverse.hpp"
#include "support/paths.hpp"
#include "support/periodics.hpp"
#include "support/vonmises.hpp"

namespace support {

class EveryOperation {
 public:
  explicit EveryOperation(std::size_t each)
      : doubles_(with_special_values(hard_intervals<double>(each, 1))),
        floats_(with_special_values(hard_intervals<float>(each, 2))),
        composites_(hard_batches(each, 6, 3)),
        expectations_(hard_expectations(each, 8, 5)),
        circulars_(hard_circulars(4 * each, 6)) {
    for (const Elements& batch : aimed_batches(each, 8, 4)) composites_.push_back(batch);
    for (const Elements& batch : deep_batches(each / 2 + 1, 12, 7)) composites_.push_back(batch);
    for (const Expectations& batch : deep_expectations(each / 2 + 1, 12, 8))
      expectations_.push_back(batch);
    for (Elements& batch : composites_) {
      const Element like{batch[0].outer, batch[0].inner};
      batch.insert(batch.end(), 4, like);
      batch.end()[-1].depth = std::nan("");
      batch.end()[-2].frequency = 3;
      batch.end()[-3] = {like.outer, like.inner, 1, 2, 1, 0, -3, 0, 0.5, 0.5};
    }
  }

  [[nodiscard]] std::vector<double> by_batches(coscos::Options options) const {
    std::vector<double> all;
    for (const Elements& batch : composites_) {
      append(all, evaluate(batch, Quantity::integral, options));
      append(all, evaluate(batch, Quantity::mean, options));
    }
    for (const coscos::Composite& shared : {coscos::Composite{.amplitude = 3}, {.depth = 2}}) {
      append(all, evaluate(shared, doubles_.lower, doubles_.upper, doubles_.size(),
                           Quantity::integral, options));
    }
    for (const Expectations& batch : expectations_) append(all, evaluate(batch, options));
    for (const PerFunction& each : support::by_batches(circulars_, options))
      all.insert(all.end(), each.begin(), each.end());
    for (const coscos::Periodic& f : periodics_) {
      std::vector<double> out(doubles_.size());
      integrate(f, doubles_.lower, doubles_.upper, out, options);
      append(all, out);
      upper_limit(f, doubles_.lower, doubles_.upper, out, options);
      append(all, out);
      mean(f, doubles_.lower, doubles_.upper, out, options);
      append(all, out);
      antiderivative(f, doubles_.upper, out, options);
      append(all, out);
      f(doubles_.upper, out, options);
      append(all, out);
    }
    append_array(all, options);
    for (const coscos::Method method : coscos::all_methods()) {
      options.method = method;
      append(all, evaluate({.amplitude = 3}, doubles_.lower, doubles_.upper, doubles_.size(),
                           Quantity::integral, options));
      append_core(all, doubles_, options);
      append_core(all, floats_, options);
    }
    return all;
  }

  [[nodiscard]] std::vector<double> by_scalar_calls() const {
    std::vector<double> all = scalar_integrals(doubles_);
    append(all, scalar_integrals(floats_));
    for (const double x : doubles_.upper) {
      all.insert(all.end(),
                 {coscos::antiderivative(x), coscos::derivative(x), coscos::upper_limit(1, x)});
    }
    for (const Elements& batch : composites_) {
      for (const Element& e : batch) all.push_back(evaluate(e, Quantity::mean).real());
    }
    for (const Circular& e : circulars_) {
      for (const double value : support::by_scalar_calls(e)) all.push_back(value);
    }
    for (const Expectations& batch : expectations_) {
      for (const Expectation& e : batch) all.push_back(evaluate(e).real());
    }
    return all;
  }

 private:
  static void append(std::vector<double>& all, const std::vector<double>& more) {
    all.insert(all.end(), more.begin(), more.end());
  }
  static void append(std::vector<double>& all, const std::vector<float>& more) {
    for (const float x : more) all.push_back(std::bit_cast<std::int32_t>(x));
  }
  static void append(std::vector<double>& all, const Results& more) {
    for (const auto& x : more) all.insert(all.end(), {x.real(), x.imag()});
  }

  void append_array(std::vector<double>& all, const coscos::Options& options) const {
    std::vector<int> narrow(doubles_.size());
    for (std::size_t i = 0; i < narrow.size(); ++i) narrow[i] = static_cast<int>(i % 4);
    std::vector<double> out(narrow.size());
    integrate(array_, narrow, doubles_.lower, doubles_.upper, out, options);
    append(all, out);
    upper_limit(array_, std::vector<std::int64_t>(narrow.begin(), narrow.end()), doubles_.lower,
                doubles_.upper, out, options);
    append(all, out);
  }

  template <class T>
  static void append_core(std::vector<double>& all, const Intervals<T>& in,
                          const coscos::Options& options) {
    append(all, integrals(in, options));
    append(all, upper_limits(in, options));
    append(all, antiderivatives(in.upper, options));
    append(all, derivatives(in.upper, options));
  }

  Intervals<double> doubles_;
  Intervals<float> floats_;
  std::vector<Elements> composites_;
  std::vector<Expectations> expectations_;
  std::vector<Circular> circulars_;
  std::vector<coscos::Periodic> periodics_ = portable_periodics();
  coscos::PeriodicArray array_ = portable_array();
};

}  // namespace support
