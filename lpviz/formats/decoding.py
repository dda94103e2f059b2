"""The one place where a file becomes text: compression, encodings and line ends."""

import codecs
import gzip
import os
import re
import unicodedata
import zlib
from pathlib import Path
from typing import Any

from lpviz.formats.limits import MAX_BYTES, check_bytes
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old or locked Excel or Word file; save it as .xlsx, CSV or text",
    b"{\\rtf": "rich text; save it as plain text",
    b"%PDF": "a PDF; copy the problem into a .txt file",
    b"BZh9": "compressed with bzip2; unpack it, or use gzip",
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
}
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\xad\x1a"))


def as_path(path: Any) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise LpvizError(f"the path must be a file's name, not {type(path).__name__}")
    name = os.fsdecode(path)
    if "\n" in name:
        raise LpvizError(f"{quoted(name)} is not a file's name; typed text goes to lv.parse")
    if not name.strip() or "\0" in name:
        raise LpvizError(f"{quoted(name)} is not a file's name")
    return Path(os.path.expanduser(name))


def format_suffix(path: Path) -> str:
    """'.mps' for both a.MPS and a.mps.gz."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def load(path: Path) -> bytes:
    """Reads just far enough to know that a file is too long."""
    try:
        with path.open("rb") as file:
            if file.peek(2)[:2] != b"\x1f\x8b":
                return file.read(MAX_BYTES + 1)
            return gzip.GzipFile(fileobj=file).read(MAX_BYTES + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise LpvizError("this gzip file is damaged or cut short; fetch it again") from None
    except OSError as error:
        raise LpvizError(f"cannot be read: {str(error.strerror).lower()}") from None


def decode(content: bytes, remarks: list[str]) -> str:
    check_bytes(len(content))
    for start, what in _NOT_TEXT.items():
        if content.startswith(start):
            raise LpvizError(f"this is {what}")
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8" or content.startswith(codecs.BOM_UTF8):
            raise LpvizError(f"this {encoding.upper()} text is damaged; save it again") from None
        line = content.count(b"\n", 0, error.start) + 1
        try:
            text = content.decode("cp1252")
        except UnicodeDecodeError:
            raise LpvizError(f"line {line}: the encoding is unknown; save it as UTF-8") from None
        remarks.append(
            f"line {line}: this is not UTF-8, so it was read as Windows-1252; "
            "if a name looks wrong, save the file as UTF-8"
        )
    text = text.rstrip("\0")
    if re.search("[\0-\x08]", text):
        raise LpvizError(
            "this is not a text file; lpviz reads MPS, CPLEX-LP, sheets and typed text"
        )
    if text.isascii() and not any(mark in text for mark in ("\r", "\v", "\f", "\x1a", "```")):
        return text  # as most large files are
    text = re.sub("\r{0,2}\n|[\r\x0b\x0c\x85\u2028\u2029]", "\n", text.translate(_INVISIBLE))
    text = re.sub(r"(?m)^```\w*$", "", text)  # the fences of a block copied from Markdown
    # macOS may store an accent apart from its letter.
    return re.sub(r"\w[\u0300-\u036f]{1,3}", lambda m: unicodedata.normalize("NFC", m[0]), text)


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # In UTF-16 without a mark, every other byte of Latin text is zero.
    even, odd = (content[start:400:2].count(0) for start in (0, 1))
    if abs(even - odd) * 4 > min(len(content), 400):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
