"""The playground's page. Its script and styles for figures are the notebook widget's own."""

import hashlib
import json
import shutil
from html import escape
from pathlib import Path
from string import Template

from lpviz.drawing.stylesheet import palette
from lpviz.site.live import runtime
from lpviz.site.live.inside.playground import METHODS, Playground
from lpviz.widgets import assets

_PAGE = Path(__file__).parent / "page"
# Each with the method that suits it. The page opens on the first.
EXAMPLES = {
    "A workshop": (
        "simplex",
        "max 30x + 20y\nwood: 2x + y <= 16\nlabour: x + y <= 10\nvarnish: x + 3y <= 24\nx, y >= 0",
    ),
    "A diet": (
        "dual-simplex",
        "min 3x + 2y\nprotein: 2x + y >= 8\nfibre: x + 2y >= 7\nx, y >= 0",
    ),
    "Three variables": (
        "simplex",
        "max 3x1 + x2 + 2x3\nx1 + x2 + 3x3 <= 30\n2x1 + 2x2 + 5x3 <= 24\n4x1 + x2 + 2x3 <= 36\n"
        "x1, x2, x3 >= 0",
    ),
    "Whole numbers": (
        "branch-and-bound",
        "max 7x + 2y\n-x + 2y <= 4\n5x + y <= 20\n2x + 2y >= 7\nx, y >= 0\nx, y integer",
    ),
    "No optimum": ("simplex", "max x + y\nx - y <= 2\n-2x + y <= 1\nx, y >= 0"),
}


def _opening() -> dict[str, object]:
    """The first example as Python will draw it, to show while Python loads."""
    method, problem = next(iter(EXAMPLES.values()))
    wanted = {"problem": problem, "method": method, "step": 0}
    replies: list[str] = []
    Playground(replies.append).hear(json.dumps({"figure": 1, **wanted}))
    return {"wanted": wanted, "first": json.loads(replies[0])}


def build(folder: Path) -> None:
    dark = f"@media (prefers-color-scheme:dark){{.lpviz,:root{{{palette(dark=True)}}}}}"
    texts = {path.name: path.read_text("utf-8") for path in sorted(_PAGE.glob("*.*"))}
    page = Template(texts.pop("index.html"))
    texts["figure.js"] = assets.script()
    texts["page.css"] = (
        f"{assets.styles()}:root{{{palette(dark=False)}}}{dark}\n{texts['page.css']}"
    )
    # Named by their contents, so that a browser never mixes the files of two builds.
    name = "page-" + hashlib.sha256("".join(texts.values()).encode()).hexdigest()[:8]
    for earlier in folder.glob("page-" + "[0-9a-f]" * 8):
        shutil.rmtree(earlier)
    (folder / name).mkdir(parents=True)
    for file, text in texts.items():
        (folder / name / file).write_text(text, "utf-8")
    methods = (f'<option value="{key}">{method.label}</option>' for key, method in METHODS.items())
    examples = (
        f'<option data-method="{method}" value="{escape(problem)}">{label}</option>'
        for label, (method, problem) in EXAMPLES.items()
    )
    html = page.substitute(
        files=name,
        python=f"../live/{runtime.installed().name}/",
        methods="".join(methods),
        examples="".join(examples),
        opening=escape(json.dumps(_opening())),
    )
    (folder / "index.html").write_text(html, "utf-8")
