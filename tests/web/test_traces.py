"""The live trace against a ruler on the chart that the page shows."""

import numpy as np
import pytest
from block_ruler import read_run
from browser import answers
from paper import TOLERANCE, crossing, read_svg
from sweeps import sampled

import nomograms
from nomograms._web import page as web
from nomograms.render.svg import to_svg

pytestmark = pytest.mark.xdist_group("book")

_MISSES = """([strokes, fills]) => {
  const shapes = (name) => [...document.querySelectorAll(`.paper [class^=nm-${name}] > *`)];
  const offStrokes = strokes.filter(([x, y]) => !shapes("curve").some(
    (path) => path.isPointInStroke?.(new DOMPoint(x, y))));
  const bands = fills.map(([x, y]) => shapes("band").findLast(
    (path) => path.isPointInFill(new DOMPoint(x, y))).parentNode.getAttribute("class"));
  return [offStrokes, bands];
}"""


@pytest.fixture
def read(monkeypatch, saved, visit):
    """Gives the page's chart as the SVG writer has it, what the page shows, and the page."""

    def read_case(kind, case, **options):
        drawings, inline_chart = [], web.inline_chart
        monkeypatch.setattr(web, "inline_chart", lambda d: drawings.append(d) or inline_chart(d))
        page = visit(saved(nomograms.chart(kind, **options)))
        return read_svg(to_svg(drawings[0])), answers(page, [case])[0], page

    return read_case


def near(*points):
    return pytest.approx(np.array(points), abs=TOLERANCE)


def test_lateral(read):
    case = {"length": "130m", "head": "10m", "flow": "0.15L/s", "downhill": "2%"}
    paper, shown, page = read("lateral", case, pipe="PE 16")
    x, y = (paper.scale(f"length-ratio-{axis}").place(13) for axis in "xy")
    high = crossing(paper.curves("flow")[0.15], 0, x)
    right = crossing(paper.curves("slope")[2.0], 1, y)
    assert np.array(shown["rings"]) == near((x, y), (right, y), (x, high))
    assert np.array(shown["dots"]) == near((right, high))
    assert np.array(shown["discs"]) == near((x, y), (x, high), (right, y), (right, high))
    assert paper.band_at(right, high) == shown["verdict"]

    # The page's thinned curves and bands are those of the drawing.
    unbroken = [
        c for c in paper.find("curve", family="flow") if 0.05 <= float(c.data["value"]) <= 0.25
    ]
    solid = np.concatenate([curve.paths[0][1:-1:5] for curve in unbroken]).tolist()
    gain, friction = paper.scale("gain-ratio"), paper.scale("friction-ratio")
    spots = [
        (gain.place(b), friction.place(a)) for b in gain.spread(6) for a in friction.spread(10)
    ]
    off_strokes, bands = page.evaluate(_MISSES, [solid, np.array(spots).tolist()])
    assert len(solid) > 20
    assert off_strokes == []
    assert bands == [f"nm-band-{paper.band_at(*spot)}" for spot in spots]


def test_general(read):
    paper, shown, _ = read("general", {"length": "60m", "head": "12m", "uphill": "1%"})
    # Uphill the end is lowest, so friction and rise together may take 20 %.
    x, y = paper.scale("length-ratio-x").place(5), paper.scale("friction-ratio").place(0.15)
    assert np.array(shown["dots"]) == near((x, y))
    assert np.array(shown["rings"][2:]) == near((paper.scale("gain-ratio").place(-0.05), y))


def test_dripline(read):
    case = {"length": "100m", "head": "150kPa", "uphill": "1.3%"}
    paper, shown, _ = read("dripline", case, pipe="Dripline 16")
    spot = paper.scale("slope-3").place(-1.3), paper.scale("length-3").place(100)
    assert np.array(shown["dots"]) == near(spot)
    assert paper.band_at(*spot) == shown["verdict"]


