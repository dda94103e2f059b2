import lpviz as lv
from tests.support.figures import assert_draws_ahead, control, drag, work_everything


def test_dragging_a_city_gives_the_proved_tour_of_the_new_map():
    cities = lv.examples.cities(15)
    figure = lv.explore(lv.shortest_tour(cities), step=-1)
    drag(figure, "city-3", (50, 36))
    moved = figure.cities
    assert (
        moved == cities | {"C": moved["C"]}
        and abs(moved["C"][0] - 50) + abs(moved["C"][1] - 36) <= 5
    )
    assert figure.step.kind == "optimal" and figure.trace.result.verify()
    tour = lv.shortest_tour(moved).result.tour
    legs = {frozenset((moved[a], moved[b])) for a, b in zip(tour, tour[1:] + tour[:1], strict=True)}
    assert {
        frozenset((path.start, path.end)) for path in next(figure.figure.scenes()).with_role("path")
    } == legs


def test_the_cities_of_a_broken_row_share_its_colour():
    figure = lv.explore(lv.shortest_tour(lv.examples.cities(15)))
    nodes = list(next(figure.figure.scenes()).with_role("node"))
    for k, group in enumerate(figure.step.groups):
        assert tuple(node.text for node in nodes if node.link == f"group-{k}") == group
    assert figure.step.groups
    control(figure, "last").click()
    assert assert_draws_ahead(figure) and work_everything(figure)


def test_a_result_with_long_names_and_its_own_distances():
    cities = {"<b>Leeds": (0, 0), "York": (3, 1), "Hull": (5, 0), "Ayr": (-3, 6)}
    figure = lv.explore(lv.shortest_tour(cities, lambda a, b: len(a) * len(b)).result)
    html = figure.canvas.frame["html"]
    assert "<b>Leeds" not in html and "city-1" not in html and "York" in html
