"""The cheapest mains, against a published network and a linear program that is written here."""

import csv
import itertools
import random

import numpy as np
import pytest
from fields import PRICES, main, outlet, seeded_tree, write_field
from scipy.optimize import linprog
from sweeps import sampled

import nomograms
from nomograms import NomogramsError

with PRICES.open(encoding="utf-8") as table:
    SIZES = [
        (float(row["inside diameter (mm)"]) / 1000, float(row["price per m"]))
        for row in csv.DictReader(table)
        if row["series"]
    ]
RATING = 6 * 10.197


def gradient(flow, bore, c=150):
    """Hazen–Williams as the textbooks have it, with the flow in L/s."""
    return 10.67 * (flow / 1000) ** 1.852 / (c**1.852 * bore**4.871)


def optimum(tree, draws, head=None, head_price=0.0, least_head=0.0):
    """The variables are the length of each size in each main, and the head at the source.

    `draws` has the shift, the junction, the flow and the head of each outlet.
    """
    feeder = {end: (number, start) for number, (start, end, *_) in enumerate(tree)}

    def path(node):
        return [] if node == "source" else [*path(feeder[node][1]), feeder[node][0]]

    size = (len(tree), len(SIZES))
    rows, limits, greatest = [], [], np.zeros(len(tree))
    for shift in {one[0] for one in draws}:
        flows, needs = np.zeros(len(tree)), dict.fromkeys(feeder, least_head)
        for _, at, flow, need in (one for one in draws if one[0] == shift):
            flows[path(at)] += flow
            needs[at] = max(needs[at], need)
        greatest = np.maximum(greatest, flows)
        for node, need in needs.items():
            row = np.zeros(size)
            for number in path(node):
                row[number] = [gradient(flows[number], bore) for bore, _ in SIZES]
            rows.append([*row.ravel(), -1])
            limits.append(-need - sum(tree[number][3] for number in path(node)))
    slow = [flow / 1000 <= 1.5 * np.pi * bore**2 / 4 for flow in greatest for bore, _ in SIZES]
    lowest = min(0, *(sum(tree[number][3] for number in path(node)) for node in feeder))
    found = linprog(
        [*(price for _ in tree for _, price in SIZES), head_price],
        A_ub=rows,
        b_ub=limits,
        A_eq=np.c_[np.kron(np.eye(len(tree)), np.ones(len(SIZES))), np.zeros(len(tree))],
        b_eq=[length for _, _, length, _ in tree],
        bounds=[*((0, None if one else 0) for one in slow), (head or 0, head or RATING + lowest)],
    )
    return found.fun


def test_the_sample_network_of_jaltantra(tmp_path):
    """From IIT Bombay. With our constants its optimum is 11,749,829."""
    bores = (63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315)
    prices = (116, 172, 231, 340, 461, 576, 750, 945, 1113, 1430, 1762, 2210, 2794)
    rows = [f"P{one},{one},mainline,140,{price}" for one, price in zip(bores, prices, strict=True)]
    header = "name,inside diameter (mm),use,Hazen-Williams C,price per m"
    (tmp_path / "sizes.csv").write_text("\n".join([header, *rows]))
    levels = {"source": 530, "9": 517, "3": 496, "10": 509, "2": 477, "6": 390, "4": 464}
    levels |= {"11": 472, "1": 442}
    links = [("source", "9", 2686), ("9", "3", 1943), ("3", "10", 924), ("10", "2", 4808)]
    links += [("2", "6", 3491), ("2", "4", 2442), ("4", "11", 485), ("11", "1", 4266)]
    draws = {"3": 12.0, "2": 1.6, "6": 3.6, "4": 3.5, "1": 4.2}
    document = {
        "catalog": "sizes.csv",
        "least-head": "7m",
        "source": {"head": "0m"},
        "mains": [main(a, b, length, levels[b] - levels[a]) for a, b, length in links],
        "outlets": [outlet(at, at, flow, 7, shift=1) for at, flow in draws.items()],
    }
    answer = nomograms.design_field(write_field(tmp_path / "field.toml", document))
    assert (answer["verdict"], answer["pump"]) == ("desirable", None)
    assert answer["mains_cost"] == pytest.approx(11_749_829, rel=1e-3)
    assert [(one["from"], one["to"]) for one in answer["mains"]] == [one[:2] for one in links]


@pytest.mark.parametrize("seed", sampled(range(24), keep=6))
def test_seeded_trees_with_shifts_cost_within_one_per_cent_of_the_optimum(seed, tmp_path):
    draw = random.Random(seed)
    tree = seeded_tree(draw, draw.randint(4, 12))
    draws = [
        (draw.randint(1, 3), end, round(draw.uniform(0.5, 4), 2), draw.randint(8, 16))
        for _, end, *_ in tree
    ]
    document = {
        "catalog": PRICES.as_posix(),
        "least-head": "2m",
        "mains": [main(*one) for one in tree],
        "outlets": [outlet(at, at, flow, head, shift=shift) for shift, at, flow, head in draws],
    }
    if seed % 2:
        flows = [sum(one[2] for one in draws if one[0] == shift) for shift in (1, 2, 3)]
        kilowatts = 9.80665 * np.mean([one for one in flows if one]) / 1000 / 0.7
        head, head_price = None, sum(0.2 * 1500 * kilowatts / 1.04**year for year in range(1, 9))
        document["energy"] = {"price": 0.2, "hours": "1500h", "years": 8, "interest": "4%"}
    else:
        levels = {"source": 0}
        for start, end, _, rise in tree:
            levels[end] = levels[start] + rise
        head, head_price = round(max(levels[at] + need for _, at, _, need in draws) + 4, 1), 0.0
        document["source"] = {"head": f"{head}m"}
    answer = nomograms.design_field(write_field(tmp_path / "field.toml", document))
    best = optimum(tree, draws, head, head_price, least_head=2)
    assert answer["verdict"] == "desirable"
    assert 0.999 <= (answer["mains_cost"] + head_price * answer["source_head_m"]) / best <= 1.01
    for one in answer["mains"]:
        pipes = one["pipes"]
        assert sum(pipe["length_m"] for pipe in pipes) == pytest.approx(one["length_m"])
        assert len(pipes) <= 2
        if len(pipes) == 2:
            assert pipes[0]["inside_diameter_mm"] > pipes[1]["inside_diameter_mm"]
            assert pipes[0]["length_m"] % 6 == 0  # the catalog sells sticks of 6 m


