"""What holds for every format: encodings, limits and damage."""

import gzip
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.formats.read import from_bytes

PROBLEM = lv.parse(
    "max 3.5 größe + 2y - 1; wood: größe + y <= 4; größe - y >= -1; 0 <= größe <= 3; y integer"
)
ENDINGS = (".mps", ".lp", ".csv", ".txt")


@pytest.fixture(scope="module")
def texts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    for ending in ENDINGS:
        PROBLEM.write(folder / f"p{ending}")
    return {ending: (folder / f"p{ending}").read_text("utf-8-sig") for ending in ENDINGS}


SAVED = {
    **{name: lambda t, name=name: t.encode(name) for name in ("utf-8-sig", "utf-16", "utf-32")},
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "big-endian": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "empty rows": lambda text: text.replace("\n", " \n\n").encode(),
    "no-break spaces": lambda text: text.replace("  ", " \xa0").encode(),
    "typeset minus": lambda text: text.replace("-", "−").encode(),
    "end-of-file mark": lambda text: text.encode() + b"\x1a",
    "markdown": lambda text: f"```text\n{text}```\n".encode(),
    "accents apart": lambda text: text.replace("ö", "o\u0308").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("how", SAVED)
@pytest.mark.parametrize("ending", ENDINGS)
def test_however_it_was_saved(ending, how, texts, read):
    assert read(ending.upper(), SAVED[how](texts[ending])) == PROBLEM


@pytest.mark.parametrize("ending", ENDINGS)
def test_code_page_and_title(ending, texts, read):
    with pytest.warns(UserWarning) as remarks:
        assert read(ending, ("Week 3 exercise\n" + texts[ending]).encode("cp1252")) == PROBLEM
    assert "Windows-1252" in str(remarks[0].message)


@pytest.mark.parametrize("ending", ENDINGS)
def test_without_an_ending_the_content_decides(ending, texts, read):
    assert read("", texts[ending]) == PROBLEM


def test_cplex_lp_in_a_text_file_is_not_silently_free(read):
    with pytest.warns(UserWarning, match="end its name in .lp"):
        read(".txt", "Minimize\n x\nSubject To\n x <= 1\nEnd\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"PK\x03\x04abc", "workbook"),
        (b"%PDF-1.5", "PDF"),
        (b"\x89PNG\x00\x01", "not a text file"),
        (b"max x\n\x81\x8d", "line 2: the encoding is unknown"),
        (gzip.compress(b"max x", mtime=0)[:-6], "gzip file is damaged"),
    ],
)
def test_files_that_are_not_problems(content, cause, read):
    with pytest.raises(lv.LpvizError, match=f"problem.txt: .*{cause}"):
        read(".txt", content)


def test_paths_that_are_not_files(tmp_path):
    for path, cause in [(tmp_path / "no.lp", "no such"), (3, "not int"), ("max x\nx<=1", "parse")]:
        with pytest.raises(lv.LpvizError, match=cause):
            lv.read(path)


def terms(count):
    return " + ".join(f"x{j}" for j in range(count))


@pytest.mark.parametrize(
    ("ending", "make", "cause"),
    [
        (".mps.gz", lambda: gzip.compress(b" " * 10**6) * 2000, "bytes"),
        (".mps", lambda: "ROWS\n N o\nCOLUMNS\n x o 1e999999999\nENDATA", "line 4: .*exponent"),
        (".mps", lambda: "ROWS\n" + "".join(f" L r{i}\n" for i in range(100_050)), "rows"),
        (".lp", lambda: "min " + "9" * 5000 + " x\nend", "line 1: .*digits"),
        (".lp", lambda: f"min {terms(100_001)}\nend", "variables"),
        (".csv", lambda: "max,1\n" + " " * 2_000_000, "2,000,000 bytes"),
        (".csv", lambda: "max,1\na,1e999999999,<=,1", "line 2: .*exponent"),
        (".csv", lambda: "max" + ",1" * 20_000, "line 1: .*variables"),
        (".txt", lambda: "max " + "(" * 10_000 + "x", "line 1.*nest"),
        (".txt", lambda: "max x; x <= 1e999999999", "line 1.*exponent"),
        (".txt", lambda: "max x" + " * 1e999" * 100, "bits"),
        (".txt", lambda: "max x" + " + x" * 60_000, "characters"),
        (".txt", lambda: "max " + "x" * 300, "name"),
        (".txt", lambda: "max x1; x1, ..., x999999999 >= 0", "variables"),
        (".txt", lambda: f"max {terms(2000)}" + "; all >= 0" * 2000, "times"),
    ],
)
def test_limits(ending, make, cause, read):
    with pytest.raises(lv.LimitError, match=cause):
        read(ending, make())


PIECES = [*" \n\t,;:+-*/()[]{}\"'\\$#.0e", "<=", "=", "inf", "1e30", "max", "RHS", "FR", "\\le", ""]


@pytest.mark.parametrize("ending", ENDINGS)
@settings(max_examples=200)
@given(st.randoms(use_true_random=True), st.binary(max_size=2))
def test_damage_raises_only_our_error(ending, texts, random, noise):
    words = re.findall(r"\w+|.|\n", texts[ending])
    for _ in range(random.randint(1, 4)):
        at = random.randrange(len(words) + 1)
        words[at : at + random.choice([0, 1, 1, 2, 9])] = [random.choice(PIECES + words)]
    try:
        problem = from_bytes("".join(words).encode() + noise * (random.random() < 0.1), ending, [])
    except lv.LpvizError as error:
        assert str(error)
    else:
        assert lv.parse(str(problem)) == problem
