"""An orbit as a timeline."""

import math

import numpy as np

from components.forces.radial import Radial
from components.scene import compact
from components.timeline import Timeline, Track, playing_time
from components.units import TIME
from physics import Orbit, State


def falls(orbit: Orbit) -> bool:
    return orbit.r_min == 0 and not orbit.passes_centre


def is_periodic(orbit: Orbit) -> bool:
    return orbit.kind == "circular" or orbit.radial_period is not None


def lap_angle(orbit: Orbit, path: State) -> float:
    """The signed angle by which each lap is turned from the one before."""
    if orbit.kind == "circular" or orbit.delta_phi is None:
        return float(path.phi[-1] - path.phi[0])
    return math.copysign(orbit.delta_phi, orbit.ell)


def orbit_timeline(radial: Radial, orbit: Orbit, path: State) -> Timeline:
    units = radial.pair.units
    # At the centre of a singular potential the speed has no value; the last finite one stands in.
    kinetic = np.nan_to_num(orbit.mu * path.r_dot**2 / 2, posinf=0.0)
    channels = {"x": path.x, "y": path.y, "q": path.r, "well": orbit.energy - kinetic}
    start, span = float(path.t[0]), float(path.t[-1] - path.t[0])
    track = Track(np.ascontiguousarray(path.t), {k: compact(v) for k, v in channels.items()})
    seconds, unit = playing_time(span, real_units=units.real), units.label(TIME)
    if is_periodic(orbit):
        turn = lap_angle(orbit, path)
        apsides = Track(
            np.array([start, start + span]), {"apse_x": np.ones(2), "apse_y": np.zeros(2)}
        )
        vectors = [("x", "y"), ("apse_x", "apse_y")]
        return Timeline([track, apsides], start, span, "cycle", seconds, turn, vectors, unit=unit)
    if falls(orbit) or orbit.kind == "asymptotic":
        farewell = "It has reached the centre." if falls(orbit) else "It circles here for ever."
        return Timeline([track], start, span, "stop", seconds, farewell=farewell, unit=unit)
    return Timeline([track], start, span, "repeat", seconds, unit=unit)
