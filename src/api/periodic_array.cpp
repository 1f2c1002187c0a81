// The entry points for many periodic functions on one grid.
#include "api/periodic_calls.hpp"
#include "dispatch/memory.hpp"

namespace coscos {
namespace periodic {
namespace {

// One function of an array, which keeps the array alive.
struct Member : Pieces {
  Member(std::shared_ptr<const Pieces> all, std::size_t which)
      : Pieces(all->only(which)), array(std::move(all)) {}
  std::shared_ptr<const Pieces> array;
};

// `name` is what the caller calls the index, such as "which[3]".
[[noreturn]] void refuse_index(const Pieces& all, const std::string& name, std::int64_t index) {
  const std::string start = name + " is " + std::to_string(index);
  if (static_cast<std::size_t>(index) < all.count())
    refuse_inverse(all, index, start + ", and function " + std::to_string(index));
  throw std::invalid_argument(start + ", but the array has " + std::to_string(all.count()) +
                              " functions; expected 0 to " + std::to_string(all.count() - 1));
}

template <class Op>
bool is_usable(const Pieces& all, std::size_t which) {
  return which < all.count() && (!std::is_same_v<Op, UpperLimit> || all.has_inverse(which));
}

template <class Op, class... Inputs>
double one_in(const Pieces& all, std::size_t i, Method method, Inputs... inputs) {
  if (!is_usable<Op>(all, i)) refuse_index(all, "i", static_cast<std::int64_t>(i));
  return one_of<Op>(all, {static_cast<double>(static_cast<std::int64_t>(i)), inputs...}, method);
}

// Returns a number whose sign bit is set unless all the indices are below `count`. The compiler
// vectorises this loop.
template <class Unsigned>
Unsigned range_bits(const Which& which, Unsigned count) {
  Unsigned bits = 0;
  for (std::size_t i = 0; i < which.size; ++i) {
    Unsigned index = 0;
    std::memcpy(&index, static_cast<const char*>(which.data) + i * sizeof index, sizeof index);
    bits |= index | (count - 1 - index);
  }
  return bits;
}

bool is_plainly_in_range(const Which& which, std::size_t count) {
  if (which.stride != 1) return false;
  return which.index_size == sizeof(std::uint32_t)
             ? range_bits(which, static_cast<std::uint32_t>(count)) >> 31 == 0
             : range_bits<std::uint64_t>(which, count) >> 63 == 0;
}

template <class Op>
void check_indices(const Pieces& all, const Which& which) {
  constexpr bool needs_inverse = std::is_same_v<Op, UpperLimit>;
  const bool needs_only_range = !needs_inverse || all.all_have_inverses();
  if (needs_only_range && ready_on_host(which.data) && is_plainly_in_range(which, all.count()))
    return;
  cuda::RangeCheck check{
      which.data,      which.size, which.stride, 0, static_cast<double>(all.count() - 1),
      which.index_size};
  if (!needs_only_range) {
    using kernel::periodic::Summary;
    check.permits = {all.memory(), all.view().summaries + Summary::inverse_total * sizeof(double),
                     Summary::length};
  }
  if (const std::optional<cuda::Outlier> bad = find_outlier(check))
    refuse_index(all, "which[" + std::to_string(bad->index) + ']', bad->integer);
}

template <class Op, class... Inputs>
Backend batch_in(const Pieces& all, const Which& which, std::span<double> out,
                 const Options& options, const Inputs&... inputs) {
  const platform::UsualArithmetic usual;
  Job job = job_for<Op>(all, {Values(which.value), inputs...}, out, options);
  if (which.index_size == 0) {
    if (is_usable<Op>(all, which.value)) {
      // The kernels are a little faster if they know that there is only one function.
      job.in[0].value = 0;
      return dispatch<Op>(job, all.only(which.value).view(), options);
    }
    if (!options.stream) refuse_index(all, "which", which.value);
    return dispatch<Op>(job, all.view(), options);
  }

  if (which.size != out.size()) refuse_size("which", which.size, "out", out.size());
  check_view("which", which.data, which.size, which.stride, which.index_size);
  job.in[0] = {which.data, which.size > 1 ? which.stride : 1, 0, 0};
  job.index_size = which.index_size;
  if (overlaps(job.in[0], which.size, which.index_size, out.data(), out.size_bytes()))
    throw std::invalid_argument("out overlaps which; they must be apart");
  if (!options.stream && which.size > 0) check_indices<Op>(all, which);
  return dispatch<Op>(job, all.view(), options);
}

}  // namespace
}  // namespace periodic

using periodic::Joint;

PeriodicArray PeriodicArray::steps(Column x, Column values, std::size_t count, double period) {
  return PeriodicArray(share_table(Joint::steps, x, values, count, period));
}
PeriodicArray PeriodicArray::linear(Column x, Column values, std::size_t count, double period) {
  return PeriodicArray(share_table(Joint::linear, x, values, count, period));
}
PeriodicArray PeriodicArray::spline(Column x, Column values, std::size_t count, double period) {
  return PeriodicArray(share_table(Joint::spline, x, values, count, period));
}
PeriodicArray PeriodicArray::pchip(Column x, Column values, std::size_t count, double period) {
  return PeriodicArray(share_table(Joint::pchip, x, values, count, period));
}

PeriodicArray PeriodicArray::from_bytes(std::span<const std::byte> bytes) {
  const platform::UsualArithmetic usual;
  return PeriodicArray(share(periodic::decode(bytes)));
}

std::vector<std::byte> PeriodicArray::to_bytes() const { return encode(*pieces_); }

std::size_t PeriodicArray::size() const noexcept { return pieces_->count(); }

Periodic PeriodicArray::operator[](std::size_t i) const {
  if (i >= size()) periodic::refuse_index(*pieces_, "i", static_cast<std::int64_t>(i));
  return Periodic(std::make_shared<periodic::Member>(pieces_, i));
}

double PeriodicArray::operator()(std::size_t i, double x) const {
  return periodic::one_in<periodic::Value>(*pieces_, i, Method::exact, x);
}
Backend PeriodicArray::operator()(Which which, Values x, std::span<double> out,
                                  const Options& options) const {
  return periodic::batch_in<periodic::Value>(*pieces_, which, out, options, x);
}

double integrate(const PeriodicArray& all, std::size_t i, double lower, double upper,
                 Method method) {
  return periodic::one_in<periodic::Integral>(pieces_behind(all), i, method, lower, upper);
}
Backend integrate(const PeriodicArray& all, Which which, Values lower, Values upper,
                  std::span<double> out, const Options& options) {
  return periodic::batch_in<periodic::Integral>(pieces_behind(all), which, out, options, lower,
                                                upper);
}

double mean(const PeriodicArray& all, std::size_t i, double lower, double upper, Method method) {
  return periodic::one_in<periodic::Mean>(pieces_behind(all), i, method, lower, upper);
}
Backend mean(const PeriodicArray& all, Which which, Values lower, Values upper,
             std::span<double> out, const Options& options) {
  return periodic::batch_in<periodic::Mean>(pieces_behind(all), which, out, options, lower, upper);
}

double antiderivative(const PeriodicArray& all, std::size_t i, double x, Method method) {
  return periodic::one_in<periodic::Antiderivative>(pieces_behind(all), i, method, x);
}
Backend antiderivative(const PeriodicArray& all, Which which, Values x, std::span<double> out,
                       const Options& options) {
  return periodic::batch_in<periodic::Antiderivative>(pieces_behind(all), which, out, options, x);
}

double upper_limit(const PeriodicArray& all, std::size_t i, double lower, double area,
                   Method method) {
  return periodic::one_in<periodic::UpperLimit>(pieces_behind(all), i, method, lower, area);
}
Backend upper_limit(const PeriodicArray& all, Which which, Values lower, Values area,
                    std::span<double> out, const Options& options) {
  return periodic::batch_in<periodic::UpperLimit>(pieces_behind(all), which, out, options, lower,
                                                  area);
}

PeriodicArrayView cuda::load(const PeriodicArray& all) { return {lend(pieces_behind(all))}; }

}  // namespace coscos
