// Runs the real kernel on a lane type that records every operation, and prints the records as JSON.
// The proof reads nothing else of the library, so it is a proof of the code that ships.
#include <cstdio>
#include <string>
#include <vector>

#include "api/method_table.hpp"
#include "coscos/kernel/core/fast.hpp"

namespace {

namespace kernel = coscos::kernel;

// Each node is a JSON array: an operation, and the indices of its arguments.
std::vector<std::string> nodes;
// Each branch is the index of a condition, and whether it held.
std::vector<std::string> branches;

template <class... Index>
int record(const std::string& operation, Index... arguments) {
  std::string node = "[\"" + operation + '"';
  ((node += ',' + std::to_string(arguments)), ...);
  nodes.push_back(node + ']');
  return static_cast<int>(nodes.size()) - 1;
}

std::string hexadecimal(double value) {
  char text[32];
  std::snprintf(text, sizeof text, "%a", value);
  return text;
}

// The lane also computes its value, which decides the branches that the kernel takes.
template <class T>
struct Recording {
  using Real = T;
  using One = kernel::Scalar<T, Recording>;
  using V = Recording;

  struct Mask {
    bool set;
    int index;
    friend Mask operator&(Mask a, Mask b) {
      return {a.set && b.set, record("and", a.index, b.index)};
    }
    friend Mask operator!(Mask a) { return {!a.set, record("not", a.index)}; }
    friend bool all(Mask a) { return any(a); }
    friend bool any(Mask a) {
      branches.push_back('[' + std::to_string(a.index) + (a.set ? ",true]" : ",false]"));
      return a.set;
    }
  };

  One x;
  int index;

  Recording(T constant) : x(constant), index(record("constant " + hexadecimal(constant))) {}
  Recording(One value, int node) : x(value), index(node) {}
  static V input(const std::string& name, T value) { return {value, record("input " + name)}; }

  friend V operator+(V a, V b) { return {a.x + b.x, record("add", a.index, b.index)}; }
  friend V operator-(V a, V b) { return {a.x - b.x, record("sub", a.index, b.index)}; }
  friend V operator*(V a, V b) { return {a.x * b.x, record("mul", a.index, b.index)}; }
  friend V fma(V a, V b, V c) {
    return {fma(a.x, b.x, c.x), record("fma", a.index, b.index, c.index)};
  }
  friend V fnma(V a, V b, V c) {
    return {fnma(a.x, b.x, c.x), record("fnma", a.index, b.index, c.index)};
  }
  friend V abs(V a) { return {abs(a.x), record("abs", a.index)}; }
  friend V round(V a) { return {round(a.x), record("round", a.index)}; }
  friend V min(V a, V b) { return {min(a.x, b.x), record("min", a.index, b.index)}; }
  friend V max(V a, V b) { return {max(a.x, b.x), record("max", a.index, b.index)}; }
  friend Mask operator<(V a, V b) { return {any(a.x < b.x), record("less", a.index, b.index)}; }
  friend Mask operator==(V a, V b) { return {any(a.x == b.x), record("equal", a.index, b.index)}; }
  friend V select(Mask m, V a, V b) {
    return {m.set ? a.x : b.x, record("select", m.index, a.index, b.index)};
  }
};

std::string list(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ",") + item;
  return '[' + text + ']';
}

// Returns the record of the operations so far, and starts a new one.
std::string finish(int result) {
  std::string text = "{\"nodes\":" + list(nodes) + ",\"branches\":" + list(branches) +
                     ",\"result\":" + std::to_string(result) + '}';
  nodes.clear();
  branches.clear();
  return text;
}

template <class T>
std::string record_kernel(const coscos::MethodRow& method, const char* precision) {
  using V = Recording<T>;
  const auto table = kernel::table_of<T>(method.value);
  const std::string slope = finish(kernel::slope(V::input("a", 0), V::input("b", 0), table).index);

  // Limits of growing size take each path in turn. We keep one record for each number of branches.
  std::vector<std::string> paths;
  for (T upper = 1; upper < kernel::Limits<T>::infinity; upper *= T(1.1)) {
    const int result =
        kernel::integrate(V::input("lower", 0), V::input("upper", upper), table).index;
    const bool is_new = branches.size() > paths.size();
    const std::string path = finish(result);
    if (is_new) paths.push_back(path);
  }
  return "{\"method\":\"" + std::string(method.name) + "\",\"precision\":\"" + precision +
         "\",\"slope\":" + slope + ",\"paths\":" + list(paths) + '}';
}

std::string quoted(double value) { return '"' + hexadecimal(value) + '"'; }

}  // namespace

int main() {
  std::vector<std::string> kernels;
  std::vector<std::string> bounds;
  for (const coscos::MethodRow& method : coscos::methods) {
    bounds.push_back("[\"" + std::string(method.name) + "\"," + quoted(method.error_bound) + ']');
    if (method.value == coscos::Method::fast) continue;
    kernels.push_back(record_kernel<double>(method, "double"));
    kernels.push_back(record_kernel<float>(method, "float"));
  }
  std::vector<std::string> fast;
  for (const double coefficient : kernel::FastTables::periodic().coefficient)
    fast.push_back(quoted(coefficient));
  std::printf(
      R"({"kernels":%s,"error_bounds":%s,"fast":{"coefficients":%s,"limit":%s,"inverse_pi":%s}})",
      list(kernels).c_str(), list(bounds).c_str(), list(fast).c_str(),
      quoted(kernel::fast_limit).c_str(), quoted(kernel::Tables<double>::inverse_pi).c_str());
}
