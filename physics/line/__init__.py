"""Motion along one coordinate, for L = ½a(q)q̇² − V(q).

A `Profile` is one function of q, tabulated. A `Line` says where V allows motion, a `Course` is one
such region as the engine needs it, a `Journey` puts a clock on that, and `Motion` is what you use.
"""

from physics.line.line import Line
from physics.line.motion import Motion, MotionKind, MotionState

__all__ = ["Line", "Motion", "MotionKind", "MotionState"]
