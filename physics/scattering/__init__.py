"""Scattering, for all impact parameters at once.

`approach` finds where each ray turns, `bending` integrates its deflection, `curve` tabulates and
inverts Θ(b), and `beam` puts them together. Only `Beam` silences NumPy's warnings.
"""
