#include "dispatch/backends.hpp"

namespace coscos {

std::string_view unavailable_reason(Backend backend) {
  const std::size_t index = index_of(backend);
  if (index >= std::size(backends) ||
      (backends[index].doubles_at_once > 0 && !is_compiled_set(backend))) {
    return "it is not compiled in for this processor architecture";
  }
  return backends[index].unusable();
}

Backend find_best_cpu() noexcept {
  Backend best = Backend::scalar;
  for (const BackendRow& row : backends) {
    const bool wider = row.doubles_at_once > backends[index_of(best)].doubles_at_once;
    if (wider && unavailable_reason(row.value).empty()) best = row.value;
  }
  return best;
}

std::vector<Backend> all_backends() {
  std::vector<Backend> all;
  for (const BackendRow& row : backends) {
    if (row.value != Backend::automatic) all.push_back(row.value);
  }
  return all;
}

std::vector<Backend> available_backends() {
  std::vector<Backend> usable = all_backends();
  std::erase_if(usable, [](Backend backend) { return !unavailable_reason(backend).empty(); });
  return usable;
}

}  // namespace coscos
