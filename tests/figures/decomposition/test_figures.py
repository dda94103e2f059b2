import lpviz as lv
from tests.engines.decomposition.test_cutting_stock import MILL
from tests.engines.decomposition.test_dantzig_wolfe import CRATES
from tests.support.figures import control, numbers, post, slide, type_in, work_everything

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
    assert "size-2" not in {shape.link for shape in main_scene(figure).shapes}


def test_a_demand_is_typed_in_the_table():
    figure = lv.explore(lv.cutting_stock(*MILL), d1=(0, 200))
    type_in(figure, "d4", "700")
    type_in(figure, "d1", "33")
    assert numbers(figure) == {"d1": 33, "d2": 610, "d3": 395, "d4": 700}
    assert control(figure, "pieces of 45").value == 33
    post(figure, type="typed", name="d2", text="-1")
    assert "cannot be negative" in str(figure.error) and figure.problem.demands[1] == 610


def test_a_new_pattern_grows_in_and_then_joins_the_plan():
    run = lv.cutting_stock(*MILL)
    offered, used = (lv.explore(run, step=k) for k in (0, 1))
    new = {shape.key for shape in main_scene(offered).shapes if shape.origin}
    assert len(new) == 4 and new <= {shape.key for shape in main_scene(used).shapes}
    links = {link.name: link for link in offered.figure.links}
    assert links["size-2"][1:] == ("orange", ("36",)) and not links["size-1"].words
    prices = [cell.text for cell in next(offered.figure.tables()).grid()[4] if cell.link]
    assert prices == ["14", "1/7"]


def test_the_knapsacks_point_is_dragged_along_the_widths():
    figure = lv.explore(lv.cutting_stock(*MILL), view="knapsack")
    slide(figure, "w", 50)
    assert repr(figure) == "Within width 50 the best choice is 36 + 14, worth 9/14."


def test_a_column_grows_from_the_masters_point_and_a_price_goes_with_its_row():
    run = lv.dantzig_wolfe(lv.parse("max 3x + 2y; wood: x + y <= 4; 2x + y <= 6; x, y >= 0"), 0)
    before, after = ({s.key: s for s in main_scene(lv.explore(run, step=k)).shapes} for k in (2, 3))
    assert (before["p2"].origin, before["p2"].at) == ((0, 0), (0, 6))
    assert set(after["master"].points) == {(0, 0), (0, 4)} and after["current"].at == (0, 4)
    figure = lv.explore(run, step=3).figure
    assert figure.caption.endswith("it prices wood at 2.")
    assert any(link.name == "row-1" and "wood at 2" in link.words for link in figure.links)


def test_odd_orders_survive_every_control():
    assert work_everything(lv.explore(lv.cutting_stock(1, [0.001, 1, 0.3], [0, 0, 0])))
    assert work_everything(lv.explore(lv.cutting_stock(2.5, [0.7, 0.45], [3, 9]), view="knapsack"))


def test_an_integer_block_is_drawn_as_its_hull_and_a_bound_is_no_optimum():
    explorer = lv.explore(lv.dantzig_wolfe(CRATES, "floor"), step=-1)
    scene = main_scene(explorer)
    (area,) = scene.with_role("muted")
    assert set(area.points) == {(0, 0), (2, 0), (0, 4)}
    assert list(scene.with_role("integer")) and not list(scene.with_role("optimum"))
    assert work_everything(explorer)
    assert work_everything(lv.explore(lv.dantzig_wolfe(R.replace(integer=[0]), [1])))
