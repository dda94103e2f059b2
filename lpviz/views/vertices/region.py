"""The base of figures that draw on the region: flat, solid, or in more dimensions not at all."""

from collections.abc import Iterable
from typing import Any

from lpviz.model.numbers import Vector
from lpviz.scenes.region import xy
from lpviz.scenes.vertices.layers import Picture
from lpviz.views.base import Drag
from lpviz.views.problem import DataView
from lpviz.views.space import Turntable, is_spatial


class OnRegion(DataView):
    turntable: Turntable

    def picture(
        self,
        include: Iterable[Vector] = (),
        draggable: bool = False,
        equal: bool | None = None,
        **looks: Any,
    ) -> Picture | None:
        if self.problem.n == 2:
            return self.data.picture(map(xy, include), draggable=draggable, equal=equal, **looks)
        if is_spatial(self.problem):
            return self.turntable.picture(self.problem, include, **looks)
        return None

    def drag(self, event: Drag) -> None:
        if not self.turntable.drag(event):
            super().drag(event)
