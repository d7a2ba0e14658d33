"""Edits that do more than set one key."""

from components.forces.pair import change_law
from components.link import Changes, read_numbers
from components.numbers import write_number
from components.orbits.closing import close, simple_ratio
from components.orbits.setup import ELL, TOTAL_ENERGY, OrbitSetup
from components.page import Action

NEAR_THE_LINE = 0.03


def choose_law(setup: OrbitSetup, text: str) -> Changes:
    return {**change_law(setup.pair, text), **find_orbit(setup, text)}


def make_circular(setup: OrbitSetup, _: str) -> Changes:
    wells = [e for e in setup.radial.effective.extrema if e.stable]
    if not wells:
        raise ValueError("This effective potential has no well, so it has no stable circle.")
    return {"energy": write_number(min(e.value for e in wells)), "near": None}


def find_orbit(setup: OrbitSetup, _: str) -> Changes:
    """Without ℓ and E, a link lands on the law's own orbit."""
    return {"ell": None, "energy": None, "near": None}


def click_potential(setup: OrbitSetup, text: str) -> Changes:
    """Sets E to the height of a click, except that a click on the energy line picks a region."""
    r, energy = read_numbers(text, 2)
    radial = setup.radial
    on_line = abs(energy - setup.energy) < NEAR_THE_LINE * radial.energies.width
    if on_line and len(radial.regions) > 1:
        tops = [low for low, high in radial.regions if low == high and abs(r - low) < 0.05 * low]
        return {"near": write_number(tops[0] if tops else max(r, 0.0))}
    several = len(radial.effective.regions(energy)) > 1
    return {"energy": write_number(energy), "near": write_number(max(r, 0.0)) if several else None}


def close_orbit(setup: OrbitSetup, vary: str) -> Changes:
    orbit = setup.radial.orbit
    if orbit is None:
        raise ValueError("There is no orbit to close.")
    ratio = setup.ratio or simple_ratio(orbit)
    quantity = ELL if vary == "ell" else TOTAL_ENERGY
    value = close(orbit, ratio, quantity.key) / setup.pair.units.factor(quantity.dimension)
    return {quantity.key: write_number(value), "ratio": str(ratio)}


ACTIONS: dict[str, Action[OrbitSetup]] = {
    "potential": choose_law,
    "make-circular": make_circular,
    "find-orbit": find_orbit,
    "close-by-ell": lambda setup, _: close_orbit(setup, "ell"),
    "close-by-energy": lambda setup, _: close_orbit(setup, "energy"),
    "click-potential": click_potential,
}
