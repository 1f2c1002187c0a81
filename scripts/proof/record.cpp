// Runs the real kernel on a lane type that records every operation, and prints the records as JSON.
// The proof reads nothing else of the library, so it is a proof of the code that ships.
#include <cstddef>
#include <cstdio>
#include <string>
#include <vector>

#include "api/method_rows.hpp"
#include "coscos/kernel/core/fast.hpp"

namespace {

namespace kernel = coscos::kernel;

// A loop has paths without end, so a run is abandoned after this many branches. The proof shows
// that no input takes more.
constexpr std::size_t most_branches = 7;
struct TooManyBranches {};

// Each node is a JSON array: an operation, and the indices of its arguments.
std::vector<std::string> nodes;
// Each branch is the index of a condition, and whether it held.
std::vector<std::string> branches;
// The lanes have no values, so this list dictates the outcome of each branch of a run.
std::vector<bool> outcomes;

template <class... Index>
int record(const std::string& operation, Index... arguments) {
  std::string node = "[\"" + operation + '"';
  ((node += ',' + std::to_string(arguments)), ...);
  nodes.push_back(node + ']');
  return static_cast<int>(nodes.size()) - 1;
}

bool branch(int condition) {
  if (branches.size() == most_branches) throw TooManyBranches{};
  if (branches.size() == outcomes.size()) outcomes.push_back(true);
  const bool held = outcomes[branches.size()];
  branches.push_back('[' + std::to_string(condition) + (held ? ",true]" : ",false]"));
  return held;
}

std::string hexadecimal(double value) {
  char text[32];
  std::snprintf(text, sizeof text, "%a", value);
  return text;
}

struct Node {
  int index;
};

// This is a single lane, so `all` and `any` are the same.
template <class T>
struct Recording : Node {
  using Real = T;
  using V = Recording;

  struct Mask : Node {
    friend Mask operator&(Mask a, Mask b) { return {record("and", a.index, b.index)}; }
    friend Mask operator!(Mask a) { return {record("not", a.index)}; }
    friend bool all(Mask a) { return branch(a.index); }
    friend bool any(Mask a) { return branch(a.index); }
  };

  Recording() : Node{record("undefined")} {}
  Recording(T constant) : Node{record("constant " + hexadecimal(constant))} {}
  Recording(Node node) : Node(node) {}
  static V input(const std::string& name) { return Node{record("input " + name)}; }

  friend V operator-(V a) { return Node{record("neg", a.index)}; }
  friend V operator+(V a, V b) { return Node{record("add", a.index, b.index)}; }
  friend V operator-(V a, V b) { return Node{record("sub", a.index, b.index)}; }
  friend V operator*(V a, V b) { return Node{record("mul", a.index, b.index)}; }
  friend V fma(V a, V b, V c) { return Node{record("fma", a.index, b.index, c.index)}; }
  friend V fnma(V a, V b, V c) { return Node{record("fnma", a.index, b.index, c.index)}; }
  friend V abs(V a) { return Node{record("abs", a.index)}; }
  friend V round(V a) { return Node{record("round", a.index)}; }
  friend V min(V a, V b) { return Node{record("min", a.index, b.index)}; }
  friend V max(V a, V b) { return Node{record("max", a.index, b.index)}; }
  friend Mask operator<(V a, V b) { return {record("less", a.index, b.index)}; }
  friend Mask operator==(V a, V b) { return {record("equal", a.index, b.index)}; }
  friend V select(Mask m, V a, V b) { return Node{record("select", m.index, a.index, b.index)}; }
};

std::string list(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ",") + item;
  return '[' + text + ']';
}

// Returns a JSON member that lists every path of `function`, found by a depth-first search over the
// outcomes of its branches.
template <class Function>
std::string paths_of(const std::string& name, Function function) {
  std::vector<std::string> paths;
  outcomes.clear();
  for (;;) {
    nodes.clear();
    branches.clear();
    try {
      const int result = function().index;
      paths.push_back("{\"nodes\":" + list(nodes) + ",\"branches\":" + list(branches) +
                      ",\"result\":" + std::to_string(result) + '}');
    } catch (const TooManyBranches&) {  // NOLINT(bugprone-empty-catch): the search goes on
    }
    while (!outcomes.empty() && !outcomes.back()) outcomes.pop_back();
    if (outcomes.empty()) return '"' + name + "\":" + list(paths);
    outcomes.back() = false;
  }
}

// Records a polynomial in the square of the input "r".
template <class V, class Polynomial>
std::string quotient_of(const Polynomial& q) {
  return paths_of("quotient", [&] {
    const V r = V::input("r");
    return kernel::horner(q, r * r);
  });
}

template <class T>
std::string record_kernel(const coscos::MethodRow& method, const char* precision) {
  using V = Recording<T>;
  const auto q = kernel::polynomials_of<T>(method.value);
  const auto slope = [&] { return kernel::slope(V::input("a"), V::input("b"), q); };
  const auto integral = [&] { return kernel::integrate(V::input("lower"), V::input("upper"), q); };
  const auto antiderivative = [&] { return kernel::antiderivative(V::input("upper"), q); };
  return "{\"method\":\"" + std::string(method.name) + "\",\"precision\":\"" + precision + "\"," +
         paths_of("slope", slope) + ',' + paths_of("integrate", integral) + ',' +
         quotient_of<V>(q) + ',' + paths_of("antiderivative", antiderivative) + '}';
}

std::string record_fast() {
  using V = Recording<double>;
  const auto q = kernel::polynomials_of<double>(coscos::Method::exact);
  const auto integral = [&] {
    return kernel::fast_integrate(V::input("lower"), V::input("upper"), q);
  };
  const auto antiderivative = [&] { return kernel::fast_antiderivative(V::input("upper"), q); };
  return '{' + paths_of("integrate", integral) + ',' +
         quotient_of<V>(kernel::FastCoefficients::periodic()) + ',' +
         paths_of("antiderivative", antiderivative) + '}';
}

}  // namespace

int main() {
  std::vector<std::string> kernels;
  std::vector<std::string> bounds;
  for (const coscos::MethodRow& method : coscos::methods) {
    bounds.push_back("[\"" + std::string(method.name) + "\",\"" + hexadecimal(method.error_bound) +
                     "\"]");
    if (method.value == coscos::Method::fast) continue;
    kernels.push_back(record_kernel<double>(method, "double"));
    kernels.push_back(record_kernel<float>(method, "float"));
  }
  std::printf(R"({"kernels":%s,"error_bounds":%s,"fast":%s})", list(kernels).c_str(),
              list(bounds).c_str(), record_fast().c_str());
}
