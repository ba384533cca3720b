from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from equicut import InputError
from equicut.weights import MAX_TOTAL, as_weights, check_total, scale_weights


@pytest.mark.parametrize(
    ("weights", "integers", "unit"),
    [
        ([6, -9, 0], [2, -3, 0], 3),
        ([0, 0], [0, 0], 1),
        ([0.1, 0.25], [2, 5], Fraction(1, 20)),
        ([1e-30, 3e-30], [1, 3], Fraction(1, 10**30)),
        ([1e30, 2.5e30], [2, 5], 5 * 10**29),
        ([1e-9, 1e8], [1, 10**17], Fraction(1, 10**9)),  # beyond 2**53, within 2**60
        ([2**58 + 1, 2], [2**58 + 1, 2], 1),
    ],
)
def test_whole_numbers_and_decimals_scale_exactly(weights, integers, unit):
    scaled = scale_weights(np.array(weights))
    assert (scaled.integers.tolist(), scaled.unit, scaled.error) == (integers, unit, 0.0)


@pytest.mark.parametrize("seed", range(20))
def test_random_decimals_mean_what_they_print(seed):
    random = np.random.default_rng(seed)
    texts = [f"{random.integers(-(10**8), 10**8)}e-{random.integers(8)}" for _ in range(100)]
    scaled = scale_weights(np.array(list(map(float, texts))))
    assert [value * scaled.unit for value in scaled.integers.tolist()] == list(map(Fraction, texts))


@pytest.mark.parametrize("size", [1e-310, 1e-20, 1.0, 1e17, 1e200])
def test_error_bounds_the_rounding_of_other_floats(size):
    weights = np.random.default_rng(0).normal(size=200) * size
    scaled = scale_weights(weights)
    pairs = zip(weights.tolist(), scaled.integers.tolist(), strict=True)
    exact = sum(abs(Fraction(weight) - integer * scaled.unit) for weight, integer in pairs)
    assert np.abs(scaled.integers).sum() < MAX_TOTAL
    assert scaled.error <= 1e-9 * np.abs(weights).sum()
    assert exact <= scaled.error or size < 1e-308  # Subnormal floats are short, so decimals.


def test_decimals_too_far_apart_are_rounded():
    scaled = scale_weights(np.array([1e-30, 1.0]))
    assert scaled.integers.tolist() == [0, 1]
    assert scaled.error >= 1e-30


def test_numbers_of_any_type_stay_exact():
    odd = 2**53 + 1  # no float has this value
    values = [odd, 2.0, True, np.int8(3), Decimal(odd), Fraction(4)]
    assert as_weights(values, str).tolist() == [odd, 2, 1, 3, odd, 4]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([1, float("nan")], "1: the weight is NaN"),
        ([float("-inf")], "infinity"),
        ([Decimal("sNaN")], "NaN"),
        ([1e300], "below 1e\\+290"),
        ([2**60], "too large"),
        ([10**5000], "too large"),
        ([Fraction(10**400, 3)], "too large"),
        (np.array([2**63], np.uint64), "too large"),
        ([2**53 + 1, 0.5], "stay exact"),
        (["3"], "not a real number"),
        ([1j], "not a real number"),
        ([None], "not a real number"),
    ],
)
def test_unusable_weights_are_refused_by_name(values, message):
    with pytest.raises(InputError, match=message):
        as_weights(values, str)


def test_the_total_is_checked_without_overflow():
    check_total(np.array([2**59, 1 - 2**59]), "weights")
    for weights in ([2**59, -(2**59)], [2**59] * 32):  # The second wraps to 0 in 64 bits.
        with pytest.raises(InputError, match="less than 2\\*\\*60"):
            check_total(np.array(weights), "weights")
