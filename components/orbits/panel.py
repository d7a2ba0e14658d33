"""The controls of the Orbits page."""

from components.controls import Button, Control, Mark, slider
from components.figures.well import at
from components.forces.pair import pair_controls
from components.numbers import write_number
from components.orbits.setup import ELL, TOTAL_ENERGY, OrbitSetup
from physics import NoMotionError


def panel(setup: OrbitSetup) -> list[Control]:
    units, radial = setup.pair.units, setup.radial
    return [
        *pair_controls(setup.pair),
        slider(ELL, setup.ell, units, marks=[Mark(0.0, "radial")]),
        slider(
            TOTAL_ENERGY, setup.energy, units, span=radial.energies, marks=radial.special_energies
        ),
    ]


def offers(setup: OrbitSetup) -> list[Control]:
    """The nearest possible setup, where this one allows no motion."""
    radial = setup.radial
    if not isinstance(radial.outcome, NoMotionError):
        return []
    if any(e.stable for e in radial.effective.extrema):
        return [Button("make-circular", "Make it circular" if setup.ell else "Put it at rest")]
    lowest = radial.effective.lowest_energy
    enough = float(f"{(lowest + at(radial.energies, 1.0)) / 2:.3g}")
    return [Button("energy", "Give it enough energy", write_number(enough))]
