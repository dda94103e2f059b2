"""Test data: our own cases, and other people's files that lie beside the checkout."""

import json
from pathlib import Path

import pytest

import lpviz as lv

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
PROBLEM_KEYS = ("c", "A", "b", "sense", "relations", "bounds", "integer")


def records(relative, name_key, keep=lambda record: True):
    """Each record of a JSON file as a pytest parameter, or one skip that says it is absent."""
    path = SHARED / relative
    if not path.exists():
        return [
            pytest.param(None, marks=pytest.mark.skip(reason=f"../shared/{relative} is absent"))
        ]
    found = json.loads(path.read_text(encoding="utf-8"))
    return [pytest.param(record, id=record[name_key]) for record in found if keep(record)]


def cases(name, keep=lambda case: True):
    found = json.loads((ROOT / "tests" / "cases" / name).read_text(encoding="utf-8"))
    return [pytest.param(case, id=case["name"]) for case in found if keep(case)]


def hard_cases(keep=lambda case: True):
    return cases("hard.json", keep)


def problem_of(case):
    return lv.Problem(**{key: case[key] for key in PROBLEM_KEYS})
