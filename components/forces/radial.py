"""The radial problem for one choice of ℓ and E, solved once for all the plots that need it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from components.controls import Mark, Span
from components.figures.framing import energy_span, finite, landmarks, open_reach
from components.forces.pair import Pair
from physics import NoMotionError, Orbit
from physics.effective import EffectivePotential, Region


@dataclass(frozen=True)
class Radial:
    pair: Pair
    ell: float
    energy: float
    near: float | None = None

    @cached_property
    def orbit(self) -> Orbit | None:
        """None where the energy allows no motion."""
        pair = self.pair
        try:
            return Orbit(
                pair.potential, mu=pair.mu, ell=self.ell, energy=self.energy, near=self.near
            )
        except NoMotionError:
            return None

    @cached_property
    def effective(self) -> EffectivePotential:
        if self.orbit:
            return self.orbit.effective
        return EffectivePotential(self.pair.potential, self.pair.mu, self.ell)

    @property
    def regions(self) -> Sequence[Region]:
        return self.orbit.regions if self.orbit else ()

    @property
    def turning_points(self) -> list[float]:
        return sorted(
            {r for each in self.regions for r in (each.low, each.high) if 0 < r < math.inf}
        )

    @property
    def size(self) -> float:
        """A length that is typical of the force law."""
        return self.pair.law.apsides(self.pair.given)[1]

    @cached_property
    def reach(self) -> float:
        return open_reach(self.effective, self.energy, self.size)

    @cached_property
    def energies(self) -> Span:
        return energy_span(self.effective, self.energy, self.size)

    @property
    def special_energies(self) -> list[Mark]:
        escape = [Mark(level, "escape") for level in finite([self.effective.at_infinity])]
        bottom = "circular" if self.ell else "at rest"
        extrema = landmarks(self.effective, self.energy)[:8]
        return escape + [Mark(e.value, bottom if e.stable else "barrier") for e in extrema]
