"""The controls of the Orbits page."""

import math

from components.controls import Box, Button, Control, Fold, Mark, Menu, Toggle, slider
from components.forces.pair import pair_controls
from components.forces.radial import Radial
from components.numbers import write_number
from components.orbits.closing import simple_ratio
from components.orbits.setup import ELL, OVERLAYS, TOTAL_ENERGY, OrbitSetup
from components.units import LENGTH
from physics import NoMotionError, Region

MOST_REGIONS = 20


def panel(setup: OrbitSetup) -> list[Control]:
    units, radial = setup.pair.units, setup.radial
    return [
        *pair_controls(setup.pair),
        slider(ELL, setup.ell, units, marks=[Mark(0.0, "radial")]),
        slider(
            TOTAL_ENERGY, setup.energy, units, span=radial.energies, marks=radial.special_energies
        ),
        *region_menu(radial),
        Fold(
            "overlays",
            "Overlays",
            [Toggle(k, name, k in setup.overlays) for k, name in OVERLAYS.items()],
        ),
        Fold("closing", "Close the orbit", closing_controls(setup)),
    ]


def region_menu(radial: Radial) -> list[Control]:
    """The choice that a click on the energy line makes, for the keyboard."""
    if len(radial.regions) < 2 or not radial.orbit:
        return []

    def inside(region: Region) -> str:
        low, high = region
        return write_number((low + high) / 2 if math.isfinite(high) else 2 * low)

    def name(region: Region) -> str:
        low, high = (radial.pair.units.show(end, LENGTH) for end in region)
        return (
            f"r = {low}, on the barrier" if region.low == region.high else f"r from {low} to {high}"
        )

    listed = [*radial.regions[:MOST_REGIONS], radial.orbit.region]
    return [Menu("near", "Region", inside(listed[-1]), {inside(r): name(r) for r in listed})]


def closing_controls(setup: OrbitSetup) -> list[Control]:
    ratio = setup.ratio or simple_ratio(setup.radial.orbit)
    return [
        Box("ratio", "p turns / q radial periods", f"{ratio.numerator}/{ratio.denominator}"),
        Button("close-by-ell", "Close it by changing ℓ"),
        Button("close-by-energy", "Close it by changing E"),
    ]


def offers(setup: OrbitSetup) -> list[Control]:
    """The nearest possible setup, where this one allows no motion."""
    radial = setup.radial
    if radial.orbit:
        return []
    other = Button("find-orbit", "Find an orbit")
    if not isinstance(radial.outcome, NoMotionError):
        return [other]
    if any(e.stable for e in radial.effective.extrema):
        nearest = Button("make-circular", "Make it circular" if setup.ell else "Put it at rest")
    else:
        enough = (radial.effective.lowest_energy + radial.energies.high) / 2
        nearest = Button("energy", "Give it enough energy", f"{enough:.3g}")
    return [nearest, other] if setup.pair.law.key == "formula" else [nearest]
