"""The Scattering page."""
