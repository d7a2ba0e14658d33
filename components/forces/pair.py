"""Two masses and their force law: read from a link, and shown as controls."""

from dataclasses import dataclass
from functools import cached_property

from components.controls import Control, Equation, Menu, Note, function_of, slider
from components.forces.laws import LAWS, Given, Law
from components.link import Changes, Link, choose
from components.quantity import Quantity
from components.units import MASS, NATURAL, Units
from physics.formula import typeset
from physics.potential import Potential

M1 = Quantity("m1", "m₁", "mass 1", 3, 0.1, 100, MASS, positive=True)
M2 = Quantity("m2", "m₂", "mass 2", 1, 0.1, 100, MASS, positive=True)
LAW_NAMES = {key: law.name for key, law in LAWS.items()}


@dataclass(frozen=True)
class Pair:
    law: Law
    values: tuple[float, ...]
    m1: float
    m2: float
    units: Units

    @property
    def mu(self) -> float:
        return self.m1 * self.m2 / (self.m1 + self.m2)

    @property
    def given(self) -> Given:
        named = {q.key: value for q, value in zip(self.law.parameters, self.values, strict=True)}
        return Given(m1=self.m1, m2=self.m2, units=self.units, **named)

    @cached_property
    def potential(self) -> Potential:
        return self.law.potential(self.given)


def read_pair(link: Link, default_law: str = "gravity") -> Pair:
    law = LAWS[link.choice("potential", LAWS, default_law, always=True)]
    units = NATURAL
    values = tuple(link.quantity(quantity, units) for quantity in law.parameters)
    return Pair(law, values, link.quantity(M1, units), link.quantity(M2, units), units)


def change_law(pair: Pair, text: str) -> Changes:
    """Keeps the masses. The old parameters go, as the new law may mean other things by them."""
    return {"potential": choose(text, LAWS)} | {q.key: None for q in pair.law.parameters}


def pair_controls(pair: Pair) -> list[Control]:
    law, units = pair.law, pair.units
    return [
        Menu("potential", "Force law", law.key, LAW_NAMES),
        Equation("law", function_of("V", "r"), typeset(law.formula)),
        Note("occurs", law.occurs),
        *(slider(q, value, units) for q, value in zip(law.parameters, pair.values, strict=True)),
        slider(M1, pair.m1, units),
        slider(M2, pair.m2, units),
        Note("mu", f"Reduced mass μ = m₁m₂/(m₁ + m₂) = {units.show(pair.mu, MASS)}"),
    ]
