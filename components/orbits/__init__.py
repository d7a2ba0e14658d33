"""The Orbits page."""
