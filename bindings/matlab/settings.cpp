// The functions that take no arrays, such as set_threads.
#include <climits>
#include <cmath>

#include "calls.hpp"
#include "error.hpp"
#include "numbers.hpp"

namespace coscos::matlab {
namespace {

using bindings::Settings;

mxArray* characters(std::string_view text) { return mxCreateString(std::string(text).c_str()); }

mxArray* list_backends(const Arguments& /*none*/) {
  const std::vector<Backend> all = available_backends();
  mxArray* cells = mxCreateCellMatrix(1, static_cast<mwSize>(all.size()));
  for (mwIndex i = 0; const Backend backend : all) mxSetCell(cells, i++, characters(name(backend)));
  return cells;
}

mxArray* set_threads(const Arguments& arguments) {
  const Numbers<double> given("count", arguments["count"]);
  const double count = given.values().size() == 1 ? given.values()[0] : -1;
  if (!(count >= 0 && count <= INT_MAX && count == std::floor(count))) {
    throw std::invalid_argument("count must be one whole number of threads, or 0 to follow OpenMP");
  }
  return mxCreateDoubleScalar(Settings::set_threads(static_cast<int>(count)));
}

struct Setting {
  std::string_view name, argument;
  mxArray* (*call)(const Arguments&);
};

constexpr Setting settings[] = {
    {"available_backends", "", list_backends},
    {"get_backend", "", [](const Arguments&) { return characters(name(Settings::backend())); }},
    {"set_backend", "name",
     [](const Arguments& a) {
       return characters(name(Settings::set_backend(parse_backend(a.text("name")))));
     }},
    {"get_threads", "", [](const Arguments&) { return mxCreateDoubleScalar(Settings::threads()); }},
    {"set_threads", "count", set_threads},
    {"error_bound", "method",
     [](const Arguments& a) {
       return mxCreateDoubleScalar(error_bound(parse_method(a.text("method"))));
     }},
    {"release_buffers", "",
     [](const Arguments&) {
       cuda::release_buffers();
       return mxCreateDoubleMatrix(0, 0, mxREAL);
     }},
    {"version", "", [](const Arguments&) { return characters(version()); }},
};

}  // namespace

mxArray* call_setting(std::string_view name, Given given) {
  for (const Setting& setting : settings) {
    if (setting.name != name) continue;
    const Signature signature =
        setting.argument.empty() ? Signature{} : Signature{{setting.argument}, {}, 1};
    return setting.call(Arguments(signature, given));
  }
  return nullptr;
}

}  // namespace coscos::matlab
