"""The solution of ½a(q)q̇² + V(q) = E by quadrature: dt = dq √(a/2K), with K = E − V.

A `Landscape` says where motion is possible. `legs` cuts one such region into pieces on which the
integrand is smooth, `kinetic` finds K on them without cancellation, `Passage` integrates, and
`Timetable` inverts t(q). Nothing here knows about orbits. Callers silence NumPy's warnings:
overflow far from the motion is expected, and what matters is checked.
"""
