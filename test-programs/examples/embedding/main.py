"""Calls the Scheme library in stats.sld. Usage: python3 main.py ./libstats.so"""

import ctypes
import sys

stats = ctypes.CDLL(sys.argv[1])
stats.stats_error.restype = ctypes.c_char_p


def check(status: int) -> None:
    """Turns the failure of a call into an exception."""
    if status != 0:
        raise RuntimeError(stats.stats_error().decode())


def median(numbers: list[float]) -> float:
    """An array goes as its address and its length, and the result comes last."""
    array = (ctypes.c_double * len(numbers))(*numbers)
    result = ctypes.c_double()
    check(stats.stats_median(array, ctypes.c_size_t(len(array)), ctypes.byref(result)))
    return result.value


def factorial(n: int) -> int:
    """The string lasts until the next call, and ctypes copies it before then."""
    digits = ctypes.c_char_p()
    check(stats.stats_factorial_digits(n, ctypes.byref(digits)))
    return int(digits.value or b"")


print("median:", median([5, 1, 2]))
try:
    median([])
except RuntimeError as error:
    print("failed:", error)
print("25! =", factorial(25))
