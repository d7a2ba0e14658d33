"""Many bracketed roots at once."""

from collections.abc import Callable

import numpy as np

from physics import budget
from physics.potential import Array, Real


def newton_all(
    function: Callable[[Array, Real], tuple[Array, Array]],
    below: Array,
    above: Array,
    guess: Array,
    tolerance: Real,
) -> Array:
    """A root between each `below`, where f < 0, and `above`, to an absolute tolerance.

    `function(x, which)` returns f and df/dx for the roots numbered `which`. A step that strays or
    dawdles is replaced by a bisection. Where f jumps, the answer is on the side of `above`.
    """
    roots, which = np.empty(len(guess)), np.arange(len(guess))
    tolerance = np.broadcast_to(tolerance, roots.shape)
    x = np.where((guess - below) * (guess - above) <= 0, guess, (below + above) / 2)
    previous = np.full(len(guess), np.inf)
    for _ in range(200):
        budget.check()
        if not which.size:
            break
        value, slope = function(x, which)
        below, above = np.where(value < 0, x, below), np.where(value < 0, above, x)
        step = np.where(value == 0, 0.0, -value / slope)
        share = step / (np.where(value < 0, above, below) - x)
        arrived = (np.abs(step) <= tolerance[which]) & np.isfinite(slope)
        roots[which] = np.where(arrived, x + step, above)
        trusted = (share > 0) & (share <= 1) & (np.abs(step) < 0.7 * previous)
        step = np.where(trusted, step, (below + above) / 2 - x)
        left = ~arrived & (np.abs(above - below) > tolerance[which])
        x, previous = (x + step)[left], np.abs(step[left])
        which, below, above = which[left], below[left], above[left]
    return roots
