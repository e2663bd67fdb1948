"""A cell that may hold a value which is not read is read, or gets a warning."""

import pytest

from nomograms import NomogramsWarning, read_catalog, read_profile

PSI = 0.70307


def test_a_word_for_an_offtake_is_said_to_be_no_flow(file):
    with pytest.warns(NomogramsWarning, match="row 3 has 'N/A' for its offtake"):
        read_profile(file("station (m),elevation (m),offtake (L/s)\n0,9,0\n50,9,N/A\n90,8,2\n"))


def test_american_classes_as_they_are_abbreviated(file):
    catalog = read_catalog(file("name,ID (in),Type\nA,2.1,CL160\nB,3.1,Cl. 200\nC,4.2,125#\n"))
    ratings = [pipe.pressure_rating / PSI for pipe in catalog.pipes]
    assert ratings == pytest.approx([160, 200, 125], rel=1e-4)


@pytest.mark.parametrize("row", ["PVC 63,57,Pressure pipe 6 bar grey", "PVC 63 6kg,57,grey"])
def test_a_class_in_other_words_gets_a_warning(file, row):
    with pytest.warns(NomogramsWarning, match="may state a pressure class"):
        read_catalog(file(f"name,ID (mm),Description\n{row}\n"))


def test_a_column_by_number_under_a_header_of_two_rows(file):
    path = file("Size,PN8,PN10\n,e (mm),e (mm)\n63,2.5,3.0\n")
    catalog = read_catalog(path, columns={"1": "outside diameter (mm)"})
    assert [pipe.bore for pipe in catalog.pipes] == pytest.approx([0.058, 0.057])