@pytest.mark.parametrize("seed", sampled(range(8), keep=2))
def test_one_line_costs_within_one_per_cent_of_the_optimum(seed, tmp_path):
    draw = random.Random(seed)
    tree = [
        (start, end, draw.randint(150, 500), round(draw.uniform(-3, 2), 1))
        for start, end in itertools.pairwise(["source", *"abcde"])
    ]
    draws = [(1, end, draw.randint(1, 4), 12) for _, end, *_ in tree]
    stations, levels = (np.cumsum([0, *(one[column] for one in tree)]) for column in (2, 3))
    rows = zip(stations, levels, [0, *(one[2] for one in draws)], strict=True)
    table = tmp_path / "line.csv"
    table.write_text(
        "station (m),elevation (m),offtake (L/s)\n"
        + "".join(f"{a},{b:.1f},{c}\n" for a, b, c in rows)
    )
    head = round(12 + levels.max() + 6, 1)
    case = {"head": f"{head}m", "required_head": "12m", "catalog": PRICES}
    cheapest = nomograms.design_mainline(table, least_cost=True, **case)
    assert (cheapest["verdict"], cheapest["sized_by"]) == ("desirable", "least-cost")
    assert 0.999 <= cheapest["mains_cost"] / optimum(tree, draws, head) <= 1.01
    assert cheapest["mains_cost"] <= nomograms.design_mainline(table, **case)["mains_cost"]
    assert "cost of the pipes" in cheapest.report()


def test_a_pump_is_held_to_what_the_pipes_bear(tmp_path):
    """The narrowest pipe that is slow enough would need about 95 m."""
    tree = [("source", "a", 3000, 0.0)]
    document = {"catalog": PRICES.as_posix(), "mains": [main(*tree[0])]}
    document["outlets"] = [outlet("a", "a", 2, 10)]
    answer = nomograms.design_field(write_field(tmp_path / "field.toml", document))
    assert answer["verdict"] == "desirable"
    assert answer["mains_cost"] == pytest.approx(optimum(tree, [(1, "a", 2, 10)]), rel=0.01)


def test_the_energy_is_that_of_each_shift_for_its_hours(tmp_path):
    tree, draws = [("source", "a", 800, 0.0)], [(1, "a", 6, 10), (2, "a", 0.5, 10)]
    document = {
        "catalog": PRICES.as_posix(),
        "energy": {"price": 0.4, "hours": "1000h", "years": 10, "interest": "0%"},
        "mains": [main(*tree[0])],
        "outlets": [
            outlet("large", "a", 6, 10, shift=1, hours="1h"),
            outlet("small", "a", 0.5, 10, shift=2, hours="19h"),
        ],
    }
    head_price = 0.4 * 1000 * 10 * 9.80665 * (6 * 1 + 0.5 * 19) / 20 / 1000 / 0.7
    answer = nomograms.design_field(write_field(tmp_path / "field.toml", document))
    total = answer["mains_cost"] + head_price * answer["source_head_m"]
    assert total == pytest.approx(optimum(tree, draws, None, head_price), rel=0.01)


def test_dear_energy_buys_wider_pipe():
    line = {"length": "900m", "flow": "6L/s", "required_head": "15m", "catalog": PRICES}
    answers = [
        nomograms.design_mainline(least_cost=True, energy_price=price, **line)
        for price in (None, 0.3, 3)
    ]
    heads = [one["pump"]["head_m"] for one in answers]
    assert heads[0] > heads[1] > heads[2]
    assert "1000 hours of pumping a year" in " ".join(answers[1]["warnings"])
    assert "sized for the least cost" in answers[1].chart().to_svg().lower()


def test_a_line_that_falls_keeps_its_head_at_a_reducer():
    line = {"length": "600m", "fall": "30m", "flow": "2L/s", "head": "2m", "required_head": "20m"}
    answer = nomograms.design_mainline(least_cost=True, catalog=PRICES, **line)
    assert (answer["verdict"], answer["sized_by"]) == ("desirable", "least-cost")


def test_without_prices_it_says_that_it_used_the_least_pipe():
    line = {"length": "900m", "flow": "6L/s", "head": "25m", "required_head": "15m"}
    answer = nomograms.design_mainline(least_cost=True, **line)
    assert answer["mains_cost"] is None
    assert "chosen for the least pipe" in " ".join(answer["warnings"])


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"energy_price": 0.2}, "only used for the least cost"),
        ({"least_cost": True, "years": 5}, "give the energy price too"),
        ({"least_cost": True, "energy_price": 0.2}, "no prices"),
        ({"least_cost": True, "energy_price": 0.2, "head": "30m", "catalog": PRICES}, "no pumping"),
        ({"least_cost": True, "sizes": "80mm"}, "only one size"),
        ({"least_cost": True, "length": None}, "leave out least cost"),
    ],
)
def test_an_input_that_cannot_be_used_is_refused(keywords, cause):
    with pytest.raises(NomogramsError, match=cause):
        nomograms.design_mainline(
            **{"length": "900m", "flow": "6L/s", "required_head": "15m"} | keywords
        )
