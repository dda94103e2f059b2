"""Run lectures and save their pictures and text, with no widget view or widget state."""

import copy
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbformat.v4 import new_output

from lpviz.cli.editions import fingerprint, stamp

LECTURES = Path(__file__).resolve().parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def next_stamp(notebook: Any) -> dict[str, Any]:
    """`lpviz lab` tells older copies by it, so a changed text makes a new edition."""
    last, now = stamp(notebook), fingerprint(notebook)
    return {"edition": last["edition"] + (last["fingerprint"] != now), "fingerprint": now}


def refresh(path: Path) -> bool:
    """Returns whether the file changed."""
    before = nbformat.read(path, as_version=4)
    notebook = copy.deepcopy(before)
    options = {"store_widget_state": False, "record_timing": False, "coalesce_streams": True}
    NotebookClient(notebook, kernel_name="python3", timeout=300, **options).execute()
    notebook.metadata = nbformat.from_dict(METADATA | {"lpviz": next_stamp(before)})
    for cell in notebook.cells:
        outputs = cell.get("outputs", [])
        for k in reversed(range(len(outputs))):
            if outputs[k].get("data", {}).pop(WIDGET, None):  # its still is the output above
                data = outputs[k - 1].data | outputs[k].data
                outputs[k - 1 : k + 1] = [
                    new_output("execute_result", data, execution_count=cell.execution_count)
                ]
    if notebook != before:
        nbformat.write(notebook, path)
    return notebook != before


if __name__ == "__main__":
    for lecture in map(Path, sys.argv[1:] or sorted(LECTURES.glob("*.ipynb"))):
        print(lecture.name, "refreshed" if refresh(lecture) else "unchanged")
