"""The energy diagram of the radial motion."""

import math

from components.controls import Span
from components.figures.framing import finite, landmarks, rung
from components.figures.well import Term, Well, at, draw_well
from components.forces.radial import Radial
from components.scene import Plot, Window, corners
from components.units import ENERGY, LENGTH

FARTHEST = 40.0
"""In radii of the outermost well. Any wider, and the well would be too thin to see."""


def radial_window(radial: Radial) -> Window:
    extrema = landmarks(radial.effective, radial.energy)
    edge = max([1.25 * r for r in radial.turning_points], default=0.0)
    if not edge or any(math.isinf(region.high) for region in radial.regions):
        edge = max(edge, radial.reach)
    if extrema:
        outermost = extrema[-1].position
        steep = not finite([radial.effective.at_infinity])
        edge = max(edge, (1.7 if steep or len(extrema) > 1 else 3.5) * outermost)
        if radial.orbit and radial.orbit.r_min < 3 * outermost and extrema[-1].stable:
            edge = min(edge, FARTHEST * outermost)
    energies = radial.energies
    # Below zero there is room for V itself, which lies under the well.
    bottom = at(energies, -0.2)
    if 0 < bottom < energies.width:
        bottom = -0.05 * energies.width
    return Window(Span(0.0, rung(edge)), Span(bottom, at(energies, 1.08)))


def radial_plot(radial: Radial, window: Window | None, *, click: str | None = None) -> Plot:
    fit = radial_window(radial)
    effective, pair = radial.effective, radial.pair
    terms = [Term("effective", "V_{eff}" if radial.ell else "V_{eff} = V", "text", effective)]
    if radial.ell:
        terms[:0] = [
            Term("potential", "V", "potential", pair.potential, named_above=False),
            Term("centrifugal", "ℓ²/2μr²", "muted", effective.centrifugal),
        ]
    well = Well(
        "r",
        terms,
        radial.energy,
        effective.extrema,
        radial.regions,
        radial.orbit.region if radial.orbit else None,
        Span(*pair.potential.domain),
    )
    traces, labels = draw_well(well, window or fit)
    points = " and ".join(pair.units.show(r, LENGTH) for r in radial.turning_points[:6])
    return Plot(
        subject=f"potential {pair.law.key} {pair.units.key}",
        description="The effective potential against distance. The energy line at "
        f"{pair.units.show(radial.energy, ENERGY)} "
        + (f"meets it at r = {points}." if points else "does not meet it."),
        fit=corners(fit),
        x_title=pair.units.title("distance r", LENGTH),
        y_title=pair.units.title("energy", ENERGY),
        traces=traces,
        labels=labels,
        click=click,
    )
