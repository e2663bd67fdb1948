"""Formats that are not read, each named for what it is."""

import re
from typing import TYPE_CHECKING

from nomograms._base.errors import NomogramsError

if TYPE_CHECKING:
    from zipfile import ZipFile

_SIGNATURES = {
    rb"SQLite format ": "an SQLite database",
    rb".{4}Standard (?:Jet|ACE) DB": "an Access database",
    rb".{8}DUCK.\0": "a DuckDB database",
    rb"PGDMP": "a PostgreSQL database",
    rb"[\x02-\x05\x30-\x32\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f].{3}\0.{4}\0\0": "a dBase database",
    rb"%PDF": "a PDF document",
    rb"\{\\rtf": "an RTF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP": "a picture",
    rb"\0\0..ftyp": "a photograph or a video",
    rb"\x1f\x8b": "a gzip archive",
    rb"7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": "an archive",
    rb".{257}ustar *\0|PK\x05\x06": "an archive",
    rb"\0\0\x27\x0a": "a shapefile",
    rb"PAR1[\0-\x1f]": "a Parquet file",
    rb"ARROW1\0": "an Arrow file",
    rb"\x89HDF": "an HDF5 file",
    rb"\x93NUMPY": "a NumPy array",
    rb"\x80[\x02-\x05][\x95\]}c(]": "a Python pickle",
    rb"AC10\d\d\0": "a DWG drawing",
    rb"LASF.{0,20}\0": "a LAS point cloud",
    rb"[\x0c\x0e].{7}\.FIT": "a Garmin FIT track",
}
_TEXT_SIGNATURES = {
    r"\s*(?:999\s.{0,200}?\s+)?0\s+SECTION\s": "a DXF drawing",
    r"MIME-Version:": "a web archive (MHTML)",
    r"(?i)(?:.*\n)?CREATE TABLE [^\n]*\(": "the SQL text of a database",
    r"(?:.*\n)?\[(?:JUNCTIONS|PIPES)\]": "an EPANET network",
}
_XML_ROOTS = {
    "kml": "a KML map",
    "landxml": "a LandXML file",
    "workbook": "an Excel 2003 XML workbook",
    "document": "a flat OpenDocument file",
    "svg": "an SVG picture",
    "trainingcenterdatabase": "a Garmin TCX track",
}
_MEMBERS = {
    "word/": "a Word document",
    "ppt/": "a PowerPoint presentation",
    "Index/": "an Apple Numbers or Pages file",
    "doc.kml": "a KMZ map",
}


def not_read(kind: str) -> NomogramsError:
    advice = "unpack it" if kind.endswith(" archive") else "export the table as CSV"
    return NomogramsError(f"it is {kind}, not a table that can be read; {advice}")


def refuse_foreign_bytes(content: bytes, encoding: str | None) -> None:
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, content, re.DOTALL):
            raise not_read(kind)
    start = content[:2000].rstrip(b"\0")
    controls = len(re.findall(rb"[\0-\x08\x0e-\x19\x1c-\x1f]", start))
    even, odd = (start[first::2].count(0) for first in (0, 1))
    is_wide_text = start.startswith((b"\xff\xfe", b"\xfe\xff", b"\0\0\xfe\xff")) or (
        max(even, odd) > max(len(start) / 10, 5 * min(even, odd))
    )
    if controls > 3 + len(start) / 50 and not is_wide_text and not encoding:
        raise not_read("a binary file")


def refuse_foreign_text(text: str) -> None:
    for signature, kind in _TEXT_SIGNATURES.items():
        if re.match(signature, text[:2000], re.DOTALL):
            raise not_read(kind)


def foreign_xml(root: str) -> NomogramsError:
    return not_read(_XML_ROOTS.get(root, "an XML file"))


def refuse_foreign_archive(archive: "ZipFile") -> None:
    names = archive.namelist()
    if "mimetype" in names:
        with archive.open("mimetype") as member:
            if b"spreadsheet" not in member.read(100):
                raise not_read("a text document or a drawing")
    if not any(name.lower().startswith(("xl/", "xl\\", "content.xml")) for name in names):
        kinds = (kind for start, kind in _MEMBERS.items() for n in names if n.startswith(start))
        raise not_read(next(kinds, "a ZIP archive"))
