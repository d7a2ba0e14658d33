"""How far the apsides turn in one radial period."""

import math

from components.figures.shapes import arc
from components.orbits.conic import power_strength
from components.scene import Mover, Trace, degrees
from components.timeline import Point
from physics import Orbit

UNNOTICED = 1e-3
"""Radians. A smaller arc would be less than a pixel long."""


def precession(orbit: Orbit) -> float | None:
    """Δφ − 2π, positive if the periapsis advances in the sense of the motion."""
    if orbit.delta_phi is None or not orbit.ell:
        return None
    return 0.0 if orbit.closure == 1 else orbit.delta_phi - 2 * math.pi


def with_the_apsides(x: float, y: float) -> Point:
    """A point in the frame whose x axis passes through the present lap's periapsis."""
    return {"apse_x": float(x), "apse_y": -float(y)}, {"apse_x": float(y), "apse_y": float(x)}


def precession_arc(orbit: Orbit, scale: float = 1.0) -> list[Trace]:
    """An arc from the last apoapsis to the next. The spring's still ellipse has none."""
    angle = precession(orbit)
    if angle is None or orbit.delta_phi is None or orbit.kind != "bound":
        return []
    if abs(angle) < UNNOTICED or power_strength(orbit.potential, 2):
        return []
    sense, far = math.copysign(1, orbit.ell), scale * orbit.r_max
    x, y = arc(1.05 * far, -sense * orbit.delta_phi / 2, sense * math.fmod(angle, 2 * math.pi))
    rim = [with_the_apsides(*point) for point in zip(x, y, strict=True)]
    middle = len(x) // 2
    name = with_the_apsides(0.8 * x[middle], 0.8 * y[middle])
    return [
        Mover("apse-lines", [rim[0], with_the_apsides(0, 0), rim[-1]]),
        Mover("precession", rim),
        Mover("precession-name", [name], text=[degrees(angle)]),
    ]
