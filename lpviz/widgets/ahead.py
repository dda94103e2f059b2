"""Drawing the next notches of a track before the reader gets there."""

import asyncio
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from math import isqrt
from time import perf_counter
from typing import Any, ClassVar

from lpviz.drawing.shapes import Scene
from lpviz.figures.view import Track, View
from lpviz.widgets.frames import STEPS, Drawn, Frame, track_of, tried

QUICK_SECONDS = 0.15  # a track that takes longer for a move is not drawn ahead
POINTED_REACH, MOVING_REACH = 16, 40  # notches to have ready on each side
_PARCEL_SECONDS = 0.02  # frames drawn within this time share a message
_PAUSE_SECONDS = 0.001  # between frames, in which the kernel takes in the reader's real moves
_YIELD_SECONDS = 0.005  # after an answer, so that it leaves before more drawing begins
_ROUND_TRIP_SECONDS = 0.025  # for the next move of a reader who outruns the drawing on a grid
_IN_USE_SECONDS = 1.0  # after a figure was touched, in which the others draw nothing ahead


def _kind(name: str) -> str:
    """If one city or one row is slow to move, so are the rest."""
    return re.sub(r"-\d+$", "", name)


def _print_of(frame: Frame | None) -> int:
    return hash(frame and (frame["html"], frame["summary"]))


