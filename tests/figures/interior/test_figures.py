import numpy as np
import pytest

import lpviz as lv
from lpviz.examples import R, T
from tests.engines.interior.test_ellipsoid import ball_oracle
from tests.support.figures import work_everything


def test_figures_in_any_dimension():
    runs = [lv.ellipsoid(T), lv.ellipsoid(ball_oracle(np.ones(2)), centre=(0, 0), radius=4)]
    for thing in [*runs, lv.central_path(T), lv.central_path(R)]:
        assert work_everything(lv.explore(thing)) > 0


@pytest.mark.parametrize(
    "region",
    [
        lv.sets.Disc((1, 2), 1),
        lv.sets.Ellipse((1, 0), (2, 1), angle=30),
        lv.sets.Polygon([(0, 1), (2, 1), (1, 3)]),
        lv.sets.Disc((0, 1), 1) & lv.sets.HalfPlane((1, 1), 1),
    ],
)
def test_a_convex_set_is_maximised_and_drawn(region):
    trace = lv.ellipsoid(region, radius=6, objective=(1, 2))
    assert trace.result.objective == pytest.approx(region.height((1, 2)), abs=1e-4)
    figure = lv.explore(trace, follow=True)
    assert "feasible" in {shape.role for shape in next(iter(figure.figure.scenes())).shapes}
    assert work_everything(figure)
