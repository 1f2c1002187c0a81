#include "tasks.hpp"

#include <algorithm>
#include <complex>
#include <stdexcept>

namespace coscos::python {
namespace {

using Reals = std::span<double>;

// Arrays go through core_loop(), so these two see one element at most.
void core_integral(const Task& /*task*/, const Values* in, double* out, std::size_t count,
                   const Options& options) {
  const double limits[] = {in[0][0], in[1][0]};
  integrate({limits, count}, {limits + 1, count}, Reals(out, count), options);
}

template <Backend (*Call)(std::span<const double>, Reals, const Options&)>
void core_at_point(const Task& /*task*/, const Values* in, double* out, std::size_t count,
                   const Options& options) {
  const double x = in[0][0];
  Call({&x, count}, {out, count}, options);
}

template <class Call>
void with_composite(const Task& task, const Values* in, double* out, std::size_t count, Call call) {
  const Composite f{task.outer, task.inner, in[2], in[3], in[4], in[5], in[6], in[7]};
  task.is_complex() ? call(f, std::span(reinterpret_cast<std::complex<double>*>(out), count))
                    : call(f, Reals(out, count));
}

void integrals(const Task& task, const Values* in, double* out, std::size_t count,
               const Options& options) {
  with_composite(task, in, out, count, [&](const Composite& f, auto results) {
    integrate(f, in[0], in[1], results, options);
  });
}

void means(const Task& task, const Values* in, double* out, std::size_t count,
           const Options& options) {
  with_composite(task, in, out, count, [&](const Composite& f, auto results) {
    mean(f, in[0], in[1], results, options);
  });
}

void expectations(const Task& task, const Values* in, double* out, std::size_t count,
                  const Options& options) {
  with_composite(task, in, out, count, [&](const Composite& f, auto results) {
    expectation(f, {task.density, in[0], in[1]}, results, options);
  });
}

template <Backend (*Call)(Values, Values, Values, Reals, const Options&)>
void von_mises(const Task& /*task*/, const Values* in, double* out, std::size_t count,
               const Options& options) {
  Call(in[0], in[1], in[2], {out, count}, options);
}

void arcs(const Task& /*task*/, const Values* in, double* out, std::size_t count,
          const Options& options) {
  vonmises::probability(in[0], in[1], in[2], in[3], {out, count}, options);
}

const Function functions[] = {
    {"integrate", Family::core, 2, core_integral},
    {"antiderivative", Family::core, 1, core_at_point<antiderivative>},
    {"derivative", Family::core, 1, core_at_point<derivative>},
    {"composite_integrate", Family::composite, 8, integrals},
    {"composite_mean", Family::composite, 8, means},
    {"expectation", Family::expectation, 8, expectations},
    {"vonmises_pdf", Family::von_mises, 3, von_mises<vonmises::pdf>},
    {"vonmises_logpdf", Family::von_mises, 3, von_mises<vonmises::logpdf>},
    {"vonmises_cdf", Family::von_mises, 3, von_mises<vonmises::cdf>},
    {"vonmises_sf", Family::von_mises, 3, von_mises<vonmises::sf>},
    {"vonmises_logcdf", Family::von_mises, 3, von_mises<vonmises::logcdf>},
    {"vonmises_logsf", Family::von_mises, 3, von_mises<vonmises::logsf>},
    {"vonmises_ppf", Family::von_mises, 3, von_mises<vonmises::ppf>},
    {"vonmises_isf", Family::von_mises, 3, von_mises<vonmises::isf>},
    {"vonmises_probability", Family::von_mises, 4, arcs},
};

// Replaces each task by one for each choice.
template <class Choice>
void vary(std::vector<Task>& tasks, Choice Task::*field, const std::vector<Choice>& choices) {
  std::vector<Task> varied;
  for (const Task& task : tasks) {
    for (const Choice choice : choices) varied.emplace_back(task).*field = choice;
  }
  tasks = varied;
}

std::vector<Task> make_tasks() {
  std::vector<Task> all;
  for (const Function& function : functions) {
    std::vector<Task> tasks{{&function}};
    if (tasks[0].takes_composite()) {
      vary(tasks, &Task::outer, {Outer::cos, Outer::sin, Outer::expi});
      vary(tasks, &Task::inner, {Inner::cos, Inner::sin});
    }
    if (function.family == Family::expectation) {
      vary(tasks, &Task::density, {Density::normal, Density::laplace, Density::uniform});
    } else if (function.family != Family::von_mises) {
      vary(tasks, &Task::method, all_methods());
    }
    all.insert(all.end(), tasks.begin(), tasks.end());
  }
  return all;
}

}  // namespace

std::string Task::name() const {
  std::string_view label = function->name;
  if (function->family == Family::composite) label.remove_prefix(label.find('_') + 1);
  std::string text = std::string("coscos_").append(label);
  const auto add = [&](auto choice) { text.append("_").append(coscos::name(choice)); };
  if (takes_composite()) add(outer), add(inner);
  if (function->family == Family::expectation) {
    add(density);
  } else if (function->family != Family::von_mises) {
    add(method);
  }
  return text;
}

const std::vector<Task>& all_tasks() {
  static const auto& all = *new std::vector(make_tasks());  // outlives the interpreter's shutdown
  return all;
}

const Task& find_task(std::string_view function, Method method, Outer outer, Inner inner,
                      Density density) {
  for (const Task& task : all_tasks()) {
    if (task.function->name != function) continue;
    const Task wanted{task.function, method, outer, inner, density};
    const Values defaults[] = {0, 0, 1, 1, 1, 0, 0, 0};
    wanted.run(defaults, nullptr, 0, {.backend = Backend::scalar});
    return *std::ranges::find(all_tasks(), wanted.name(), &Task::name);
  }
  throw std::invalid_argument("unknown function " + std::string(function));
}

}  // namespace coscos::python
