"""Small PNG files: a palette makes a figure several times lighter in a notebook."""

import io

import numpy as np
from PIL import Image

_COMMON, _SPREAD = 48, 80


def with_palette(image: Image.Image) -> Image.Image:
    """The commonest colours stay exact, so that pale areas keep their hues; the rest are near."""
    pixels = np.asarray(image.convert("RGB"), dtype=np.int32)
    packed = pixels[..., 0] << 16 | pixels[..., 1] << 8 | pixels[..., 2]
    distinct, counts = np.unique(packed, return_counts=True)
    colours = np.stack([distinct >> 16, distinct >> 8 & 255, distinct & 255], axis=1)
    common = list(np.argsort(-counts, kind="stable")[:_COMMON])
    palette: list[int] = []
    nearest, error = np.zeros(len(colours), np.uint8), np.full(len(colours), 1 << 20)
    while len(palette) < _COMMON + _SPREAD and error.any():
        palette.append(int(common.pop(0) if common else (error * np.sqrt(counts)).argmax()))
        distance = ((colours - colours[palette[-1]]) ** 2).sum(axis=1)
        nearest[distance < error] = len(palette) - 1
        error = np.minimum(error, distance)
    small = Image.fromarray(nearest[np.searchsorted(distinct, packed)])
    small.putpalette(colours[palette].astype(np.uint8).tobytes())
    return small


def small_png(png: io.BytesIO) -> bytes:
    small = io.BytesIO()
    with Image.open(png) as image:
        with_palette(image).save(small, format="png", optimize=True)
    return small.getvalue()
