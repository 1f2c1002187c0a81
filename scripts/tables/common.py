"""What every family uses: angles, in turns."""

from mpmath import mp

from tables.fitting import DOUBLE, fit_symmetric, header, wrap


def inverse_turn_words() -> str:
    count = 20
    with mp.workprec(64 * count + 64):
        bits = int(mp.floor(mp.ldexp(1 / (2 * mp.pi), 64 * (count - 1))))
    return wrap([f"0x{(bits >> 64 * i) % 2**64:016x}" for i in reversed(range(count))], 8)


def turn_tables() -> str:
    turn = 2 * mp.pi
    eighth = mp.one / 8
    sine = fit_symmetric(lambda t: mp.sin(turn * t) / t, lambda i, t: t ** (2 * i), eighth, 7)
    cosine = fit_symmetric(lambda t: mp.cos(turn * t) - 1, lambda i, t: t ** (2 * i + 2), eighth, 7)
    return f"""\
struct TurnTables {{
{DOUBLE.constant("inverse_high", 1 / turn)}
{DOUBLE.constant("inverse_low", 1 / turn - DOUBLE.round(1 / turn))}

  // sin(2 pi t) / t and cos(2 pi t) in powers of t^2, for |t| <= 1/8.
{DOUBLE.polynomial("sine", sine)}
{DOUBLE.polynomial("cosine", [mp.one, *cosine])}

  // The bits of 1 / (2 pi); word 0 is its integer part. Tag keeps one copy per instruction set.
  template <class Tag>
  COSCOS_INLINE static std::uint64_t inverse_word(int index) {{
    static constexpr std::uint64_t words[] = {{
{inverse_turn_words()}
    }};
    return words[index];
  }}
}};"""


def text() -> str:
    return header(["<cstdint>", '"coscos/kernel/common/polynomial.hpp"'], turn_tables())
