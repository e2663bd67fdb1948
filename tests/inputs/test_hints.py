"""A hint is a promise: whoever follows it gets no wrong value.

The tables are made from known products, under headers that the reader may or may not know, among
columns that only look like theirs.
"""

import re
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from nomograms import NomogramsError, read_catalog, read_profile

BAR = 1e5 / 9806.65
SIZES = (16, 20, 25, 32, 40, 50, 63, 75, 90, 110)
HEADERS = {
    "bore": ["ID", "Inside diameter", "inner", "Sisä", "Diam."],
    "outside": ["OD", "Outside diameter", "outer", "Ulko", "Size"],
    "wall": ["Wall", "e", "Seinä", "mean gauge"],
    "rating": ["Pressure rating", "Safe pressure", "allowed pressure, grade A", "Paine"],
}
DECOYS = {
    "ID": lambda row, size, wall: row + 1,
    "No.": lambda row, size, wall: row + 1,
    "± e (mm)": lambda row, size, wall: round(0.1 * wall + 0.1, 1),
    "Toleranssi (mm)": lambda row, size, wall: 0.3,
    "Paino (kg/m)": lambda row, size, wall: round(0.003 * size * wall, 2),
    "Hinta": lambda row, size, wall: round(0.07 * size, 2),
    "Burst pressure (bar)": lambda row, size, wall: 30,
    "Muhvi (mm)": lambda row, size, wall: size + 20,
}
UNITS = {"mm": 1, "cm": 10, "in": 25.4, "bar": 1, "psi": 1 / 14.50377, "kPa": 0.01}


