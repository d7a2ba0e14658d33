"""The engine away from orbits: a coordinate of either sign, and an inertia that varies."""

import numpy as np
import pytest
from scipy.special import ellipe, ellipk

from physics.engine.chart import WholeLine
from physics.engine.landscape import Extremum, Landscape
from physics.engine.passage import Passage


class Pendulum(Landscape):
    chart, domain, limits = WholeLine(), (-np.pi, np.pi), (1.0, 1.0)
    extrema, landmarks, reference = (Extremum(0.0, -1.0, True),), (), 0.0
    v, dv, d2v = staticmethod(lambda q: -np.cos(q)), np.sin, np.cos


class Parabola(Pendulum):
    domain, limits, extrema = (-np.inf, np.inf), (np.inf, np.inf), (Extremum(0.0, 0.0, True),)
    v, dv, d2v = staticmethod(lambda q: q * q / 2), np.positive, staticmethod(np.ones_like)


def period(landscape, energy, inertia):
    with np.errstate(all="ignore"):
        (valley,) = landscape.valleys(energy)
        return 2 * Passage(landscape, energy, valley, inertia, np.zeros_like).totals[0]


@pytest.mark.parametrize("degrees", [0.01, 90, 179])
def test_pendulum(degrees):
    energy = -np.cos(np.radians(degrees))
    expected = 4 * ellipk((1 + energy) / 2)
    assert period(Pendulum(), energy, np.ones_like) == pytest.approx(expected, rel=1e-11)


def test_bead_on_a_parabola():
    assert period(Parabola(), 4.5, lambda q: 1 + q * q) == pytest.approx(4 * ellipe(-9), rel=1e-12)
