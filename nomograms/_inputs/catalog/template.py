"""A catalog to fill in."""

from pathlib import Path

from nomograms._base.errors import NomogramsError
from nomograms._base.files import FilePath, write_whole, writing_to
from nomograms._base.text import quoted

_TEMPLATE = """\
name,inside diameter (mm),outside diameter (mm),wall (mm),series,use,Hazen-Williams C,\
pressure rating (bar),emitter flow (L/h),rated pressure (bar),exponent,spacing (m),barb loss,CV,\
min pressure (bar),max pressure (bar)
Example tube 16,13.6,,,PE PN 4,lateral,,4,,,,,,,,
Example pipe 63,,63,3.0,PVC PN 10,submain mainline,150,10,,,,,,,,
Example dripline 16,14.2,,,Driplines,lateral,,,2.0,1.0,0.46,0.4,0.4,0.03,,
Example compensating 20,17.5,,,Driplines,lateral,,,1.6,,0,0.5,0.4,0.03,0.5,4
"""


def write_catalog_template(path: FilePath) -> None:
    """Write a CSV with every column and a few example rows to replace. Never overwrites."""
    file = Path(path)
    if file.suffix.lower() != ".csv":
        raise NomogramsError(f"the template is a CSV file; end {quoted(file.name)} in .csv")
    with writing_to(file):
        if file.exists():
            raise NomogramsError(
                f"{file} exists, and a template would overwrite it; choose a new name"
            )
    write_whole(file, _TEMPLATE.encode())
