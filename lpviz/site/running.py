"""Runs a book's notebooks, several at a time, each in a kernel of this Python."""

import os
import subprocess
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor, as_completed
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
    """In the newest format, however old or careless the program that saved it."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of cells with no id, which get one
            notebook = nbformat.read(path, as_version=4, capture_validation_error={})
            notebook.nbformat_minor = nbformat.v4.nbformat_minor
            _, notebook = nbformat.validator.normalize(notebook, strip_invalid_metadata=True)
        nbformat.validate(notebook, relax_add_props=True)
    except (ValueError, LookupError, AttributeError, TypeError, nbformat.ValidationError) as error:
        raise LpvizError(f"{name} cannot be read as a notebook: {error}") from None
    return notebook


def language(notebook: Any) -> str:
    name = str(notebook.metadata.get("kernelspec", {}).get("language", "python")).lower()
    return "python" if name.startswith("python") else name


class Job:
    """Replaces a notebook's outputs. `folder` is where it runs, and `name` is for errors."""

    def __init__(self, notebook: Any, folder: Path, name: str) -> None:
        self.notebook, self.folder, self.name = notebook, folder, name
        self._place, self._is_stopped = name, False
        # Not the notebook's own kernel, which may be missing here or may lack lpviz.
        specs = KernelSpecManager(kernel_dirs=[])
        self._kernel = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs)

    def _begin_cell(self, cell: Any, cell_index: int) -> None:
        if self._is_stopped:
            raise CancelledError
        opening = " ".join(cell.source.split())
        opening = opening if len(opening) <= 50 else opening[:49] + "…"
        self._place = f"{self.name}, cell {cell_index + 1} (`{opening}`)"

    def run(self) -> str:
        client = NotebookClient(
            self.notebook,
            self._kernel,
            timeout=CELL_SECONDS,
            startup_timeout=CELL_SECONDS,
            coalesce_streams=True,
            store_widget_state=False,
            shutdown_kernel="immediate",
            extra_arguments=["--ext=lpviz.site.kernel"],
            on_cell_start=self._begin_cell,
        )
        try:
            client.execute(cwd=self.folder, cleanup_kc=True, stderr=subprocess.DEVNULL)
        except CellExecutionError as error:
            cause = f"{error.ename}: {error.evalue}"
        except CellTimeoutError:
            cause = f"it ran for more than {CELL_SECONDS} seconds"
        except DeadKernelError:
            cause = "the kernel died"
        except RuntimeError as error:
            cause = str(error)
        else:
            return self.name
        raise LpvizError(f"{self._place}: {cause}")

    def stop(self) -> None:
        self._is_stopped = True
        if process := getattr(self._kernel.provisioner, "process", None):
            process.kill()


def run_all(jobs: list[Job]) -> Iterator[str]:
    """Yields their names as they end. The first failure, or Ctrl-C, stops them all."""
    usable = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
    pool = ThreadPoolExecutor(min(len(usable) or os.cpu_count() or 1, _MOST_KERNELS))
    try:
        for future in as_completed([pool.submit(job.run) for job in jobs]):
            yield future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for job in jobs:
            job.stop()
        pool.shutdown()
