// The entry points for any periodic function.
#include "api/periodic_calls.hpp"

namespace coscos {
namespace periodic {
namespace {

struct Owned : Pieces {
  explicit Owned(Pieces&& made) : Pieces(std::move(made)) {}
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() { cuda::forget_copies(memory()); }
};

Strided<double> checked_view(std::string_view name, const Column& column) {
  check_view(name, column.view.data, column.view.size, column.view.stride, sizeof(double));
  return column.view;
}

const Pieces& invertible(const Periodic& f) {
  const Pieces& one = pieces_behind(f);
  if (!one.all_have_inverses()) refuse_inverse(one, 0, "f");
  return one;
}

template <class Op, class... Inputs>
Backend batch_of(const Pieces& one, std::span<double> out, const Options& options,
                 const Inputs&... inputs) {
  const platform::UsualArithmetic usual;
  Job job = job_for<Op>(one, {Values(0), inputs...}, out, options);
  return dispatch<Op>(job, one.view(), options);
}

}  // namespace

std::shared_ptr<const Pieces> share(Pieces functions) {
  return std::make_shared<Owned>(std::move(functions));
}

const RowWriter& writer_of(Backend set) {
  static constexpr auto writers =
      for_each_set([]<Backend Set>() { return &Compiled<Set>::writer; });
  return writers[index_of(set)]();
}

std::shared_ptr<const Pieces> share_table(Joint joint, const Column& x, const Column& values,
                                          std::optional<std::size_t> count, double period) {
  const platform::UsualArithmetic usual;
  return share(join(joint, checked_view("x", x), checked_view("values", values), count, period,
                    writer_of(best_cpu())));
}

void refuse_inverse(const Pieces& all, std::size_t which, const std::string& subject) {
  const std::optional<double> place = all.facts(which).negative_at;
  const bool may_be_spline = place && all.terms() == kernel::periodic::cubic_terms;
  throw std::invalid_argument(
      subject + (place ? " is negative at x = " + digits_of(*place) : " is zero everywhere") +
      ", so an area has no single upper limit; upper_limit needs an f that is nowhere negative and "
      "not all zero" +
      (may_be_spline ? ". A spline can dip below its points, and pchip cannot" : ""));
}

PeriodicView lend(const Pieces& all) {
  PeriodicView view = all.view();
  view.memory = cuda::lend_copy(all.memory());
  return view;
}

}  // namespace periodic

using periodic::Joint;

Periodic Periodic::from_sampler(const Sampler& sampler, double period, const FitOptions& options) {
  const platform::UsualArithmetic usual;
  return Periodic(share(periodic::fit(sampler, period, options)));
}

Periodic Periodic::steps(Column x, Column values, double period) {
  return Periodic(share_table(Joint::steps, x, values, {}, period));
}
Periodic Periodic::linear(Column x, Column values, double period) {
  return Periodic(share_table(Joint::linear, x, values, {}, period));
}
Periodic Periodic::spline(Column x, Column values, double period) {
  return Periodic(share_table(Joint::spline, x, values, {}, period));
}
Periodic Periodic::pchip(Column x, Column values, double period) {
  return Periodic(share_table(Joint::pchip, x, values, {}, period));
}

Periodic Periodic::from_bytes(std::span<const std::byte> bytes) {
  const platform::UsualArithmetic usual;
  periodic::Pieces stored = periodic::decode(bytes);
  if (stored.count() != 1) {
    throw std::invalid_argument("the bytes hold " + std::to_string(stored.count()) +
                                " functions; read them with PeriodicArray::from_bytes");
  }
  return Periodic(share(std::move(stored)));
}

std::vector<std::byte> Periodic::to_bytes() const { return encode(*pieces_); }

double Periodic::average() const noexcept {
  const platform::UsualArithmetic usual;
  // A volatile result keeps the arithmetic within the lifetime of `usual`.
  const volatile double result = pieces_->average(0);
  return result;
}
double Periodic::period() const noexcept { return pieces_->domain().given_period; }
double Periodic::origin() const noexcept { return pieces_->domain().given_origin; }
double Periodic::error() const noexcept { return pieces_->facts(0).error; }
bool Periodic::has_inverse() const noexcept { return pieces_->all_have_inverses(); }
std::size_t Periodic::pieces() const noexcept { return pieces_->pieces(); }

double Periodic::operator()(double x) const noexcept {
  return periodic::one_of<periodic::Value>(*pieces_, {0, x}, Method::exact);
}
Backend Periodic::operator()(Values x, std::span<double> out, const Options& options) const {
  return periodic::batch_of<periodic::Value>(*pieces_, out, options, x);
}

double integrate(const Periodic& f, double lower, double upper, Method method) {
  return periodic::one_of<periodic::Integral>(pieces_behind(f), {0, lower, upper}, method);
}
Backend integrate(const Periodic& f, Values lower, Values upper, std::span<double> out,
                  const Options& options) {
  return periodic::batch_of<periodic::Integral>(pieces_behind(f), out, options, lower, upper);
}

double mean(const Periodic& f, double lower, double upper, Method method) {
  return periodic::one_of<periodic::Mean>(pieces_behind(f), {0, lower, upper}, method);
}
Backend mean(const Periodic& f, Values lower, Values upper, std::span<double> out,
             const Options& options) {
  return periodic::batch_of<periodic::Mean>(pieces_behind(f), out, options, lower, upper);
}

double antiderivative(const Periodic& f, double x, Method method) {
  return periodic::one_of<periodic::Antiderivative>(pieces_behind(f), {0, x}, method);
}
Backend antiderivative(const Periodic& f, Values x, std::span<double> out, const Options& options) {
  return periodic::batch_of<periodic::Antiderivative>(pieces_behind(f), out, options, x);
}

double upper_limit(const Periodic& f, double lower, double area, Method method) {
  return periodic::one_of<periodic::UpperLimit>(periodic::invertible(f), {0, lower, area}, method);
}
Backend upper_limit(const Periodic& f, Values lower, Values area, std::span<double> out,
                    const Options& options) {
  return periodic::batch_of<periodic::UpperLimit>(periodic::invertible(f), out, options, lower,
                                                  area);
}

PeriodicView cuda::load(const Periodic& f) { return lend(pieces_behind(f)); }

}  // namespace coscos
