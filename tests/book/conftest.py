import pytest
from books import PrintedBook

from nomograms import NomogramsWarning, Style, build


@pytest.fixture(scope="session")
def printed(book):
    return PrintedBook(book)


@pytest.fixture(scope="session")
def bucket_book(tmp_path_factory):
    """A tube, a tape, a compensating line that cannot work, and two series of pipes."""
    rows = """name,inside diameter (mm),series,use,emitter flow (L/h),rated pressure (bar),\
exponent,spacing (m),barb loss,min pressure (bar),max pressure (bar)
Tube 16,13.6,Tubes,lateral,,,,,,,
Tape,16.2,Tapes,lateral,1,1,0.5,0.3,0.1,,
PC,17.5,Tapes,lateral,1.6,,0,0.5,0.4,0.5,4
PE 32,28,PE,,,,,,,,
PE 50,44,PE,,,,,,,,
PVC 40,36.2,PVC,,,,,,,,
"""
    folder = tmp_path_factory.mktemp("bucket")
    (folder / "kits.csv").write_text(rows)
    with pytest.warns(NomogramsWarning, match="'PC' does not work at any"):
        made = build(folder / "kits.csv", folder, pressures="1m,2m", style=Style(flow_unit="L/h"))
    return PrintedBook(made)
