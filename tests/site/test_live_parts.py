"""What needs no browser and no download, so that `make test` runs it."""

import json
import sys

import pytest

import lpviz as lv
from lpviz.site import live
from lpviz.site.live import lite
from lpviz.site.live.inside.playground import METHODS, Playground
from lpviz.site.live.playground import EXAMPLES


def opened(problem, method):
    heard = []
    playground = Playground(lambda text: heard.append(json.loads(text)))
    playground.hear(json.dumps({"figure": 1, "problem": problem, "method": method, "step": 0}))
    return playground, heard


@pytest.mark.parametrize("method", METHODS)
def test_each_method_shows_each_example_or_says_why_not(method):
    errors = {}
    for name, (suited, text) in EXAMPLES.items():
        *frames, end = opened(text, method)[1]
        if "error" in end:
            assert method != suited and "Error:" not in end["error"]
            errors[name] = end["error"]
        else:
            assert frames[0]["frame"]["html"] and not end["doubts"]
            # After an edit the text box takes the figure's own problem.
            typed = lv.parse(text)
            assert frames[0]["text"] in ("", str(typed), str(typed.relax()))
    assert len(errors) < len(EXAMPLES), errors


def test_a_slider_of_the_playground_is_the_figures_own():
    text = EXAMPLES["A workshop"][1]
    playground, heard = opened(text, "region")
    slider = next(control for control in heard[0]["controls"] if control["kind"] == "Slider")
    event = {**slider, "type": "control", "id": "a", "value": slider["value"] + 1}
    playground.hear(json.dumps({"figure": 1, "event": event}))
    moved = lv.parse(heard[-1]["text"])
    assert moved != lv.parse(text) and heard[-1]["frame"]["summary"] == repr(lv.explore(moved))


def test_a_link_keeps_an_awkward_name_whole():
    assert live.link("week 1/a&b+c.ipynb").endswith("?path=week%201/a%26b%2Bc.ipynb")


def test_a_name_that_cannot_be_opened_is_refused(tmp_path):
    (tmp_path / "100%.csv").touch()
    with pytest.raises(lv.LpvizError, match=r"100%\.csv; take the % out"):
        lite.files_of(tmp_path, tmp_path / "site")


def test_a_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "jupyterlite_core", None)
    with pytest.raises(lv.LpvizError, match="site extra"):
        live.build(tmp_path, tmp_path / "site")


def test_a_missing_npm_is_named_and_nothing_is_left(tmp_path, monkeypatch):
    monkeypatch.setattr(lite, "require_builder", lambda: None)
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("LPVIZ_CACHE", str(tmp_path / "cache"))
    with pytest.raises(lv.LpvizError, match=r"needs npm.*install Node\.js"):
        live.build(tmp_path, tmp_path / "site")
    assert [path.name for path in tmp_path.rglob("*")] == ["cache"]
