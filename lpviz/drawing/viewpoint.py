"""Where to stand to see a solid well, and the window that it then fills."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product
from math import dist, hypot

from lpviz.drawing.camera import Camera, Triple
from lpviz.drawing.mesh import Mesh
from lpviz.drawing.window import Window

_MARGIN = 20  # pixels, for the labels of the outermost points
_AZIMUTHS = [quarter + angle for quarter in (0, -90, 90, 180) for angle in (28, 18, 38, 52, 62, 72)]
_ELEVATIONS = 22, 32, 14
_MOST_COMPARED = 16  # corners; of more, some will always be seen close together


def best_camera(mesh: Mesh, focus: Triple | None, better: Triple) -> Camera:
    """Shows the rows' faces, the corner `focus` and an arrow along `better`, none end on."""
    at_focus = [f for f in mesh.facets if any(mesh.corners[k] == focus for k in f.corners)]
    of_rows = [f for f in mesh.facets if any(kind == "row" for kind, _ in f.sources)]
    corners = mesh.corners if len(mesh.corners) <= _MOST_COMPARED else []

    def merit(camera: Camera) -> float:
        def facing(normal: Triple) -> float:
            return camera.nearness(normal) if mesh.is_closed else abs(camera.nearness(normal))

        def shown(normals: Sequence[Triple]) -> float:
            return sum(min(max(facing(n), 0), 0.5) * 2 for n in normals) / (len(normals) or 1)

        gaps = (dist(p, q) for p, q in combinations(map(camera.see, corners), 2))
        slivers = [abs(facing(facet.normal)) < 0.15 for facet in mesh.facets]
        return (
            2 * shown([facet.normal for facet in of_rows])
            + shown([facet.normal for facet in at_focus])
            + 3 * any(facing(facet.normal) > 0.15 for facet in at_focus)
            + 4 * min(hypot(*camera.see(better)), 0.5)
            + 3 * min([0.25, *gaps])
            - 3 * sum(slivers) / (len(slivers) or 1)
            # The usual view, from the side where all the variables are positive, wins a near tie.
            - 0.5 * (camera.azimuth > 90)
            - (90 < camera.azimuth < 270)
            - dist(camera.see((1, 0, 1)), Camera().see((1, 0, 1))) / 4
        )

    cameras = (Camera(a % 360, e) for e, a in product(_ELEVATIONS, _AZIMUTHS))
    return max(cameras, key=merit)


def _extent(camera: Camera, points: Sequence[Triple]) -> list[tuple[float, float]]:
    return [(min(seen), max(seen)) for seen in zip(*map(camera.see, points), strict=True)]


def _pixel(extent: Sequence[tuple[float, float]], size: tuple[int, int]) -> float:
    sides = zip(extent, size, strict=True)
    return max((high - low) / (pixels - 2 * _MARGIN) for (low, high), pixels in sides)


@dataclass(frozen=True)
class Lens:
    """The middle of a picture and the length of its pixel, as they fit the first view."""

    middle: tuple[float, ...]
    pixel: float

    @staticmethod
    def fitted(camera: Camera, points: Sequence[Triple], size: tuple[int, int]) -> "Lens":
        extent = _extent(camera, points)
        return Lens(tuple((low + high) / 2 for low, high in extent), _pixel(extent, size))

    def window(self, camera: Camera, points: Sequence[Triple], size: tuple[int, int]) -> Window:
        """The first view's, giving way smoothly and no further than it must to hold the points."""
        extent = _extent(camera, points)
        pixel = max(self.pixel, _pixel(extent, size))
        ends = []
        for (low, high), middle, pixels in zip(extent, self.middle, size, strict=True):
            room = (pixels / 2 - _MARGIN) * pixel
            centre = min(max(middle, high - room), low + room)
            ends += [centre - pixels / 2 * pixel, centre + pixels / 2 * pixel]
        return Window(*(Fraction(round(end * 4096), 4096) for end in ends))
