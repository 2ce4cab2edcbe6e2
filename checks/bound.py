"""Proves with Z3 that the quotient estimate is at most one short. The letters are docs/bounds.md's."""

from z3 import UGE, ULT, And, BitVecs, If, Int, LShR, Not, Or, Reals, Solver, ToReal, UDiv, sat, unsat


def expect(outcome, claim, *constraints):
    solver = Solver()
    solver.add(*constraints)
    assert solver.check() == outcome, claim
    print(("proved: " if outcome == unsat else "example found: ") + claim)
    return solver.model() if outcome == sat else None


# Over the reals, so for every modulus, input and length at once. S and T stand for 2^s and 2^t.
x, largest, n, S, T, top, mu, skipped, q, e1, e2, e3 = Reals("x largest n S T top mu skipped q e1 e2 e3")
scaled, ratio = Reals("scaled ratio")
PREMISES = [
    *(0 <= x, x <= largest, n > 0, S > 0, T > 0, mu >= 0, skipped >= 0),
    # scaled = x / S, ratio = S·T / n, and top and q are floors.
    *(scaled * S == x, ratio * n == S * T),
    *(top >= 0, top <= scaled, scaled < top + 1),
    *(q * T <= top * mu - skipped, top * mu - skipped < (q + 1) * T),
    mu <= ratio,
    # The three errors: the dropped bits, the rounding of mu, the skipped products.
    *(ratio <= e1 * T, largest * (ratio - mu) <= e2 * S * T, skipped <= e3 * T),
]
WRONG = Or(x - q * n < 0, x - q * n >= 2 * n)

expect(sat, "the premises can hold together", *PREMISES, e1 + e2 + e3 <= 1)
expect(unsat, "errors that sum to at most 1 leave 0 <= x - q*n < 2n", *PREMISES, e1 + e2 + e3 <= 1, WRONG)

# The narrow engine's digits are signed, so what it drops, rounds and leaves out can go either way.
dropped, rest, fraction, R = Reals("dropped rest fraction R")
SIGNED = [
    *(-largest <= x, x <= largest, n > 0, S > 0, T > 0, mu >= 0, mu <= ratio, ratio * n == S * T),
    *(top * S == x - dropped, -S <= dropped, dropped <= S),
    *(q * T == top * mu - rest, -skipped < rest, rest < skipped),
    *(ratio <= e1 * T, largest * (ratio - mu) <= e2 * S * T, skipped <= e3 * T),
]
FAR = Or(x - q * n <= -n, x - q * n >= n)
expect(sat, "signed errors that sum to more than 1 can leave n", *SIGNED, e1 + e2 + e3 <= 1.25, FAR)
expect(unsat, "signed errors that sum to at most 1 leave -n < x - q*n < n", *SIGNED, e1 + e2 + e3 <= 1, FAR)

# A modulus that fills its limbs, which span R. With errors of e1 in all, the remainder is n·(fraction + e1),
# and n is subtracted if the fraction's top bit is set and that of (remainder - n) mod R is not.
FULL = [R <= 2 * n, n < R, 0 <= fraction, fraction < 1, e1 >= 0, rest == n * (fraction + e1)]
CHOSEN = And(2 * fraction >= 1, 2 * If(rest < n, rest - n + R, rest - n) < R)
expect(unsat, "errors up to 1/2 let the fraction stand in for bit m", *FULL, 2 * e1 <= 1, CHOSEN != (rest >= n))
expect(sat, "larger errors do not", *FULL, e1 <= 1, CHOSEN != (rest >= n))

# The scalar step's errors are 1, 1 and k units of 1/G, where G = 2^g.
limbs, (G,) = Int("limbs"), Reals("G")
SCALAR = [limbs >= 1, G > 0, e1 * G == 1, e2 * G == 1, e3 * G == ToReal(limbs)]
expect(unsat, "k + 2 <= 2^g is enough", *SCALAR, ToReal(limbs) + 2 <= G, Not(e1 + e2 + e3 <= 1))
expect(sat, "one guard bit fewer can leave x - q*n >= 2n", *PREMISES, *SCALAR, ToReal(limbs) + 2 <= 2 * G, WRONG)

# A fold modulo n = M - c that cuts at M·lift, where M = 2^m, of an x below M²·excess. `whole` and `rest` are
# y div M and y mod M.
M, c, lift, excess, low, high, whole, rest = Reals("M c lift excess low high whole rest")
Q = lift + c * excess
FOLD = [
    *(c >= 1, lift >= 1, excess >= 1, n == M - c, n >= 1, 0 <= x, x < M * M * excess),
    *(x == high * M * lift + low, high >= 0, 0 <= low, low <= M * lift - 1),
    *(low + high * c * lift == whole * M + rest, whole >= 0, 0 <= rest, rest <= M - 1),
]
expect(sat, "the premises of a fold can hold together", *FOLD, (Q + 1) * c <= M)
expect(unsat, "a fold's quotient is below Q = lift + c*excess", *FOLD, whole >= Q)
# Whole numbers, so the quotient is at most Q - 1.
SECOND = [c >= 1, lift >= 1, excess >= 1, 0 <= whole, whole <= Q - 1, rest <= M - 1, rest + whole * c >= 2 * (M - c)]
expect(unsat, "(Q + 1)*c <= 2^m leaves less than 2n", *SECOND, (Q + 1) * c <= M)
expect(sat, "Q*c <= 2^m can leave 2n", *SECOND, Q * c <= M, M > c)

# The sparse step. Its estimate is x/n, less what the rounding and the positive rows lose, plus what the negative
# rows lose, less the bias.
exact, rounding, lost_plus, lost_minus, bias = Reals("exact rounding lost_plus lost_minus bias")
estimate = exact - rounding - lost_plus + lost_minus - bias
SPARSE = [
    *(n > 0, exact * n == x, x >= 0, rounding >= 0, lost_plus >= 0, lost_minus >= 0, bias >= 0),
    *(q <= estimate, estimate < q + 1, rounding + lost_plus + bias <= 1),
]
expect(unsat, "a bias that covers the negative rows leaves 0 <= x - q*n < 2n", *SPARSE, lost_minus <= bias, WRONG)
expect(sat, "half that bias can leave a negative remainder", *SPARSE, lost_minus <= 2 * bias, WRONG)


# The same on whole numbers, in the word kernels' scheme for a modulus of 7 bits.
def short_by_two(guard):
    m = 7
    x, n = BitVecs("x n", 32)
    mu = UDiv(2 ** (2 * m + guard) - 1, n)
    q = LShR(LShR(x, m - 1 - guard) * mu, m + 1 + 2 * guard)
    return UGE(n, 2 ** (m - 1)), ULT(n, 2**m), ULT(x, n * n), UGE(x - q * n, 2 * n)


expect(unsat, "the word scheme at 7 bits is at most one short", *short_by_two(guard=1))
print("  ", expect(sat, "without its guard bit, it can be two short", *short_by_two(guard=0)))