@dataclass(eq=False)
class Lane:
    """A track that the page holds, under an `id` of its choice, and the frames that it has.

    On a grid each place gives one state, whatever the way there, so the near `ready` are kept
    and a real move takes its own over.
    """

    id: str
    name: str
    track: Track
    near: int
    way: complex = 0
    reach: int = POINTED_REACH
    prints: dict[int, int] = field(default_factory=dict)
    parcel: list[tuple[int, Frame | None]] = field(default_factory=list)
    ready: dict[int, Drawn] = field(default_factory=dict)

    def offset(self, notch: int) -> complex:
        """On a grid, the rows are the imaginary part."""
        if grid := self.track.grid:
            return complex(*grid.cell(notch)) - complex(*grid.cell(self.near))
        count, offset = len(self.track.values), notch - self.near
        return (offset + count // 2) % count - count // 2 if self.track.is_ring else offset

    def _radius(self, reach: int) -> int:
        """That which holds about as many frames on a grid as on a line."""
        return isqrt(reach // 2) if self.track.grid else reach

    def _around(self) -> Iterable[int]:
        count, reach = len(self.track.values), self._radius(self.reach)
        if self.track.grid:
            return self.track.grid.around(self.near, reach)
        around = range(self.near - reach, self.near + reach + 1)
        return (k % count for k in around if self.track.is_ring or 0 <= k < count)

    def next_notch(self) -> int | None:
        """The nearest that is missing. Readers mostly keep going the same way."""
        missing = (k for k in self._around() if k not in self.prints)
        return min(missing, key=self._distance, default=None)

    def _distance(self, notch: int) -> float:
        offset = self.offset(notch)
        detour = abs(offset - abs(offset) * self.way / abs(self.way)) if self.way else 0
        return abs(offset) + detour - (offset.real > 0) / 2

    def refuses(self, frame: Frame) -> bool:
        """Whether a move that shows this has left a point on a grid where it was."""
        return bool(self.track.grid) and _print_of(frame) == self.prints.get(self.near)

    def keep(self, notch: int, trial: Drawn | None) -> None:
        # What a refused move shows depends on the way there.
        frame = trial.frame if trial and not self.refuses(trial.frame) else None
        self.prints[notch] = _print_of(frame)
        self.parcel.append((notch, frame))
        if trial and frame and self.track.grid:
            self.ready[notch] = trial

    def answer(self, notch: int, frame: Frame) -> list[int]:
        """Note a real frame. Returns the notches to forget: far ones, or all if one was wrong."""
        was_right = self.prints.get(notch, real := _print_of(frame)) == real
        self.way, self.near, self.reach = self.offset(notch) or self.way, notch, MOVING_REACH
        far = 3 * self._radius(MOVING_REACH)
        gone = [k for k in self.prints if not was_right or abs(self.offset(k)) > far]
        self.prints = {k: mark for k, mark in self.prints.items() if k not in gone} | {notch: real}
        self.parcel = [item for item in self.parcel if item[0] not in gone]
        self.ready = {k: self.ready[k] for k in self.ready.keys() & self._around()}
        return gone


class Ahead:
    """Draws one frame at a time while the kernel is idle, and sends them unasked.

    A lane lasts until the figure is changed by anything but a move along it.
    """

    _last_used: ClassVar[tuple[int, float]] = 0, 0.0  # which figure of the kernel, and when

    def __init__(self, view: Callable[[], View], send: Callable[[dict[str, Any]], None]) -> None:
        self._view, self._send = view, send
        self.lanes: dict[str, Lane] = {}  # by name, the most urgent last
        self._slow: set[str] = set()
        self._timer: asyncio.TimerHandle | None = None
        self._sent_at, self._yield = 0.0, _YIELD_SECONDS

    def open(self, wish: dict[str, Any], shown: Frame, scenes: Iterable[Scene]) -> None:
        """Tell the page of a track. It takes the frame `shown` for the present notch."""
        Ahead._last_used = id(self), perf_counter()
        lane_id, name = wish["lane"], wish["name"]
        try:
            track = track_of(self._view(), name, scenes, bool(wish.get("byKeys")))
        except Exception:  # the reader sees the error on really moving
            track = None
        # The page points at one thing at a time, and the steps are always at hand.
        self.lanes = {k: v for k, v in self.lanes.items() if STEPS in (k, name) and k != name}
        reply: dict[str, Any] = wish | {"type": "track", "track": None}
        if track:
            prints = {track.index: _print_of(shown)}
            new = {name: Lane(lane_id, name, track, track.index, prints=prints)}
            # The steps are asked for again in every pause, and must not hold up a track in use.
            can_wait = name == STEPS and any(lane.way for lane in self.lanes.values())
            self.lanes = new | self.lanes if can_wait else self.lanes | new
            reply["track"] = {
                "count": len(track.values),
                "index": track.index,
                "places": [[float(u), float(v)] for u, v in track.places],
                "keys": track.keys,
                "isRing": track.is_ring,
            }
            if grid := track.grid:
                size = len(grid.xs), len(grid.ys)
                reply["track"]["grid"] = {"size": size, "home": grid.home, "shares": grid.shares}
        self._send(reply)
        self.resume(_PAUSE_SECONDS)

    def held(self, name: str, lane_id: str) -> Lane | None:
        lane = self.lanes.get(name)
        return lane if lane and lane.id == lane_id else None

    def changed(self, name: str, notch: int, frame: Frame, seconds: float) -> dict[str, Any]:
        """The figure has changed, by a move along the track `name` if that is not empty.

        Returns what the page must know of it to keep its lanes right.
        """
        Ahead._last_used = id(self), perf_counter()
        (self._slow.discard if seconds < QUICK_SECONDS else self._slow.add)(_kind(name))
        self.lanes = {name: lane} if (lane := self.lanes.get(name)) else {}
        is_missed = lane and lane.track.grid and notch not in lane.prints
        self._yield = _ROUND_TRIP_SECONDS if is_missed else _YIELD_SECONDS
        if not lane:
            return {"lane": None}
        notch = lane.near if lane.refuses(frame) else notch
        return {"lane": lane.id, "notch": notch, "forget": lane.answer(notch, frame)}

    def resume(self, delay: float | None = None) -> None:
        if self._timer:
            self._timer.cancel()
        if not self.lanes:
            return
        try:
            self._timer = asyncio.get_running_loop().call_later(delay or self._yield, self._work)
        except RuntimeError:  # with no event loop there is no reader to keep waiting
            while self._draw_one():
                pass

    def _work(self) -> None:
        user, since = Ahead._last_used
        if user != id(self) and (rest := since + _IN_USE_SECONDS - perf_counter()) > 0:
            self.resume(rest)
        elif self._draw_one():
            self.resume(_PAUSE_SECONDS)

    def _draw_one(self) -> bool:
        """Whether there was a frame to draw."""
        for lane in reversed(self.lanes.values()):
            if _kind(lane.name) in self._slow or (notch := lane.next_notch()) is None:
                self._post(lane)
                continue
            start = perf_counter()
            lane.keep(notch, tried(self._view(), lane.name, lane.track.values[notch]))
            if (now := perf_counter()) - start > QUICK_SECONDS:
                self._slow.add(_kind(lane.name))
            if now - self._sent_at > _PARCEL_SECONDS:
                self._post(lane)
            return True
        return False

    def _post(self, lane: Lane) -> None:
        if lane.parcel:
            self._send({"type": "frames", "lane": lane.id, "frames": lane.parcel})
            lane.parcel, self._sent_at = [], perf_counter()
