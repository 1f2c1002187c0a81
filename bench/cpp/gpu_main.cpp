// The GPU benchmarks as a program of their own, for the folder of `scripts/gpu --pack`. It names
// the GPU and its driver, and fails if there is none. With --about, it does nothing more.
#include <cuda_runtime.h>

#include <cstdio>
#include <map>

#include "coscos/cuda.hpp"
#include "workload.hpp"

namespace {

// Prints each row at once, so that a crash loses none. The ratios follow at the end.
class Table : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      const std::string& name = run.run_name.function_name;
      const auto rate = run.counters.find("items_per_second");
      if (rate == run.counters.end()) {
        benchmark::ConsoleReporter(benchmark::ConsoleReporter::OO_None)
            .ReportRuns({run});  // It has the message.
        has_failed = true;
      } else {
        std::printf("%-26s %10.4g ns\n", name.c_str(), nanoseconds_[name] = 1e9 / rate->second);
      }
      std::fflush(stdout);
    }
  }

  void Finalize() override {
    std::puts(
        "\nA ratio is the peer's time divided by ours. A row that is named coscos or host is for "
        "exact.");
    for (const auto& [name, time] : nanoseconds_) {
      const std::string group = name.substr(0, name.rfind('/') + 1);
      if (name == group + "formula" || name == group + "subtract") continue;
      for (const char* peer : {"formula", "subtract", "cpu"}) {
        const auto found = nanoseconds_.find(group + peer);
        if (found != nanoseconds_.end() && found->first != name)
          std::printf("%-26s vs. %-8s %8.3g\n", name.c_str(), peer, found->second / time);
      }
    }
  }

  bool has_failed = false;

 private:
  std::map<std::string, double> nanoseconds_;
};

bool describe_machine() {
  int driver = 0;
  cudaDriverGetVersion(&driver);
  std::printf("coscos %s, with %d threads on the CPU\n", std::string(coscos::version()).c_str(),
              coscos::max_threads());
  if (driver > 0)
    std::printf("The driver supports CUDA %d.%d.\n", driver / 1000, driver % 1000 / 10);
  for (const coscos::cuda::Device& device : coscos::cuda::devices()) {
    std::printf("GPU %d: %s, compute capability %d.%d, %zu MiB\n", device.index,
                device.name.c_str(), device.major, device.minor, device.memory >> 20);
  }
  try {
    coscos::cuda::load_kernels();
    return true;
  } catch (const coscos::BackendError& error) {
    std::printf("There is no usable GPU: %s\n", error.what());
    return false;
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc > 1 && std::string_view(argv[1]) == "--about") return describe_machine() ? 0 : 1;
  bench::add_gpu();
  benchmark::Initialize(&argc, argv);
  Table table;
  benchmark::RunSpecifiedBenchmarks(&table);
  return table.has_failed ? 1 : 0;
} catch (const std::exception& error) {
  std::printf("%s\n", error.what());
  return 1;
}
