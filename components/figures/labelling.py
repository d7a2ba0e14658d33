"""Names curves where they lie, at the places with most room."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from components.scene import Label, Window
from physics.potential import Array, Real

LABEL_SIZE = np.array([0.17, 0.06])
"""Roughly, as shares of the plot's width and height."""
PLACES = np.linspace(0.1, 0.86, 20)
ACROSS = np.linspace(0, 1, 60)
SIDES = {"left": -0.5, "center": 0.0, "right": 0.5, "bottom": -0.6, "middle": 0.0, "top": 0.6}


class Named(NamedTuple):
    """A curve y(x), with x ascending, that wants its name above or below it."""

    text: str
    ink: str
    x: Array
    y: Array
    above: bool = True


def name_curves(curves: Sequence[Named], taken: Sequence[Label], window: Window) -> list[Label]:
    """A label for each curve that is in view and has a text, clear of curves and other labels."""
    origin = np.array([window.x.low, window.y.low])
    size = np.array([window.x.width, window.y.width])
    shares = [((c.x - origin[0]) / size[0], (c.y - origin[1]) / size[1]) for c in curves]
    lines = [x[::3] + 1j * y[::3] for x, y in shares]
    lines = [
        np.append(a, ACROSS + 1j * np.interp(ACROSS, *s))
        for a, s in zip(lines, shares, strict=True)
    ]
    blocked = [1 + 1j]  # the zoom buttons
    blocked += [
        centre((label.x - origin[0]) / size[0], (label.y - origin[1]) / size[1], label.side) + shift
        for label in taken
        for shift in (-0.08, 0, 0.08)
    ]
    labels = []
    for index, (curve, (x, y)) in enumerate(zip(curves, shares, strict=True)):
        if not curve.text:
            continue
        heights = np.interp(PLACES, x, y, left=np.nan, right=np.nan)
        seen = np.flatnonzero((heights > 0.06) & (heights < 0.92))
        if not seen.size:
            continue
        rising = heights[seen[-1]] > heights[seen[max(seen.size - 3, 0)]]
        side = (
            f"{'top' if curve.above else 'bottom'} {'left' if rising == curve.above else 'right'}"
        )
        spots = centre(PLACES[seen], heights[seen], side)
        gaps = spots[:, None] - np.concatenate([*lines[:index], *lines[index + 1 :], blocked])
        room = np.fmax(abs(gaps.real) / LABEL_SIZE[0], abs(gaps.imag) / LABEL_SIZE[1])
        reach = 0.022 * len(curve.text) + 0.02
        cut = PLACES[seen] < reach if side.endswith("left") else PLACES[seen] > 1 - reach
        # Once there is room enough, the place further right wins, so labels do not hop about.
        best = int(
            np.argmax(np.fmin(np.fmin.reduce(room, axis=1), 0.9) + 0.05 * PLACES[seen] - cut)
        )
        blocked.append(spots[best])
        where = origin + size * (PLACES[seen[best]], heights[seen[best]])
        labels.append(Label(curve.text, float(where[0]), float(where[1]), curve.ink, side))
    return labels


def collides(label: Label, others: Sequence[Label], window: Window) -> bool:
    here, *spots = (
        centre(each.x / window.x.width, each.y / window.y.width, each.side)
        for each in (label, *others)
    )
    width, height = LABEL_SIZE * (1.3, 0.8)
    return any(abs((s - here).real) < width and abs((s - here).imag) < height for s in spots)


def centre(x: Real, y: Real, side: str) -> Real:
    """The middle of a label that is anchored at (x, y), as the complex number x + iy."""
    vertical, horizontal = side.split()
    return x + SIDES[horizontal] * LABEL_SIZE[0] + 1j * (y + SIDES[vertical] * LABEL_SIZE[1])
