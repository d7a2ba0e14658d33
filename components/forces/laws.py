"""The force laws. This one list feeds the menu, the links and the tests."""

from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace

from components.quantity import Quantity
from components.units import CHARGE, LENGTH, Dimension
from physics import Harmonic, Kepler, PowerLaw
from physics.potential import Potential

Given = SimpleNamespace
"""m1, m2, units and each of a law's parameters, as attributes."""


@dataclass(frozen=True)
class Law:
    """`apsides` are the turning points of the orbit that choosing the law lands on."""

    key: str
    name: str
    formula: str
    occurs: str
    parameters: tuple[Quantity, ...]
    potential: Callable[[Given], Potential]
    apsides: Callable[[Given], tuple[float, float]] = lambda _: (0.4, 1.4)


def charge(index: str, subscript: str, default: float) -> Quantity:
    return Quantity(f"q{index}", f"q{subscript}", f"charge {index}", default, -5, 5, CHARGE)


EXPONENT = Quantity("n", "n", "exponent", 1, -5, 5, least=-50, most=50)

LAWS = {
    law.key: law
    for law in (
        Law(
            "gravity",
            "Gravity",
            "-G m_1 m_2/r",
            "Planets, moons, comets and double stars.",
            (),
            lambda p: Kepler(p.units.gravitation * p.m1 * p.m2),
            lambda _: (0.2205, 0.9795),
        ),
        Law(
            "coulomb",
            "Coulomb",
            "k_e q_1 q_2/r",
            "Unlike charges bind an atom; like charges scatter.",
            (charge("1", "₁", 2), charge("2", "₂", -1)),
            lambda p: Kepler(-p.units.coulomb * p.q1 * p.q2),
            lambda _: (0.3, 1.0),
        ),
        Law(
            "spring",
            "Spring",
            "1/2 k (r - a)^2",
            "Two masses on a spring, or a stiff chemical bond.",
            (
                Quantity("k", "k", "stiffness", 3, 0.1, 30, Dimension(1, -2), positive=True),
                Quantity("a", "a", "rest length", 0, 0, 3, LENGTH, least=0),
            ),
            lambda p: Harmonic(p.k, p.a),
            lambda p: (0.6 + 0.7 * p.a, 1.4 + p.a),
        ),
        Law(
            "power",
            "Power law",
            "alpha r^n",
            "Attracts when αn > 0. With n = 1, the pull between quarks.",
            (Quantity("alpha", "α", "strength", 3, -5, 5), EXPONENT),
            lambda p: PowerLaw(p.alpha, p.n),
        ),
    )
}
