"""The orbit in its plane."""

import math

import numpy as np

from components.controls import Span
from components.figures.framing import rung, square_window
from components.figures.shapes import COS, SIN, circle, strokes
from components.forces.pair import Pair
from components.orbits.motion import is_periodic
from components.orbits.precession import precession_arc
from components.orbits.setup import OrbitSetup
from components.scene import Curve, Label, Laps, Mover, Plot, Trace, Trail, Window, corners
from components.timeline import Point, channels
from components.units import LENGTH
from physics import Orbit, State

ROSETTE_POINTS = 6000
"""A rosette forgets its oldest petals beyond this, so that long playback does not grow."""
TRAIL = 0.18


def plane_plot(setup: OrbitSetup, path: State | None, description: str) -> Plot:
    orbit, units = setup.radial.orbit, setup.pair.units
    traces: list[Trace] = []
    labels: list[Label] = []
    if orbit and path:
        fit = plane_window(orbit, path)
        body = channels("x", "y")
        for more_traces, more_labels in (scenery(setup.pair, fit), turning_circles(orbit, fit)):
            traces += more_traces
            labels += more_labels
        traces += precession_arc(orbit)
        traces += [*way(orbit, path, body), Curve("centre", [0], [0])]
        traces += [Trail("trail", body, TRAIL), Mover("body", [body])]
    else:
        fit = centred(setup.radial.reach)
        traces.append(Curve("centre", [0], [0]))
        labels.append(Label("No motion is possible", 0, fit.y.high / 6, "muted"))
    return Plot(
        subject=f"plane {setup.pair.law.key} {units.key}",
        description=f"The orbit in its plane. {description}",
        fit=corners(fit),
        x_title=units.title("x", LENGTH),
        y_title=units.title("y", LENGTH),
        traces=traces,
        labels=labels,
        equal=True,
    )


def centred(radius: float) -> Window:
    half = rung(1.06 * radius)
    return Window(Span(-half, half), Span(-half, half))


def plane_window(orbit: Orbit, path: State) -> Window:
    if math.isfinite(orbit.r_max):
        return centred((orbit.r_max or 1.0) * (1.15 if precession_arc(orbit) else 1.0))
    inner = np.array([-1.0, 1.0]) * orbit.r_min
    return square_window(np.append(path.x, inner), np.append(path.y, inner))


def scenery(pair: Pair, fit: Window) -> tuple[list[Trace], list[Label]]:
    """The radii that belong to the force law itself, where they are large enough to see."""
    shown = [place for place in pair.places if place.radius > 0.01 * fit.y.width]
    labels = [Label(p.name, 0, p.radius, "muted") for p in shown if p.radius > 0.12 * fit.y.width]
    return [circle(place.role, place.radius) for place in shown], labels


def turning_circles(orbit: Orbit, fit: Window) -> tuple[list[Trace], list[Label]]:
    traces: list[Trace] = []
    labels = []
    if orbit.kind == "circular":
        return [], []
    others = [r for region in orbit.regions[:6] if region != orbit.region for r in region]
    if rings := [(r * COS, r * SIN) for r in others if 0 < r < fit.y.width]:
        traces.append(strokes("other-circle", rings))
    for r, end, ink in ((orbit.r_min, "min", "inner"), (orbit.r_max, "max", "outer")):
        if 0 < r < math.inf:
            traces.append(circle(f"{ink}-circle", r))
            corner = r / math.sqrt(2)
            if end == "max":
                labels.append(Label("r_{max}", corner, corner, ink, "top right"))
            elif r > 0.02 * fit.y.width:
                labels.append(Label("r_{min}", -corner, -corner, ink, "bottom left"))
    return traces, labels


def way(orbit: Orbit, path: State, point: Point) -> list[Trace]:
    """The whole figure where there is one; else the petals so far, and the next one dotted."""
    if not is_periodic(orbit):
        return [Laps("path", point, 0, 0)]
    if orbit.kind == "circular":
        sweep = abs(path.phi[-1] - path.phi[0])
        return [Laps("path", point, 0, min(int(2 * math.pi / sweep), 24) if sweep else 0)]
    if orbit.closure is not None:
        return [Laps("path", point, 0, orbit.closure.denominator - 1)]
    petals = max(ROSETTE_POINTS // path.t.size, 2)
    return [
        Laps("path-ahead", point, 0, 2),
        Laps("rosette", point, -petals, -1),
        Trail("rosette", point, 1.0),
    ]
