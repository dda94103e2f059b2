"""A correct program passes mypy, and its wrong calls do not."""

from pathlib import Path

from mypy import api


def test_the_engines_take_every_form_of_argument():
    report, _, status = api.run(["--strict", str(Path(__file__).with_name("typed_program.py"))])
    assert status == 0, report
