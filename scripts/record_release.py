"""Record what a release promises, for tests/released. Run it at the release, with its name."""

import argparse
import dataclasses
import gzip
import inspect
import io
import json
import pickle
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import lpviz as lv

ROOT = Path(lv.__file__).resolve().parents[1]
ENDINGS = (".txt", ".csv", ".lp", ".mps")
PROBLEMS = {
    "plain": {"c": [7, 2], "A": [[-1, 2], [5, 1]], "b": [4, 20], "sense": "max"},
    "awkward": {
        "c": ["1/3", -2, "0.1", 0, 5],
        "A": [[1, "2/7", 0, 1, 0], [0, -1, "1e-12", 0, 1], [3, 0, 0, 0, 0]],
        "b": ["22/7", -4, 0],
        "sense": "min",
        "relations": ["=", ">=", "<="],
        "bounds": [[None, None], [-3, "5/3"], [0, 1], [None, 0], [2, None]],
        "integer": [1, 2],
        "names": ["oak table", "x′", "=1+1", "max", "椅子"],
        "constant": "-9/4",
        "labels": ["wood, dry", "", "2nd"],
    },
}
# Beside all that the lectures make.
PICKLED = (
    "lv.parse('max x + y; 2x + y <= b; x + 2y <= 7; x, y >= 0; x integer', b=5).relax()",
    "lv.dual(lv.parse('max x + y; 2x + y <= b; x + 2y <= 7; x, y >= 0', b=5))",
    "lv.solve(lv.parse('max x; x >= b', b=1))",
    "lv.solve(lv.parse('max x; x <= -b; x >= 0', b=1))",
    "lv.solve(lv.examples.R_integer)",
    "lv.simplex(lv.examples.klee_minty(11))[3]",
    "lv.two_phase(lv.examples.R, artificials='single', rule='lexicographic')",
    "lv.dual_simplex(lv.examples.R)",
    "lv.branch_and_bound(lv.examples.R_integer, max_nodes=2)",
    "lv.subgradient(lv.lagrangian(lv.examples.R, [0]), [0], 0.1).result",
    "lv.subgradient(lv.lagrangian(lv.examples.R, [0]), [0], 0.1)[2]",
    "lv.lagrangian(lv.examples.R, [0]).at([1])",
    "lv.dantzig_wolfe(lv.examples.R, [0]).result",
    "lv.tangent_cone(lv.examples.R, (4, 0))",
    "lv.normal_fan(lv.examples.R)",
    "lv.recession_cone(lv.examples.R)",
)
SOLUTION = re.compile(r"<summary>Solution</summary>.*?```python\n(.*?)```", re.S)


def stable(text: str) -> str:
    return re.sub(" at 0x[0-9a-fA-F]+", "", text)


def parameters(function: Any) -> list[list[str | None]] | None:
    """The name, kind and default of each; None for a thing that is not called."""
    if not callable(function) or (inspect.isclass(function) and issubclass(function, Exception)):
        return None
    return [
        [p.name, p.kind.name, None if p.default is p.empty else stable(repr(p.default))]
        for p in inspect.signature(function).parameters.values()
    ]


def members(thing: Any) -> dict[str, Any]:
    """An object's public attributes, and the parameters of its methods."""
    ours = [kind for kind in type(thing).__mro__ if kind.__module__.startswith("lpviz")]
    names = {name for kind in ours for name in vars(kind)} | set(getattr(thing, "__dict__", ()))
    if dataclasses.is_dataclass(thing):
        names |= {field.name for field in dataclasses.fields(thing)}
    found = {name: getattr(type(thing), name, None) for name in sorted(names) if name[0] != "_"}
    return {k: parameters(v) if inspect.isfunction(v) else None for k, v in found.items()}


def public_names() -> Iterator[tuple[str, Any]]:
    for name in lv.__all__:
        if inspect.ismodule(thing := getattr(lv, name)):
            yield from ((f"{name}.{inner}", getattr(thing, inner)) for inner in thing.__all__)
        else:
            yield name, thing


def lectures() -> dict[str, list[dict[str, str]]]:
    """Each lecture's code cells, an exercise's with its printed solution."""
    found = {}
    for path in sorted((ROOT / "notebooks").glob("[0-9]*.ipynb")):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        texts = ["".join(cell["source"]) for cell in cells] + [""]
        found[path.stem] = [
            {"code": texts[k]}
            | ({"solution": m[1]} if (m := SOLUTION.search(texts[k + 1])) else {})
            for k, cell in enumerate(cells)
            if cell["cell_type"] == "code"
        ]
    return found


def made_by(course: dict[str, list[dict[str, str]]]) -> Iterator[Any]:
    """What the lectures hold in variables or draw, with the result and the steps of each run."""
    things: list[Any] = []
    lv.explore = lv.plot = lambda thing, **_: things.append(thing)
    for cells in course.values():
        namespace: dict[str, Any] = {"print": lambda *_, **__: None}
        for cell in cells:
            try:
                exec(cell["code"], namespace)
            except AttributeError:  # the cell reads a figure, and none was made
                continue
            things += namespace.values()
    for thing in things:
        yield from (thing.result, thing, thing[-1]) if isinstance(thing, lv.Trace) else [thing]


def names_in(data: bytes) -> set[str]:
    """The classes and functions of lpviz that a pickle names."""
    names = set()

    class Noting(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            names.add(f"{module}.{name}")
            return super().find_class(module, name)

    Noting(io.BytesIO(data)).load()
    return {name for name in names if name.startswith("lpviz.")}


def pickles(course: dict[str, list[dict[str, str]]]) -> Iterator[dict[str, Any]]:
    """Those of PICKLED, and the smallest others that bring a new type or name."""
    wanted, found, seen = [eval(code) for code in PICKLED], [], set()
    for thing in [*wanted, *made_by(course)]:
        if type(thing).__module__.startswith("lpviz."):
            with suppress(AttributeError, TypeError, pickle.PicklingError):
                found.append((pickle.dumps(thing), thing))
    for data, thing in sorted(found, key=lambda pair: len(pair[0])):
        name = type(thing).__name__
        if (new := {name, *names_in(data)} - seen) or any(thing is other for other in wanted):
            seen |= new
            yield {"name": name, "repr": stable(repr(thing)), "bytes": data, "has": members(thing)}


def write_json(path: Path, entries: dict[str, Any]) -> None:
    """An entry a line."""
    lines = (f"{json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def record(folder: Path) -> None:
    folder.mkdir(parents=True)
    write_json(folder / "names.json", {name: parameters(thing) for name, thing in public_names()})
    write_json(folder / "problems.json", PROBLEMS)
    write_json(folder / "lectures.json", course := lectures())
    for name, arguments in PROBLEMS.items():
        for ending in ENDINGS:
            lv.Problem(**arguments).write(folder / (name + ending))
    (folder / "pickles.gz").write_bytes(gzip.compress(pickle.dumps([*pickles(course)]), mtime=0))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("release", help="its commit, as in a6db1ab")
    record(Path(__file__).resolve().parents[1] / "tests/released" / parser.parse_args().release)
