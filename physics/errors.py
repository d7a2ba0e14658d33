"""The ways in which a question can have no answer. All are `ValueError`s."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray


class PhysicsError(ValueError):
    """The input describes nothing that can be computed; the message says why."""


class NoMotionError(PhysicsError):
    """The energy is too low for any motion. `lowest_energy` is the bound that it must reach."""

    def __init__(self, message: str, lowest_energy: float = math.nan) -> None:
        super().__init__(message)
        self.lowest_energy = lowest_energy


class AccuracyError(PhysicsError):
    """The answer exists, but cannot be had to the engine's accuracy."""


class RangeError(PhysicsError):
    """The answer lies outside the potential's domain or the range of floating-point numbers."""


def finite(name: str, value: float) -> float:
    """`value` as a float, provided that it is a finite number."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise PhysicsError(f"{name} must be a finite number, not {value!r}.")
    return number


def positive(name: str, value: float) -> float:
    """`value` as a float, provided that it is finite and above zero."""
    number = finite(name, value)
    if number <= 0:
        raise PhysicsError(f"{name} must be positive, not {value!r}.")
    return number


def finite_array(name: str, values: Any) -> NDArray[np.float64]:
    """`values` as a new array of floats, provided that all are finite."""
    try:
        numbers = np.array(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        numbers = np.array(np.nan)
    if not np.isfinite(numbers).all():
        raise PhysicsError(f"{name} must be a finite number or an array of them.")
    return numbers
