"""Circles, arcs and broken lines."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from components.scene import Curve
from physics.potential import Array

TURN = np.linspace(0, 2 * np.pi, 73)
COS, SIN = np.cos(TURN).round(12), np.sin(TURN).round(12)
PEN_UP = np.array([np.nan])


def circle(role: str, radius: float) -> Curve:
    return Curve(role, radius * COS, radius * SIN)


def arc(radius: float, start: float, sweep: float) -> tuple[Array, Array]:
    angles = np.linspace(start, start + sweep, 49)
    return radius * np.cos(angles), radius * np.sin(angles)


def strokes(role: str, pieces: Iterable[tuple[ArrayLike, ArrayLike]]) -> Curve:
    """Several (x, y) lines as one curve, with the pen lifted between them."""
    xs: list[ArrayLike] = [PEN_UP]
    ys: list[ArrayLike] = [PEN_UP]
    for x, y in pieces:
        xs += [x, PEN_UP]
        ys += [y, PEN_UP]
    return Curve(role, np.concatenate(xs), np.concatenate(ys))
