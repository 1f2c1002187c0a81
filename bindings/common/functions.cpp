#include "common/functions.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

namespace coscos::bindings {
namespace {

template <auto Member, auto Parse, class Enum>
Choice choice(std::string_view label, const std::vector<Enum>& all) {
  Choice made{label,
              {},
              [](Choices& c, std::string_view text) { c.*Member = Parse(text); },
              [](const Choices& c) { return name(c.*Member); }};
  for (const Enum each : all) made.options.push_back(name(each));
  return made;
}

Choice method_choice(const std::vector<Method>& all) {
  return choice<&Choices::method, parse_method>("method", all);
}
Choice density_choice() {
  return choice<&Choices::density, parse_density, Density>(
      "density", {Density::normal, Density::laplace, Density::uniform});
}

template <class Body>
Function of_cos_cos(std::string_view name, std::vector<Input> inputs, Body body) {
  return {name, std::move(inputs), {method_choice(all_methods())}, body, body};
}

// `Body` takes the call, its Composite, and a span of real or complex results.
template <class Body>
Function of_composite(std::string_view name, std::vector<Input> inputs,
                      const std::vector<Choice>& more, Body /*body*/) {
  inputs.insert(
      inputs.end(),
      {{"amplitude", 1, Given::by_name},
       {"depth", 1, Given::by_name, Limit{&Composite::depth, &detail::CompositeLimits::depth}},
       {"frequency", 1, Given::by_name},
       {"phase", 0, Given::by_name},
       {"carrier", 0, Given::by_name,
        Limit{&Composite::carrier, &detail::CompositeLimits::carrier}},
       {"offset", 0, Given::by_name, Limit{&Composite::offset, &detail::CompositeLimits::offset}}});
  std::vector choices{
      choice<&Choices::outer, parse_outer, Outer>("outer", {Outer::cos, Outer::sin, Outer::expi}),
      choice<&Choices::inner, parse_inner, Inner>("inner", {Inner::cos, Inner::sin})};
  choices.insert(choices.end(), more.begin(), more.end());
  return {name, std::move(inputs), std::move(choices), [](const Call<double>& c) {
            const Composite f{c.choices.outer, c.choices.inner, c["amplitude"], c["depth"],
                              c["frequency"],  c["phase"],      c["carrier"],   c["offset"]};
            c.choices.is_complex() ? Body{}(c, f, c.complexes()) : Body{}(c, f, c.reals());
          }};
}

// `at` names the argument that comes before kappa.
template <Backend (*Batch)(Values, Values, Values, std::span<double>, const Options&)>
Function of_von_mises(std::string_view name, std::string_view at) {
  return {name, {{at}, {"kappa"}, {"loc", 0}}, {}, [](const Call<double>& c) {
            Batch(c[c.function.inputs.front().name], c["kappa"], c["loc"], c.reals(), c.options);
          }};
}

template <Backend (*Batch)(Values, std::span<double>, const Options&)>
Function of_kappa(std::string_view name) {
  return {name, {{"kappa"}}, {}, [](const Call<double>& c) {
            Batch(c["kappa"], c.reals(), c.options);
          }};
}

std::vector<Function> make_functions() {
  const Choice any_method = method_choice(all_methods());
  Choice exact_or_fast = method_choice({Method::exact, Method::fast});
  exact_or_fast.names_its_default = false;
  return {
      of_composite("integrate", {{"lower"}, {"upper"}}, {any_method},
                   [](const auto& c, const Composite& f, auto out) {
                     integrate(f, c["lower"], c["upper"], out, c.options);
                   }),
      of_cos_cos("integrate", {{"lower"}, {"upper"}},
                 [](const auto& c) { integrate(c["lower"], c["upper"], c.reals(), c.options); }),
      of_cos_cos("upper_limit", {{"lower"}, {"area"}},
                 [](const auto& c) { upper_limit(c["lower"], c["area"], c.reals(), c.options); }),
      of_cos_cos("antiderivative", {{"x"}},
                 [](const auto& c) { antiderivative(c["x"], c.reals(), c.options); }),
      of_cos_cos("derivative", {{"x"}},
                 [](const auto& c) { derivative(c["x"], c.reals(), c.options); }),
      of_composite("mean", {{"lower"}, {"upper"}}, {any_method},
                   [](const auto& c, const Composite& f, auto out) {
                     mean(f, c["lower"], c["upper"], out, c.options);
                   }),
      of_composite(
          "expectation", {{"centre"}, {"deviation"}}, {density_choice(), exact_or_fast},
          [](const auto& c, const Composite& f, auto out) {
            expectation(f, {c.choices.density, c["centre"], c["deviation"]}, out, c.options);
          }),
      of_von_mises<vonmises::pdf>("vonmises.pdf", "x"),
      of_von_mises<vonmises::logpdf>("vonmises.logpdf", "x"),
      of_von_mises<vonmises::cdf>("vonmises.cdf", "x"),
      of_von_mises<vonmises::sf>("vonmises.sf", "x"),
      of_von_mises<vonmises::logcdf>("vonmises.logcdf", "x"),
      of_von_mises<vonmises::logsf>("vonmises.logsf", "x"),
      of_von_mises<vonmises::ppf>("vonmises.ppf", "q"),
      of_von_mises<vonmises::isf>("vonmises.isf", "q"),
      of_von_mises<vonmises::cdf_dkappa>("vonmises.cdf_dkappa", "x"),
      of_von_mises<vonmises::ppf_dkappa>("vonmises.ppf_dkappa", "x"),
      of_kappa<vonmises::circular_variance>("vonmises.circular_variance"),
      of_kappa<vonmises::resultant>("vonmises.resultant"),
      of_kappa<vonmises::resultant_dkappa>("vonmises.resultant_dkappa"),
      of_kappa<vonmises::entropy>("vonmises.entropy"),
      {"vonmises.probability",
       {{"lower"}, {"upper"}, {"kappa"}, {"loc", 0}},
       {},
       [](const Call<double>& c) {
         vonmises::probability(c["lower"], c["upper"], c["kappa"], c["loc"], c.reals(), c.options);
       }},
  };
}

}  // namespace

bool Limit::allows(Method method, double value) const {
  const auto [least, most] = detail::limits_of(method).*range;
  return least <= std::abs(value) && std::abs(value) <= most;
}

void Limit::check(Method method, const Values& values) const {
  Composite f;
  f.*parameter = values;
  validate(f, values.strided().size, method);
}

// The list is never destroyed, because the host may still use it while it shuts down.
const std::vector<Function>& functions() {
  static const auto& all = *new std::vector(make_functions());
  return all;
}

const Function& correlation_function() {
  static const auto& function = *new Function{"correlation",
                                              {{"azimuth"},
                                               {"azimuth_deviation"},
                                               {"elevation", 0},
                                               {"elevation_deviation", 0},
                                               {"power", 1, Given::by_name}},
                                              {density_choice()},
                                              nullptr};
  return function;
}

const Function& find_function(std::string_view name) {
  for (const std::vector<Function>* list : {&functions(), &periodic_functions()}) {
    const auto found = std::ranges::find(*list, name, &Function::name);
    if (found != list->end()) return *found;
  }
  throw std::invalid_argument("unknown function " + std::string(name));
}

const Function* plain_form(const Function& function) {
  const auto first = std::ranges::find(functions(), function.name, &Function::name);
  if (functions().end() - first < 2 || &*first != &function) return nullptr;
  return first[1].name == function.name ? &first[1] : nullptr;
}

}  // namespace coscos::bindings
