import lpviz as lv
from tests.engines.decomposition.test_cutting_stock import MILL
from tests.support.figures import control, work_everything

R = lv.examples.R


def main_scene(explorer):
    return next(explorer.figure.scenes())


def test_the_hull_ends_with_the_columns_as_its_corners():
    trace = lv.dantzig_wolfe(R, [0])
    (hull, *_) = main_scene(lv.explore(trace, step=-1)).with_role("hull")
    assert set(hull.points) == {column.x for column in trace[-1].columns}


def test_a_demand_slider_cuts_again():
    figure = lv.explore(lv.cutting_stock(*MILL), step=-1)
    control(figure, "pieces of 36").index = 0
    assert figure.problem.demands == (97, 0, 395, 211)
    assert figure.trace.result.verify()
    assert not list(main_scene(figure).with_role("fill-2"))


def test_odd_orders_survive_every_control():
    assert work_everything(lv.explore(lv.cutting_stock(1, [0.001, 1, 0.3], [0, 0, 0])))
    assert work_everything(lv.explore(lv.cutting_stock(2.5, [0.7, 0.45], [3, 9]), view="knapsack"))
