import numpy as np
import pytest

import lpviz as lv
from lpviz.examples import R, T
from lpviz.figures.registry import open_view
from tests.engines.interior.test_ellipsoid import ball_oracle
from tests.support.figures import drag, work_everything


def test_figures_in_any_dimension():
    runs = [lv.ellipsoid(T), lv.ellipsoid(ball_oracle(np.ones(2)), centre=(0, 0), radius=4)]
    for thing in [*runs, lv.central_path(T), lv.central_path(R)]:
        assert work_everything(lv.explore(thing)) > 0


def test_the_ellipse_never_twists_and_each_cut_belongs_to_what_made_it():
    view = open_view(lv.ellipsoid(R, centre=(2, 2), radius=3, iterations=20), {})
    before, cutters = np.eye(2), set()
    for view.player.wanted in range(1, 20):
        scene = next(view.figure().scenes())
        keyed = {shape.key: shape for shape in scene.shapes}
        assert keyed["current"].at == keyed["ellipse"].centre
        axes = np.array([keyed["ellipse"].first, keyed["ellipse"].second]).T
        stretch, before = np.linalg.solve(before, axes), axes
        assert stretch == pytest.approx(stretch.T)
        assert min(np.linalg.eigvalsh(stretch)) > 0
        (cut,) = scene.with_role("cut")
        words = "worse half" if cut.link == "objective" else f"breaks {cut.link.replace('-', ' ')}"
        assert words in view.step.text
        cutters.add(cut.link)
    assert {"objective", "row-1", "row-2"} <= cutters


def test_the_point_slides_along_the_central_path_and_its_forces_balance():
    figure = lv.explore(lv.central_path(R), mu=20)
    drag(figure, "point", tuple(lv.central_path(R).at(1).x))
    assert figure.figure.summary.startswith("μ = 1:")
    forces = [*next(figure.figure.scenes()).with_role("normal", "objective")]
    assert len(forces) == 6
    assert sum(np.subtract(f.end, f.start) for f in forces) == pytest.approx([0, 0], abs=1e-4)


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
