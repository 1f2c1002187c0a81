// An FM oscillator, an hour into its note. Each sample is the signal's mean over its own period of
// time, which damps what would alias. Prints each sample, and the plain point sample beside it.
#include <coscos/coscos.hpp>

#include <cmath>
#include <iostream>
#include <numbers>

int main() {
  // Time is counted in samples, so that the limits stay exact however long the note.
  constexpr int rate = 48'000;
  constexpr double hertz = 2 * std::numbers::pi / rate;
  const coscos::Composite voice{.outer = coscos::Outer::sin,
                                .inner = coscos::Inner::sin,
                                .depth = 60,
                                .frequency = 660 * hertz,
                                .carrier = 3520 * hertz};

  bool right = true;
  for (int sample = 3600 * rate; sample < 3600 * rate + 4800; ++sample) {
    // These calls allocate nothing and take no lock, so an audio thread may make them.
    const double smooth = coscos::mean(voice, sample - 0.5, sample + 0.5);
    const double point = coscos::mean(voice, sample, sample);
    std::cout << smooth << ' ' << point << '\n';

    const double checked = coscos::reference::simpson(voice, sample - 0.5, sample + 0.5).value;
    right = right && std::abs(smooth - checked) < 1e-10;
  }
  return right ? 0 : 1;
}
