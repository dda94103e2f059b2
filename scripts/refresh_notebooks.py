"""Run lectures and save their pictures and text, with no widget view or widget state."""

import copy
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

LECTURES = Path(__file__).resolve().parents[1] / "notebooks"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def refresh(path: Path) -> bool:
    """Returns whether the file changed."""
    before = nbformat.read(path, as_version=4)
    notebook = copy.deepcopy(before)
    options = {"store_widget_state": False, "record_timing": False, "coalesce_streams": True}
    NotebookClient(notebook, kernel_name="python3", timeout=300, **options).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    if notebook != before:
        nbformat.write(notebook, path)
    return notebook != before


if __name__ == "__main__":
    for lecture in map(Path, sys.argv[1:] or sorted(LECTURES.glob("*.ipynb"))):
        print(lecture.name, "refreshed" if refresh(lecture) else "unchanged")
