import io
from math import dist

import numpy as np
import pytest
from PIL import Image, ImageSequence

from lpviz.drawing import images
from lpviz.drawing.between import layout_between, with_meters_between
from lpviz.drawing.layout import lay_out
from tests.support.run import figure


@pytest.mark.parametrize(("steps", "share"), [((0, 1), 0.25), ((1, 0), 0.75)])
def test_a_quarter_of_the_way_is_the_same_from_either_end(steps, share):
    before, after = map(figure, steps)
    layout = layout_between(*(lay_out(next(f.scenes())) for f in (before, after)), share)
    marks = {mark.key: mark.points for mark in layout.marks}
    assert marks["current"] == [(150, 300)] and marks["trail"][-1] == (150, 300)
    assert marks["child"] == [pytest.approx((125, 40))]
    corners = {(275, 100), (300, 125), (300, 300), (100, 300), (100, 100)}
    sides = {(x, y) for x, y in marks["region"] if x in (100, 300) or y in (100, 300)}
    assert corners <= sides == set(marks["region"]) and (300, 100) not in sides
    assert all(dist(p, (50, 350 - 25 / 7)) == pytest.approx(25) for p in marks["ellipse"])
    assert [text.text for text in layout.texts] == ["wood"]
    assert next(with_meters_between(before, after, share).tables()).grid()[0][2].meter == 15 / 16


def test_a_gif_moves_and_rests_on_exact_frames():
    def pixels(image):
        return np.asarray(image.convert("RGB"), dtype=int)

    def frames(*steps):
        gif = Image.open(io.BytesIO(images.gif(list(map(figure, steps)), 48, 0.2)))
        return [(pixels(frame), frame.info["duration"]) for frame in ImageSequence.Iterator(gif)]

    pictures, times = zip(*frames(0, 1), strict=True)
    assert times == (200, 60, 60, 60, 400)
    assert len({picture.tobytes() for picture in pictures}) == 5
    at_rest = frames(1, 1)
    assert len(at_rest) == 2 and abs(pictures[-1] - at_rest[0][0]).mean() < 0.5
