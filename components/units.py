"""Dimensions, and the systems of units in which numbers are typed and shown."""

from dataclasses import dataclass
from typing import NamedTuple

from components.numbers import read_number, show_number


class Dimension(NamedTuple):
    """Powers of the base quantities. Energy is one of them so that no plot needs converting."""

    energy: float = 0
    length: float = 0
    time: float = 0
    charge: float = 0


NUMBER = Dimension()
ENERGY = Dimension(energy=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
CHARGE = Dimension(charge=1)
MASS = Dimension(energy=1, length=-2, time=2)
ACTION = Dimension(energy=1, time=1)
FREQUENCY = Dimension(time=-1)
SPEED = Dimension(length=1, time=-1)


@dataclass(frozen=True)
class Units:
    key: str
    real: bool = False
    gravitation: float = 1.0
    coulomb: float = 1.0

    def label(self, dimension: Dimension) -> str:
        return ""

    def factor(self, dimension: Dimension) -> float:
        """The size of the shown unit, in coherent units."""
        return 1.0

    def read(self, text: str, dimension: Dimension) -> float:
        return read_number(text)

    def show(self, value: float, dimension: Dimension) -> str:
        """A coherent value as it stands in a sentence."""
        return f"{show_number(value / self.factor(dimension))} {self.label(dimension)}".strip()

    def title(self, name: str, dimension: Dimension) -> str:
        """The title of an axis or of a column."""
        label = self.label(dimension)
        return f"{name} ({label})" if label else name


NATURAL = Units("natural")