def test_nonuniform(read):
    line = {"head": "10m", "flow": "0.15L/s", "diameter": "16mm"}
    paper, shown, _ = read("nonuniform", line | {"reach": ["40m:2%:uphill", "60m:3%:downhill"]})
    a = 10 * 5.35 * 0.15**1.852 / 1.6**4.871
    lost, gain = paper.scale("friction-ratio"), paper.scale("gain-ratio")
    assert np.array(shown["dots"]) == near(
        (lost.place(a * (1 - 0.6**2.852)), gain.place(-0.08)), (lost.place(a), gain.place(0.1))
    )
    assert np.array(shown["rings"][2:3]) == near(
        (paper.scale("fall-ratio").place(-0.008), paper.scale("position").place(0.4))
    )


_STRETCH = {"length": "500m", "head": "30m", "required_head": "20m", "rise": "2.5m"}


@pytest.mark.parametrize(
    ("kind", "case", "factor"),
    sampled([("mainline", _STRETCH, 15.27), ("sizing", {"gradient": "1.5%"}, 5.35)]),
)
def test_alignment_charts(kind, case, factor, read):
    paper, shown, _ = read(kind, case | {"flow": "3L/s"}, catalog="pvc-pn10")
    bore = 10 * (factor * 3**1.852 / 0.015) ** (1 / 4.871)
    ends = paper.scale("flow").point(3), paper.scale("gradient").point(1.5)
    assert np.array(shown["rings"]) == near(*ends)
    assert np.array(shown["dots"]) == near(paper.scale("diameter").point(bore))


@pytest.mark.parametrize(
    ("kind", "slope", "scale", "value"),
    sampled([("submain-sloped", "1.5%", "slope", 1.5), ("submain-level", "0%", "length-ratio", 4)]),
)
def test_submains(kind, slope, scale, value, read):
    case = {
        "length": "48m",
        "head": "12m",
        "flow": "3.3L/s",
        "downhill": slope,
        "enforce_velocity": True,
    }
    paper, shown, _ = read(kind, case)
    spot = paper.scale("flow").place(3.3), paper.scale(scale).place(value)
    assert np.array(shown["dots"]) == near(spot)
    assert paper.top_area("zone", spot)["pipe"] == shown["pipe"]


@pytest.mark.parametrize(
    ("ground", "fall"),
    sampled([({"submain_uphill": "0.4%"}, -0.4), ({"submain_downhill": "1.5%"}, 1.5)]),
)
@pytest.mark.parametrize(
    ("pipe", "run", "slope", "measure"),
    sampled([("Dripline 16", 38, 1.0, "variation"), ("Dripline PC 20", 80, 0.0, "loss")]),
)
def test_block(pipe, run, slope, measure, ground, fall, read):
    """41 rows 2.5 m apart, with runs on both sides, make a submain of 100 m."""
    runs = {"length": f"{run}m", "back_length": f"{run}m", "downhill": f"{slope}%"}
    case = runs | ground | {"rows": 41, "row_spacing": "2.5m", "submain_pipe": "PVC 90"}
    paper, shown, _ = read("block", case, pipe=pipe)
    on_run, total = paper.scale("row-length").place(run), paper.scale("dripline").place(82 * run)
    right = read_run(paper, run, slope, both_sides=True)
    left = crossing([np.concatenate(paper.curves("pipe")[81.4])], 1, total)
    level = crossing([np.concatenate(paper.curves("submain-length")[100.0])], 0, left)
    across = paper.scale("submain-fall" if fall >= 0 else "submain-rise").place(abs(fall))
    # The guide lines stand too far apart for this tolerance, so their formula is used.
    upright, along = paper.scale(f"submain-{measure}"), np.linspace(0, 1, 400)
    lost = upright.read(level) * (1 - (1 - along) ** 2.75)
    if measure == "loss":
        height = upright.place((lost - fall * along).max())
    else:
        heads = 1 - lost / 100 + fall / 10.197 * along
        height = upright.place(100 * (1 - heads.min() / heads.max()))
    stops = (right, on_run), (left, total), (left, level), (across, height), (right, height)
    assert np.array(shown["discs"]) == near(*stops)
    assert paper.band_at(right, height) == shown["verdict"]
