"""The book's typesetter: MathJax 3, as in JupyterLab, so that formulas look the same in both."""

import shutil
import tarfile
from pathlib import Path

from lpviz.site.live.cache import cache_folder, cached
from lpviz.site.live.programs import node_program, run

VERSION = "3.2.2"
_WANTED = ("tex-chtml-full.js", "output/chtml/fonts/woff-v2/", "LICENSE")


def _fetch(folder: Path, scratch: Path) -> None:
    command = node_program("npm"), "pack", f"mathjax@{VERSION}"
    run("download MathJax with npm", *command, folder=scratch)
    with tarfile.open(next(scratch.glob("*.tgz"))) as packed:
        for member in packed:
            name = member.name.removeprefix("package/").removeprefix("es5/")
            if name.startswith(_WANTED) and (content := packed.extractfile(member)):
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(content.read())


def install(target: Path) -> None:
    shutil.copytree(cached(cache_folder() / f"mathjax-{VERSION}", _fetch), target)
