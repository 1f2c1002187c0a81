"""What every family uses: angles in turns, the exponential and the logarithm."""

from mpmath import mp

from coefficients.fitting import DOUBLE, fit_symmetric, header, interpolate, wrap


def inverse_turn_words() -> str:
    count = 20
    with mp.workprec(64 * count + 64):
        bits = int(mp.floor(mp.ldexp(1 / (2 * mp.pi), 64 * (count - 1))))
    return wrap([f"0x{(bits >> 64 * i) % 2**64:016x}" for i in reversed(range(count))], 8)


def turn_coefficients() -> str:
    turn = 2 * mp.pi
    eighth = mp.one / 8
    sine = fit_symmetric(lambda t: mp.sin(turn * t) / t, lambda i, t: t ** (2 * i), eighth, 7)
    cosine = fit_symmetric(lambda t: mp.cos(turn * t) - 1, lambda i, t: t ** (2 * i + 2), eighth, 7)
    wide = fit_symmetric(lambda t: mp.sin(turn * t) / t, lambda i, t: t ** (2 * i), 2 * eighth, 9)
    return f"""\
struct TurnCoefficients {{
{DOUBLE.constant("inverse_high", 1 / turn)}
{DOUBLE.constant("inverse_low", 1 / turn - DOUBLE.round(1 / turn))}

  // sin(2 pi t) / t and cos(2 pi t) in powers of t^2, for |t| <= 1/8.
{DOUBLE.polynomial("sine", sine)}
{DOUBLE.polynomial("cosine", [mp.one, *cosine])}
  // sin(2 pi t) / t in powers of t^2, for |t| <= 1/4.
{DOUBLE.polynomial("wide_sine", wide)}

  // The bits of 1 / (2 pi); word 0 is its integer part. Tag keeps one copy per instruction set.
  template <class Tag>
  COSCOS_INLINE static std::uint64_t inverse_word(int index) {{
    static constexpr std::uint64_t words[] = {{
{inverse_turn_words()}
    }};
    return words[index];
  }}
}};"""


def exponential_coefficients() -> str:
    reach = mp.ln2 / 2 * 1.001
    exp = interpolate(lambda r: mp.hyp1f1(1, 3, r) / 2, -reach, reach, 10, 2e-16)
    most = (3 - 2 * mp.sqrt(2)) ** 2 * 1.001
    log = interpolate(lambda w: 2 * (mp.atanh(mp.sqrt(w)) / mp.sqrt(w) - 1) / w, 0, most, 7, 4e-16)
    return f"""\
struct ExponentialCoefficients {{
{DOUBLE.constant("ln2_high", +mp.ln2)}
{DOUBLE.constant("ln2_low", mp.ln2 - DOUBLE.round(+mp.ln2))}
{DOUBLE.constant("inverse_ln2", 1 / mp.ln2)}

  // e^r, for |r| <= ln 2 / 2.
{DOUBLE.polynomial("exp", [mp.one, mp.one, *exp])}
  // (2 atanh s - 2 s) / s^3 in powers of s^2, for |s| <= 3 - sqrt 8.
{DOUBLE.polynomial("log", log)}
}};"""


def text() -> str:
    body = f"{turn_coefficients()}\n\n{exponential_coefficients()}"
    return header(["<cstdint>", '"coscos/kernel/common/polynomial.hpp"'], body)
