"""No overlaps, nothing off the page, no small text, no NaN, and the same bytes every time."""

import math

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from legibility import faults
from paper import read_svg
from shared_charts import shared_chart, with_shared_charts
from sweeps import sampled, swept

import nomograms
from nomograms import CHART_KINDS, Catalog, Emitters, Pipe, Style

pytestmark = [with_shared_charts, pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")]

STYLES = [
    Style(),
    Style(units="us", paper="letter", language="es", theme="mono"),
    Style(paper="a3", language="zh"),
    Style(width="80mm", language="es"),
    Style(width="80mm", units="us", language="zh", theme="mono"),
    Style(width="116mm", units="us"),
    Style(width="190mm"),
]


def between(low, high):
    return st.floats(math.log(low), math.log(high)).map(
        lambda power: float(f"{math.exp(power):.3g}")
    )


names = st.one_of(
    st.sampled_from(
        ["PE 16", "W" * 300, "给水管 110", "ポリエチレン管", '<b>&"$x^2$', "a\x00\n\x1bb", "../.."]
    ),
    st.text("ABCMWabcil 0123456789/-.é", min_size=1, max_size=45),
)
emitters = st.builds(
    Emitters,
    between(1e-7, 2e-6),
    between(1, 20),
    st.sampled_from([0.3, 0.5, 1.0]),
    between(0.15, 2),
    st.floats(0, 1),
) | st.builds(
    Emitters,
    between(2e-7, 2e-6),
    st.none(),
    st.just(0.0),
    between(0.2, 1),
    working_range=st.just((5.0, 35.0)),
)
pipes = st.builds(
    Pipe, names, between(0.004, 0.6), hazen_williams_c=st.sampled_from([150, 150, 150, 110])
)
catalogs = st.builds(Catalog, names, st.lists(pipes, min_size=1, max_size=50).map(tuple))
styles = st.builds(
    Style,
    units=st.sampled_from(["metric", "us"]),
    paper=st.sampled_from(["a4", "letter", "a3"]),
    theme=st.sampled_from(["color", "mono"]),
    language=st.sampled_from(["en", "es", "zh"]),
    title=st.none() | names,
    organisation=st.none() | names,
    width=st.none() | st.integers(80, 190).map("{}mm".format),
)
limits = st.sampled_from(["20%,40%", "10%,20%", "5%,7%", "30%,60%"])
slopes = st.dictionaries(
    st.sampled_from(["downhill", "uphill"]), between(0.05, 30).map("{}%".format), max_size=1
)


@pytest.mark.parametrize(
    "style",
    sampled(STYLES),
    ids=lambda s: f"{s.units}-{s.width or s.paper}-{s.language}",
)
@pytest.mark.parametrize("kind", CHART_KINDS)
def test_every_kind_in_every_style(kind, style):
    assert faults(shared_chart(kind, style).to_svg()) == []


@pytest.mark.parametrize("kind", ["lateral", "general", "nonuniform", "dripline", swept("hose")])
@pytest.mark.parametrize("style", sampled(STYLES[:3]))
def test_bands_are_named_in_place(kind, style):
    paper = read_svg(nomograms.chart(kind, style=style, catalog="metric").to_svg())
    named = {
        paper.band_at(*label.centre): label.text
        for label in paper.labels
        if "area-label" in label.classes
    }
    assert len(named) == len(set(named.values())) == 3


@pytest.mark.sweep
@pytest.mark.parametrize(
    "kind", ["lateral", "sizing", "submain-sloped", "submain-level", "mainline"]
)
@settings(max_examples=20)
@given(catalog=catalogs, style=styles, limits=limits)
def test_random_catalogs(kind, catalog, style, limits):
    first, second = (
        nomograms.chart(kind, catalog=catalog, style=style, limits=limits) for _ in range(2)
    )
    assert faults(first.to_svg()) == []
    assert (first.to_svg(), first.to_pdf()) == (second.to_svg(), second.to_pdf())


@pytest.mark.sweep
@pytest.mark.parametrize("kind", ["submain-sloped", "submain-level"])
@settings(max_examples=20)
@given(catalog=catalogs, style=styles)
@example(catalog=Catalog("wide", (Pipe("A", 0.455),)), style=Style())  # limited by velocity alone
@example(
    catalog=Catalog(
        "one bore", (Pipe("Rough", 0.368, hazen_williams_c=110), Pipe("Smooth", 0.368))
    ),
    style=Style(),
)
@example(
    catalog=Catalog(
        "narrow zone", tuple(Pipe("A long name", bore) for bore in (0.00436, 0.135, 0.15, 0.6))
    ),
    style=Style(units="us", paper="a3"),
)
def test_every_zone_is_named(kind, catalog, style):
    paper = read_svg(nomograms.chart(kind, catalog=catalog, style=style).to_svg())
    labelled = [
        paper.top_area("zone", label.centre)
        for label in paper.labels
        if label.classes[0] in ("pipe-label", "small")
    ]
    assert all(zone.data in labelled for zone in paper.find("zone") if "pipe" in zone.data)


@pytest.mark.sweep
@settings(max_examples=10)
@given(
    pipe=st.builds(Pipe, names, between(0.006, 0.025), emitters=emitters),
    style=styles,
    limits=limits,
)
def test_random_driplines(pipe, style, limits):
    chart = nomograms.chart("dripline", catalog=Catalog("x", (pipe,)), style=style, limits=limits)
    assert faults(chart.to_svg()) == []


@pytest.mark.sweep
@settings(max_examples=20)
@given(
    between(1, 500),
    between(0.5, 40),
    between(0.002, 2),
    between(4, 40),
    slopes,
    st.booleans(),
    styles,
)
def test_random_lateral_cases(length, head, flow, bore, slope, uneven, style):
    ground = {"length": f"{length}m", **slope}
    if uneven:
        ground = {
            "reach": [
                f"{length}m:level",
                *(f"{length}m:{size}:{way}" for way, size in slope.items()),
            ]
        }
    answer = nomograms.design_lateral(
        head=f"{head}m", flow=f"{flow}L/s", diameter=f"{bore}mm", **ground
    )
    assert faults(answer.chart(style).to_svg()) == []


@pytest.mark.sweep
@settings(max_examples=20)
@given(between(2, 300), between(1, 40), between(0.05, 100), slopes, styles)
@example(2, 1.65, 1, {"downhill": "1%"}, Style(theme="mono", width="80mm"))  # passes a number
def test_random_submain_cases(length, head, flow, slope, style):
    answer = nomograms.design_submain(
        length=f"{length}m", head=f"{head}m", flow=f"{flow}L/s", **slope
    )
    assert faults(answer.chart(style).to_svg()) == []


@pytest.mark.sweep
@settings(max_examples=10)
@given(between(1, 200), between(0.5, 20), slopes, styles)
def test_random_cases_of_the_other_designs(length, head, slope, style):
    line = {"length": f"{length}m", "head": f"{head}m", **slope}
    answers = [
        nomograms.design_hose(**line),
        nomograms.design_mainline(
            "examples/mainline.csv", head=f"{head + 10}m", required_head="17.5m"
        ),
        nomograms.design_compensation(**line, flow="0.1L/s", diameter="16mm"),
    ]
    assert [fault for answer in answers for fault in faults(answer.chart(style).to_svg())] == []


@pytest.mark.parametrize(
    ("before", "after", "fault"),
    [
        ('class="nm-title" x="12.000"', 'class="nm-title" x="2.000"', "leaves the page"),
        ('font-size="2.540"', 'font-size="2.000"', "5.7 pt"),
        ('font-size="2.646"', 'font-size="6.000"', "touches"),
        ('font-size="2.540"', 'font-size="4.500"', "is struck"),
        (">0.6<", ">0.66<", "labels nothing"),
    ],
)
def test_the_checks_notice_a_spoilt_sheet(before, after, fault):
    svg = nomograms.chart("lateral", diameter="16mm").to_svg()
    assert any(fault in found for found in faults(svg.replace(before, after)))
