"""Drawing the next notches of a track before the reader gets there."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
from time import perf_counter
from typing import Any

from lpviz.figures.view import Track, View
from lpviz.widgets.frames import STEPS, Frame, frame_at, track_of

QUICK_SECONDS = 0.15  # a track that takes longer for a move is not drawn ahead
POINTED_REACH, MOVING_REACH = 16, 40  # notches to have ready on each side
_PARCEL_SECONDS = 0.02  # frames drawn within this time share a message
_PAUSE_SECONDS = 0.001  # between frames, in which the kernel takes in the reader's real moves
_YIELD_SECONDS = 0.005  # after an answer, so that it leaves before more drawing begins


def _print_of(frame: Frame | None) -> int:
    return hash(frame and (frame["html"], frame["summary"]))


@dataclass(eq=False)
class Lane:
    """A track that the page holds, under an `id` of its choice, and the frames that it has."""

    id: str
    name: str
    track: Track
    near: int
    way: int = 0
    reach: int = POINTED_REACH
    prints: dict[int, int] = field(default_factory=dict)
    parcel: list[tuple[int, Frame | None]] = field(default_factory=list)

    def offset(self, notch: int) -> int:
        count, offset = len(self.track.values), notch - self.near
        return (offset + count // 2) % count - count // 2 if self.track.is_ring else offset

    def next_notch(self) -> int | None:
        """The nearest that is missing. Readers mostly keep going the same way."""
        count = len(self.track.values)
        around = range(self.near - self.reach, self.near + self.reach + 1)
        notches = (k % count if self.track.is_ring else k for k in around)
        missing = (k for k in notches if 0 <= k < count and k not in self.prints)
        return min(missing, key=self._distance, default=None)

    def _distance(self, notch: int) -> float:
        offset = self.offset(notch)
        return abs(offset) * (3 if offset * self.way < 0 else 1) - (offset > 0) / 2

    def answer(self, notch: int, frame: Frame) -> list[int]:
        """Note a real frame. Returns the notches to forget: far ones, or all if one was wrong."""
        was_right = self.prints.get(notch, real := _print_of(frame)) == real
        self.way, self.near, self.reach = self.offset(notch) or self.way, notch, MOVING_REACH
        gone = [k for k in self.prints if not was_right or abs(self.offset(k)) > 3 * MOVING_REACH]
        self.prints = {k: mark for k, mark in self.prints.items() if k not in gone} | {notch: real}
        self.parcel = [item for item in self.parcel if item[0] not in gone]
        return gone


class Ahead:
    """Draws one frame at a time while the kernel is idle, and sends them unasked.

    A lane lasts until the figure is changed by anything but a move along it.
    """

    def __init__(self, view: Callable[[], View], send: Callable[[dict[str, Any]], None]) -> None:
        self._view, self._send = view, send
        self.lanes: dict[str, Lane] = {}  # by name, the most urgent last
        self._slow: set[str] = set()
        self._timer: asyncio.TimerHandle | None = None
        self._sent_at = 0.0

    def open(self, lane_id: str, name: str, shown: Frame) -> None:
        """Tell the page of a track. It takes the frame `shown` for the present notch."""
        try:
            track = track_of(self._view(), name)
        except Exception:  # the reader sees the error on really moving
            track = None
        # The page points at one thing at a time, and the steps are always at hand.
        self.lanes = {k: v for k, v in self.lanes.items() if STEPS in (k, name) and k != name}
        reply: dict[str, Any] = {"type": "track", "lane": lane_id, "name": name, "track": None}
        if track:
            prints = {track.index: _print_of(shown)}
            self.lanes[name] = Lane(lane_id, name, track, track.index, prints=prints)
            reply["track"] = {
                "count": len(track.values),
                "index": track.index,
                "places": [[float(u), float(v)] for u, v in track.places],
                "keys": track.keys,
                "isRing": track.is_ring,
            }
        self._send(reply)
        self.resume(_PAUSE_SECONDS)

    def held(self, name: str, lane_id: str) -> Lane | None:
        lane = self.lanes.get(name)
        return lane if lane and lane.id == lane_id else None

    def changed(self, name: str, notch: int, frame: Frame, seconds: float) -> dict[str, Any]:
        """The figure has changed, by a move along the track `name` if that is not empty.

        Returns what the page must know of it to keep its lanes right.
        """
        (self._slow.discard if seconds < QUICK_SECONDS else self._slow.add)(name)
        self.lanes = {name: lane} if (lane := self.lanes.get(name)) else {}
        if not lane:
            return {"lane": None}
        return {"lane": lane.id, "notch": notch, "forget": lane.answer(notch, frame)}

    def resume(self, delay: float = _YIELD_SECONDS) -> None:
        if self._timer:
            self._timer.cancel()
        if not self.lanes:
            return
        try:
            self._timer = asyncio.get_running_loop().call_later(delay, self._work)
        except RuntimeError:  # with no event loop there is no reader to keep waiting
            while self._draw_one():
                pass

    def _work(self) -> None:
        if self._draw_one():
            self.resume(_PAUSE_SECONDS)

    def _draw_one(self) -> bool:
        """Whether there was a frame to draw."""
        for lane in reversed(self.lanes.values()):
            if lane.name in self._slow or (notch := lane.next_notch()) is None:
                self._post(lane)
                continue
            start = perf_counter()
            frame = frame_at(self._view(), lane.name, lane.track.values[notch])
            lane.prints[notch] = _print_of(frame)
            lane.parcel.append((notch, frame))
            if (now := perf_counter()) - start > QUICK_SECONDS:
                self._slow.add(lane.name)
            if now - self._sent_at > _PARCEL_SECONDS:
                self._post(lane)
            return True
        return False

    def _post(self, lane: Lane) -> None:
        if lane.parcel:
            self._send({"type": "frames", "lane": lane.id, "frames": lane.parcel})
            lane.parcel, self._sent_at = [], perf_counter()
