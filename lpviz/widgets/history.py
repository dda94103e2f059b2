"""Undo for any view: a copy from before each gesture."""

from collections import deque

from lpviz.figures.twin import twin
from lpviz.figures.view import View

DEPTH = 100


class History:
    """Acts in a row that name the same gesture are undone together. An unnamed one stands alone."""

    def __init__(self) -> None:
        self.past: deque[View] = deque(maxlen=DEPTH)
        self._gesture = ""
        self._before: View | None = None

    def begin(self, view: View, gesture: str) -> None:
        if not gesture or gesture != self._gesture:
            self._gesture, self._before = gesture, twin(view)

    def record(self) -> None:
        """The gesture has changed something, so it is worth undoing."""
        if self._before:
            self.past.append(self._before)
            self._before = None

    def end(self) -> None:
        self._gesture, self._before = "", None