def attempt(reader, path, **options):
    """What was read, or None, and all that was said."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return reader(path, **options), " ".join(str(one.message) for one in caught)
        except NomogramsError as error:
            return None, str(error)


def readings(reader, path):
    """The first reading, and that after each round of hints. A hint must lead to a reading."""
    columns = {}
    result, said = attempt(reader, path)
    yield result, False
    while hints := dict(re.findall(r'--column "([^"]+)=([^"=]+)"', said)):
        assert not hints.items() <= columns.items()
        assert "ignore" not in hints.values()
        columns |= hints
        result, said = attempt(reader, path, columns=columns)
        assert result, said
        yield result, True
    assert not re.search(r"--fill \S*=|--fill \"", said)


@st.composite
def catalogs(draw):
    sizes = sorted(draw(st.sets(st.sampled_from(SIZES), min_size=2, max_size=5)))
    ratio, rating = draw(st.sampled_from([(11, 10), (17, 6), (26, 4)]))
    walls = [max(round(size / ratio, 1), 1.2) for size in sizes]
    true = {"outside": sizes, "wall": walls, "rating": [rating] * len(sizes)}
    true["bore"] = [size - 2 * wall for size, wall in zip(sizes, walls, strict=True)]
    size_unit = draw(st.sampled_from(["mm", "mm", "cm", "in"]))
    columns = [("name", "", [f"PE {size}" for size in sizes])] * draw(st.booleans())
    for field in draw(
        st.sampled_from(["bore", "outside wall", "outside bore", "outside wall bore"])
    ).split() + ["rating"] * draw(st.booleans()):
        unit = draw(st.sampled_from(["bar", "psi", "kPa"])) if field == "rating" else size_unit
        cells = [f"{value / UNITS[unit]:.4f}" for value in true[field]]
        columns.append(
            (draw(st.sampled_from(HEADERS[field])), draw(st.sampled_from([unit, unit, ""])), cells)
        )
    for header in draw(st.lists(st.sampled_from(list(DECOYS)), max_size=3, unique=True)):
        cells = [
            DECOYS[header](row, *pipe) for row, pipe in enumerate(zip(sizes, walls, strict=True))
        ]
        columns.append((header, "", cells))
    headers, units, cells = zip(*draw(st.permutations(columns)), strict=True)
    top = [headers, units]
    if draw(st.booleans()):
        top = [
            [f"{header} ({unit})" if unit else header for header, unit in zip(*top, strict=True)]
        ]
    return "".join(
        ";".join(map(str, row)) + "\n" for row in (*top, *zip(*cells, strict=True))
    ), true


@pytest.mark.sweep
def test_no_hint_for_a_catalog_leads_to_a_wrong_value(file):
    followed = []

    @settings(max_examples=200)
    @given(catalogs())
    def check(case):
        text, true = case
        for catalog, is_hinted in readings(read_catalog, file(text)):
            followed.append(is_hinted)
            for pipe, bore in zip(catalog.pipes, true["bore"], strict=True) if catalog else ():
                assert 1000 * pipe.bore == approx(bore, abs=0.02), text
                assert pipe.pressure_rating in (None, approx(true["rating"][0] * BAR, rel=1e-4)), (
                    text
                )

    check()
    assert sum(followed) >= 10


@pytest.mark.parametrize("unit", ["m", "ft"])
@pytest.mark.parametrize(
    "header", ["Station,Level", "Station,Level ({})", "%Dist,Z ({})", "Run ({}),Level"]
)
@pytest.mark.parametrize("title", ["", "North block ({})\n"])
def test_no_hint_for_a_profile_leads_to_a_wrong_length(file, unit, header, title):
    path = file(f"{title}{header}\n0,50\n20,49\n50,48\n".replace("{}", unit))
    found = [profile for profile, _ in readings(read_profile, path) if profile]
    assert bool(found) == ("{}" in title + header and "Run" not in header)
    for profile in found:
        assert (profile.stations[-1], profile.elevations[0]) == approx(
            [{"m": 50, "ft": 15.24}[unit]] * 2
        )


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        (
            "OD (mm),± D (mm),Gauge (mm),± e (mm)\n32,0.3,2.0,0.2\n63,0.4,3.8,0.4\n",
            '"Gauge (mm)=wall (mm)" gives bores of 28, 55.4 mm',
        ),
        (
            "A (mm),B (mm),F (mm)\n2,32,28\n3.8,63,55.4\n",
            '"A (mm)=wall (mm)" gives bores of 28, 55.4 mm',
        ),
        (
            "Diameter (mm),Wall (mm)\n32,2\n63,3.8\n",
            '"Diameter (mm)=outside diameter (mm)" gives bores of 28,',
        ),
        (
            "Description\tPrice\nPE40 tube 16x1,4 PN6\t1\nPE40 tube 25x2,0 PN4\t2\n",
            '"Description=size by wall (mm)" gives bores of 13.2, 21 mm',
        ),
        (
            "name,bore\nPVC 1,1.049\nPVC 2,2.067\n",
            '"bore=inside diameter (in)" gives bores of 26.64, 52.5 mm',
        ),
        (
            "name,ID (mm),Safe pressure\n,,psi\nA,28,80\n",
            '"Safe pressure=pressure rating (psi)" gives a pressure rating of 80 psi',
        ),
    ],
)
def test_a_hint_shows_its_first_values(file, text, hint):
    assert hint in attempt(read_catalog, file(text))[1]


@pytest.mark.parametrize(
    ("text", "listed"),
    [
        ("ID,Mat.,Diam.\n1,PE,28.2\n2,PE,35.2\n3,PE,44\n", "3 'Diam.' ('28.2', '35.2', '44')"),
        ("name;n\nPVC 63x5.8 grey;1\nPVC 75x5.8 grey;2\n", "1 'name' ('PVC 63x5.8 grey'"),
        ("OD (mm),Sapma (mm)\n16,0.3\n20,0.4\n", "2 'Sapma (mm)' ('0.3', '0.4')"),
        ("name,bore\nA,4.1\nB,6.2\n", "2 'bore' ('4.1', '6.2')"),
        ("name,ID (mm),Max pressure\nA,28,30\n", "3 'Max pressure' ('30')"),
        ("OD (mm),A (mm),B (mm)\n63,2.5,3.8\n", "2 'A (mm)' ('2.5')"),
    ],
)
def test_without_evidence_the_columns_are_listed(file, text, listed):
    catalog, said = attempt(read_catalog, file(text))
    assert (catalog, listed in said, '--column "' in said) == (None, True, False)
