"""Edits that do more than set one key."""

from components.forces.pair import change_law
from components.link import Changes, read_numbers
from components.numbers import write_number
from components.orbits.setup import OrbitSetup
from components.page import Action


def choose_law(setup: OrbitSetup, text: str) -> Changes:
    """Without ℓ and E, the link lands on the new law's own orbit."""
    return {**change_law(setup.pair, text), "ell": None, "energy": None, "near": None}


def make_circular(setup: OrbitSetup, _: str) -> Changes:
    wells = [e for e in setup.radial.effective.extrema if e.stable]
    if not wells:
        raise ValueError("This effective potential has no well, so it has no stable circle.")
    return {"energy": write_number(min(e.value for e in wells)), "near": None}


def click_potential(setup: OrbitSetup, text: str) -> Changes:
    """Sets E to the height of the click."""
    _, energy = read_numbers(text, 2)
    return {"energy": write_number(energy)}


ACTIONS: dict[str, Action[OrbitSetup]] = {
    "potential": choose_law,
    "make-circular": make_circular,
    "click-potential": click_potential,
}
