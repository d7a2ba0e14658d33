"""All that the user has chosen on the Orbits page."""

import math
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from components.forces.pair import Pair, read_pair
from components.forces.radial import Radial
from components.link import Link
from components.orbits.closing import read_ratio
from components.quantity import Quantity
from components.units import ACTION, ENERGY, LENGTH
from physics.effective import orbit_between

ELL = Quantity("ell", "ℓ", "angular momentum", 0.9, -3, 3, ACTION)
TOTAL_ENERGY = Quantity("energy", "E", "energy", -2.5, -5, 5, ENERGY)
NEAR = Quantity("near", "r", "distance that picks a region", 1, 0, 10, LENGTH, least=0)
OVERLAYS = {"parabola": "Small-oscillation parabola"}


@dataclass(frozen=True)
class OrbitSetup:
    pair: Pair
    ell: float
    energy: float
    near: float | None
    overlays: frozenset[str]
    ratio: Fraction | None

    @cached_property
    def radial(self) -> Radial:
        return Radial(self.pair, self.ell, self.energy, self.near)


def read_setup(link: Link) -> OrbitSetup:
    pair = read_pair(link)
    units = pair.units
    try:
        ell, energy = (q.read(link.given[q.key], units) for q in (ELL, TOTAL_ENERGY))
    except (KeyError, ValueError):
        ell, energy = landing(pair)
    return OrbitSetup(
        pair,
        link.quantity(ELL, units, ell),
        link.quantity(TOTAL_ENERGY, units, energy),
        link.optional(NEAR, units),
        frozenset(key for key in OVERLAYS if link.switch(key)),
        link.read("ratio", read_ratio, None, str),
    )


def landing(pair: Pair) -> tuple[float, float]:
    """ℓ and E of an orbit that shows the law well: bound if it can be, else a close pass."""
    potential, mu = pair.potential, pair.mu
    inner, outer = pair.law.apsides(pair.given)
    for scale in (1, 2, 0.5, 4, 0.25, 10, 0.1, 100, 0.01):
        for apoapsis in (outer, 1.3 * inner):
            with suppress(ValueError, ArithmeticError):
                return rounded(*orbit_between(potential, mu, scale * inner, scale * apoapsis))
    low, high = potential.domain
    r = outer if low < outer < high else min(2 * low, (low + high) / 2) or high / 2
    kinetic = abs(r * float(potential.derivative(r))) or 1.0
    ell, energy = r * math.sqrt(2 * mu * kinetic), float(potential(r)) + kinetic
    return rounded(ell, energy) if math.isfinite(ell + energy) else (1.0, 1.0)


def rounded(ell: float, energy: float) -> tuple[float, float]:
    return float(f"{ell:.3g}"), float(f"{energy:.3g}")
