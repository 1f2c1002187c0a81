// The floating-point modes that the kernels need, whatever the host has set.
#pragma once

#include <cfenv>
#include <cstdint>

namespace coscos::platform {

// While this object lives, its thread rounds to nearest, keeps subnormal numbers and traps no
// exception. Those modes are nearly always set already, and then it costs one read of a register.
class UsualArithmetic {
 public:
  UsualArithmetic() noexcept : hosts_(read()) {
    if (!is_usual(hosts_)) [[unlikely]]
      enter();
  }
  ~UsualArithmetic() {
    if (!is_usual(hosts_)) [[unlikely]]
      leave();
  }
  UsualArithmetic(const UsualArithmetic&) = delete;
  UsualArithmetic& operator=(const UsualArithmetic&) = delete;

  static bool holds() noexcept { return is_usual(read()); }

 private:
#if defined(__x86_64__)
  using Register = std::uint32_t;
  static constexpr Register modes = 0xffc0, usual = 0x1f80, flushing = 0x8040;
  static Register read() noexcept { return __builtin_ia32_stmxcsr(); }
  static void write(Register bits) noexcept { __builtin_ia32_ldmxcsr(bits); }
#elif defined(__aarch64__)
  using Register = std::uint64_t;
  static constexpr Register modes = ~Register{0}, usual = 0, flushing = 0x1080000;
  static Register read() noexcept {
    Register bits = 0;
    asm volatile("mrs %0, fpcr" : "=r"(bits));
    return bits;
  }
  static void write(Register bits) noexcept { asm volatile("msr fpcr, %0" : : "r"(bits)); }
#else
  // There is no portable way to read all the modes, so on this platform we always set them.
  using Register = unsigned;
  static constexpr Register modes = 1, usual = 0, flushing = 0;
  static Register read() noexcept { return 1; }
  static void write(Register /*bits*/) noexcept {}
#endif

  static bool is_usual(Register bits) noexcept { return (bits & modes) == usual; }

  // Linking with -ffast-math only turns on flush-to-zero, and we handle that case cheaply. On x86,
  // the rounding mode and the traps also have a second register, which libm may use.
  [[gnu::noinline]] void enter() noexcept {
    if (!is_usual(hosts_ & ~flushing)) {
      std::fegetenv(&environment_);
      std::fesetenv(FE_DFL_ENV);
    }
    write((hosts_ & ~modes) | usual);
  }
  [[gnu::noinline]] void leave() noexcept {
    if (!is_usual(hosts_ & ~flushing)) std::fesetenv(&environment_);
    write(hosts_);
  }

  Register hosts_;
  std::fenv_t environment_;
};

}  // namespace coscos::platform
