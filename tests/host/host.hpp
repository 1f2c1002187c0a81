// What the hosts share. Neither links coscos.
#pragma once

#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

class Plugin {
 public:
  explicit Plugin(const char* path) : handle_(dlopen(path, RTLD_NOW)) {
    if (handle_ != nullptr) return;
    std::puts(dlerror());
    std::exit(2);
  }
  ~Plugin() { dlclose(handle_); }
  Plugin(const Plugin&) = delete;
  Plugin& operator=(const Plugin&) = delete;

  [[nodiscard]] bool works(int threads = 0) const {
    return reinterpret_cast<bool (*)(int)>(dlsym(handle_, "integrate_many"))(threads);
  }

  [[nodiscard]] int thread_limit() const {
    return reinterpret_cast<int (*)()>(dlsym(handle_, "thread_limit"))();
  }

 private:
  void* handle_;
};

template <class Check>
bool holds_in_a_child(Check check) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(10);
    _exit(check() ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  return status == 0;
}
