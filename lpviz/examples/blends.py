"""Mixtures whose shares add up to 1, so that their columns can be drawn as points."""

from lpviz.model.problem import Problem

# Seven ingredients, each with a strength and a value; the blend must have strength 5.
blend = Problem(
    [1, 5, 7, 3, 8, 7, 2],
    [[1, 2, 4, 6, 7, 9, 10], [1] * 7],
    [5, 1],
    sense="max",
    relations="=",
    labels=["strength", "shares"],
)

# The same with two qualities to match.
blend_3d = Problem(
    [1, 2, 1, 6, 7, 6],
    [[1, 9, 2, 2, 7, 4], [1, 2, 9, 2, 3, 7], [1] * 6],
    [4, 4, 1],
    sense="max",
    relations="=",
    labels=["strength", "colour", "shares"],
)
