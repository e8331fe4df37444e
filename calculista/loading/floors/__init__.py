"""Pressures on panels, and the weights of walls, become loads on beams.

`pressures` finds each load in kN/m², `tributaries` the width of a panel that each beam carries, and
`patterns` the spans to load alternately. `loads` puts the three together.
"""
