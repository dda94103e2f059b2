"""Runs a book's notebooks, several at a time, each in a kernel of this Python."""

import os
import re
import subprocess
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from lpviz.model.errors import LpvizError

CELL_SECONDS = 600
_MOST_KERNELS = 8


def read(path: Path, name: str) -> Any:
    try:
        notebook = nbformat.read(path, as_version=4)
        for cell in notebook.cells:
            cell.source, cell.cell_type, cell.metadata = cell.source, cell.cell_type, cell.metadata
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError) as error:
        raise LpvizError(f"{name} cannot be read as a notebook: {error}") from None
    return notebook


def is_python(notebook: Any) -> bool:
    language = notebook.metadata.get("kernelspec", {}).get("language", "python")
    return str(language).lower().startswith("python")


def run(notebook: Any, folder: Path, name: str) -> None:
    """Replaces the notebook's outputs. `folder` is where it runs, and `name` is for errors."""
    places: list[int] = []
    # Not the notebook's own kernel, which may be missing here or may lack lpviz.
    specs = KernelSpecManager(kernel_dirs=[])
    client = NotebookClient(
        notebook,
        AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs),
        timeout=CELL_SECONDS,
        startup_timeout=CELL_SECONDS,
        coalesce_streams=True,
        store_widget_state=False,
        shutdown_kernel="immediate",
        extra_arguments=["--ext=lpviz.site.kernel"],
        on_cell_execute=lambda cell, cell_index: places.append(cell_index),
    )
    try:
        client.execute(cwd=folder, cleanup_kc=True, stderr=subprocess.DEVNULL)
    except CellExecutionError as error:
        cause = f"{error.ename}: {error.evalue}"
    except CellTimeoutError:
        cause = f"it ran for more than {CELL_SECONDS} seconds"
    except DeadKernelError:
        cause = "the kernel died"
    else:
        return
    opening = re.sub(r"\s+", " ", notebook.cells[places[-1]].source).strip()
    opening = opening if len(opening) <= 50 else opening[:49] + "…"
    raise LpvizError(f"{name}, cell {places[-1] + 1} (`{opening}`): {cause}")


def run_all(jobs: list[tuple[Any, Path, str]]) -> Iterator[str]:
    """Each job is the arguments of `run`. Yields their names as they end."""
    usable = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
    pool = ThreadPoolExecutor(min(len(usable) or os.cpu_count() or 1, _MOST_KERNELS))
    try:
        names = {pool.submit(run, *job): job[2] for job in jobs}
        for future in as_completed(names):
            future.result()
            yield names[future]
    finally:
        pool.shutdown(cancel_futures=True)
