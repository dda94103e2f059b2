import subprocess
import sys
import zipfile

from tests.support.lectures import NOTEBOOKS
from tests.support.shared import ROOT


def test_a_wheel_carries_the_lectures_and_the_page_code(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = (
        "import pathlib, lpviz; from lpviz.cli import lab; assert 'site' in lpviz.__path__[0];"
        "lab.copy_lectures(pathlib.Path('../course')); print(lpviz.explore(lpviz.examples.P));"
        "from lpviz.site import sources; sources.course(pathlib.Path('../book'))"
    )
    output = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path / "site", text=True
    )
    assert output.strip() == "optimal 1900 at (100, 300)"
    assert sorted(path.name for path in (tmp_path / "course").iterdir()) == [
        p.name for p in NOTEBOOKS
    ]
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md"), *NOTEBOOKS):
        copy = tmp_path / "book" / page.relative_to(ROOT)
        assert copy.read_text("utf-8") == page.read_text("utf-8")
