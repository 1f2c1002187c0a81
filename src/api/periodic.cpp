// The entry points for any periodic function.
#include "coscos/periodic.hpp"

#include "api/arguments.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/periodic.hpp"
#include "periodic/table.hpp"
#include "platform/arithmetic.hpp"

namespace coscos {
namespace {

using operations::PeriodicIntegral;
using operations::PeriodicUpperLimit;
using periodic::Table;

// It differs from the operation only in the names that messages give the inputs.
struct PeriodicAtPoints : PeriodicIntegral {
  static constexpr Inputs<const char*> names{"x", "x"};
};

std::shared_ptr<const Table> share(const periodic::Pieces& pieces) {
  return {new Table(pieces), [](const Table* table) {
            cuda::forget_table(table->memory());
            delete table;
          }};
}

Strided<double> checked_view(std::string_view name, const Column& column) {
  check_view(name, column.view.data, column.view.size, column.view.stride, sizeof(double));
  return column.view;
}

void check_has_inverse(const Periodic& f) {
  const Table& table = table_behind(f);
  if (table.view().has_inverse) return;
  const std::optional<double> place = table.about().negative_at;
  throw std::invalid_argument(
      (place ? "f is negative at x = " + digits_of(*place) : std::string("f is zero everywhere")) +
      ", so an area has no single upper limit; upper_limit needs an f that is nowhere negative and "
      "not all zero");
}

template <class Op>
double one_of(const Periodic& f, typename Op::template Inputs<double> inputs, bool wants_mean,
              Method method) {
  if (method != Method::exact) check_exact(method, "a Periodic");
  const platform::UsualArithmetic usual;
  return evaluate_one<Op>(inputs, {table_behind(f).view(), wants_mean});
}

template <class Op, class Named = Op>
Backend batch_of(const Periodic& f, const Arguments<Op>& arguments, bool wants_mean,
                 std::span<double> out, const Options& options) {
  const platform::UsualArithmetic usual;
  Job job = make_job<Named>(arguments, out, options);
  check_exact(options.method, "a Periodic");
  job.table = table_behind(f).memory();
  return dispatch<Op>(job, {table_behind(f).view(), wants_mean}, options);
}

}  // namespace

Periodic Periodic::from_sampler(const Sampler& sampler, double period, const FitOptions& options) {
  const platform::UsualArithmetic usual;
  return Periodic(share(periodic::fit(sampler, period, options)));
}

Periodic Periodic::steps(Column x, Column values, double period) {
  const platform::UsualArithmetic usual;
  return Periodic(
      share(periodic::steps(checked_view("x", x), checked_view("values", values), period)));
}

Periodic Periodic::linear(Column x, Column values, double period) {
  const platform::UsualArithmetic usual;
  return Periodic(
      share(periodic::lines(checked_view("x", x), checked_view("values", values), period)));
}

Periodic Periodic::from_bytes(std::span<const std::byte> bytes) {
  const platform::UsualArithmetic usual;
  return Periodic(share(periodic::decode(bytes)));
}

std::vector<std::byte> Periodic::to_bytes() const { return periodic::encode(table_->pieces()); }

double Periodic::average() const noexcept { return table_->view().average; }
double Periodic::period() const noexcept { return table_->about().domain.given_period; }
double Periodic::origin() const noexcept { return table_->about().domain.given_origin; }
double Periodic::error() const noexcept { return table_->about().error; }
std::size_t Periodic::pieces() const noexcept { return table_->size(); }

double Periodic::operator()(double x) const noexcept { return mean(*this, x, x); }
Backend Periodic::operator()(Values x, std::span<double> out, const Options& options) const {
  return batch_of<PeriodicIntegral, PeriodicAtPoints>(*this, {x, x}, true, out, options);
}

double integrate(const Periodic& f, double lower, double upper, Method method) {
  return one_of<PeriodicIntegral>(f, {lower, upper}, false, method);
}
Backend integrate(const Periodic& f, Values lower, Values upper, std::span<double> out,
                  const Options& options) {
  return batch_of<PeriodicIntegral>(f, {lower, upper}, false, out, options);
}

double mean(const Periodic& f, double lower, double upper, Method method) {
  return one_of<PeriodicIntegral>(f, {lower, upper}, true, method);
}
Backend mean(const Periodic& f, Values lower, Values upper, std::span<double> out,
             const Options& options) {
  return batch_of<PeriodicIntegral>(f, {lower, upper}, true, out, options);
}

double antiderivative(const Periodic& f, double x, Method method) {
  return integrate(f, 0, x, method);
}
Backend antiderivative(const Periodic& f, Values x, std::span<double> out, const Options& options) {
  return batch_of<PeriodicIntegral, PeriodicAtPoints>(f, {Values(0), x}, false, out, options);
}

double upper_limit(const Periodic& f, double lower, double area, Method method) {
  check_has_inverse(f);
  return one_of<PeriodicUpperLimit>(f, {lower, area}, false, method);
}
Backend upper_limit(const Periodic& f, Values lower, Values area, std::span<double> out,
                    const Options& options) {
  check_has_inverse(f);
  return batch_of<PeriodicUpperLimit>(f, {lower, area}, false, out, options);
}

PeriodicView cuda::load(const Periodic& f) {
  PeriodicView view = table_behind(f).view();
  view.memory = lend_table(table_behind(f).memory());
  return view;
}

}  // namespace coscos
