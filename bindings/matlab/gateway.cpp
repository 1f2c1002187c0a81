// The entry point coscos_mex(NAME, ...), which each file of +coscos calls with its own name.
#include <cstdio>
#include <new>

#include "calls.hpp"
#include "error.hpp"
#include "interrupt.hpp"

namespace coscos::matlab {
namespace {

// This is plain data, because the host may raise the error by a longjmp, which runs no destructor.
struct Failure {
  const char* identifier;
  char function[48], message[512];
};

// Returns the names in the list. A test uses them to check that each has its .m file.
mxArray* list_functions() {
  std::string names;
  for (const bindings::Function& function : bindings::functions())
    names.append(function.name).append(" ");
  return mxCreateString(names.c_str());
}

mxArray* call(const std::string& name, Given given) {
  if (name == "functions") return list_functions();
  if (name == bindings::correlation_function().name) return call_correlation(given);
  if (mxArray* result = call_setting(name, given)) return result;
  return call_elementwise(bindings::find_function(name), given);
}

// Makes the call, and lets no exception escape. On an error it fills `failure` and returns null.
mxArray* behind_barrier(Given given, Failure& failure) {
  const auto fail = [&](const char* identifier, const char* message) {
    failure.identifier = identifier;
    std::snprintf(failure.message, sizeof failure.message, "%s", message);
    return nullptr;
  };
  try {
    const std::optional<std::string> name = given.empty() ? std::nullopt : text_of(given[0]);
    if (!name)
      return fail("coscos:arguments", "call the package instead, as in coscos.integrate(0, 1)");
    std::snprintf(failure.function, sizeof failure.function, "coscos.%s: ", name->c_str());
    return call(*name, given.subspan(1));
  } catch (const Interrupt&) {
    throw;
  } catch (const Error& error) {
    return fail(error.identifier(), error.what());
  } catch (const std::invalid_argument& error) {
    return fail("coscos:value", error.what());
  } catch (const BackendError& error) {
    return fail("coscos:backend", error.what());
  } catch (const std::bad_alloc&) {
    return fail("coscos:outOfMemory", "out of memory");
  } catch (const std::exception& error) {
    return fail("coscos:internal", error.what());
  }
}

}  // namespace
}  // namespace coscos::matlab

#if defined(_WIN32)
#define COSCOS_GATEWAY extern "C"  // The host's header or the linker exports it.
#else
#define COSCOS_GATEWAY extern "C" __attribute__((visibility("default")))
#endif

#if defined(COSCOS_OCTAVE_MEX_SOVERSION)
// Octave 10 loads only a MEX file that states the version of liboctmex for which it was built.
COSCOS_GATEWAY const int __octave_mex_soversion__ = COSCOS_OCTAVE_MEX_SOVERSION;
#endif

COSCOS_GATEWAY void mexFunction(int /*outputs*/, mxArray* results[], int count,
                                const mxArray* given[]) {
  // Idle threads run inside this file, so `clear` must not unload it. The lock also keeps the
  // settings.
  if (!mexIsLocked()) mexLock();
  coscos::matlab::Failure failure{};
  mxArray* result =
      coscos::matlab::behind_barrier({given, static_cast<std::size_t>(count)}, failure);
  if (result == nullptr)
    mexErrMsgIdAndTxt(failure.identifier, "%s%s", failure.function, failure.message);
  results[0] = result;
}
