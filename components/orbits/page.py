"""The scene of the Orbits page."""

from components.figures.radial import radial_plot
from components.orbits.actions import ACTIONS
from components.orbits.motion import orbit_timeline
from components.orbits.panel import offers, panel
from components.orbits.plane import plane_plot
from components.orbits.readouts import readouts
from components.orbits.setup import OrbitSetup, read_setup
from components.orbits.words import sentence
from components.page import Page
from components.scene import Scene, Windows


def orbit_scene(setup: OrbitSetup, windows: Windows) -> Scene:
    radial = setup.radial
    orbit, path = radial.orbit, radial.path
    words = sentence(radial)
    return Scene(
        left=radial_plot(
            radial,
            windows.get("left"),
            click="click-potential",
            small_oscillations="parabola" in setup.overlays,
        ),
        right=plane_plot(setup, path, words),
        timeline=orbit_timeline(radial, orbit, path) if orbit and path else None,
        sentence=words,
        readouts=readouts(setup),
        controls={"panel": panel(setup), "offers": offers(setup)},
    )


ORBITS = Page("", "Orbits", read_setup, orbit_scene, ACTIONS)
