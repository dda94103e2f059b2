"""Convex sets in the plane: discs, ellipses, half-planes, polygons and their intersections."""

from lpviz.geometry.sets.base import Intersection
from lpviz.geometry.sets.shapes import Disc, Ellipse, HalfPlane, Polygon

__all__ = ["Disc", "Ellipse", "HalfPlane", "Intersection", "Polygon"]
