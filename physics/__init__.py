"""Motion under a central force, on plain numbers in any consistent units."""

from physics.effective import EffectivePotential, circular_orbit, orbit_between
from physics.engine.landscape import Extremum, Region
from physics.errors import AccuracyError, NoMotionError, PhysicsError, RangeError
from physics.formula import Formula, FormulaError
from physics.laws.powers import Harmonic, Kepler, Logarithmic, PowerLaw, Schwarzschild
from physics.laws.short_range import LennardJones, Morse, Yukawa
from physics.laws.spheres import Isochrone, Plummer, UniformSphere
from physics.line import Line, Motion, MotionKind, MotionState
from physics.orbit import Kind, Orbit
from physics.potential import Potential
from physics.scattering.beam import Beam, Rainbow
from physics.state import State
from physics.two_body import TwoBody

__all__ = [
    "AccuracyError",
    "Beam",
    "EffectivePotential",
    "Extremum",
    "Formula",
    "FormulaError",
    "Harmonic",
    "Isochrone",
    "Kepler",
    "Kind",
    "LennardJones",
    "Line",
    "Logarithmic",
    "Morse",
    "Motion",
    "MotionKind",
    "MotionState",
    "NoMotionError",
    "Orbit",
    "PhysicsError",
    "Plummer",
    "Potential",
    "PowerLaw",
    "Rainbow",
    "RangeError",
    "Region",
    "Schwarzschild",
    "State",
    "TwoBody",
    "UniformSphere",
    "Yukawa",
    "circular_orbit",
    "orbit_between",
]
