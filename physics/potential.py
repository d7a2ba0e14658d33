"""What the engine needs to know about a potential."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Real = Any
"""A number or an array of numbers; what comes back has the shape of what went in."""


class Potential(ABC):
    """A potential energy V(r) with exact derivatives. Subclasses are immutable and hashable."""

    @abstractmethod
    def __call__(self, r: Real) -> Real:
        """V(r)."""

    @abstractmethod
    def derivative(self, r: Real) -> Real:
        """dV/dr, which is minus the force."""

    @abstractmethod
    def second_derivative(self, r: Real) -> Real:
        """d²V/dr²."""

    @property
    @abstractmethod
    def at_infinity(self) -> float | None:
        """The limit of V far away: a level, ±inf, or None where there is no limit."""

    @property
    def kinks(self) -> tuple[float, ...]:
        """The places where V or one of its derivatives jumps, in ascending order."""
        return ()

    @property
    def domain(self) -> tuple[float, float]:
        """The open interval in which V is defined."""
        return (0.0, np.inf)

    @abstractmethod
    def survey(self) -> Array:
        """Ascending points of the domain that show every feature of V.

        Between neighbours, each of V′, V″ and (r³V′)′ changes sign at most once, and none of them
        does so beyond the ends.
        """
