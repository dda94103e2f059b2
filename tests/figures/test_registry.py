from pkgutil import iter_modules

import pytest

import lpviz as lv
from lpviz.figures import registry
from tests.support.shared import ROOT


def folders(path):
    return {module.name for module in iter_modules([str(ROOT / path)]) if module.ispkg}


TOPICS = folders("lpviz/engines") - {"sparse", "referees"}  # which use other topics' figures


def test_each_topic_has_figures_tests_and_a_page_of_its_name():
    assert folders("lpviz/figures") == TOPICS | {"plans"}
    for topic in TOPICS:
        assert list(ROOT.glob(f"tests/engines/{topic}/test_*.py"))
        assert list(ROOT.glob(f"tests/figures/{topic}/test_*.py"))
        assert (ROOT / "docs" / f"{topic}.md").exists()


def test_each_view_is_in_a_topic_that_is_loaded_for_it():
    """Otherwise which figure is shown would depend on what was shown before."""
    registry._load(folders("lpviz/figures"))
    for entry in registry._ENTRIES:
        home = entry.build.__module__.split(".")[2]
        loaded = {*registry._SHARED, *registry._topics_of_type(entry.kind)}
        if entry.kind is lv.Problem and entry.when:
            loaded |= {"integer", "plans"}
        assert home in loaded or entry.name in registry._GUEST_VIEWS.get(home, ()), entry


def test_an_unknown_view_is_answered_with_those_of_all_topics():
    with pytest.raises(lv.LpvizError, match=r"no view 'nope'; try view=.*'dual'.*'fan'.*'race'"):
        lv.explore(lv.examples.R, view="nope")
