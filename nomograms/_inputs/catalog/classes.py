"""Pressure classes: the rating that a class gives, and a series for each class."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from nomograms._base.numerals import plain
from nomograms._base.text import quoted
from nomograms._base.units import unit, unit_size
from nomograms._inputs.catalog.fields import PRESSURE, Entry
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.tables.grid import cell_text
from nomograms._inputs.tables.pressure_classes import FIGURE, stated_rating, without_class
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import known_unit
from nomograms._inputs.tables.values import first_of
from nomograms._inputs.tables.vocabulary import key, mentions

_BAR = unit("bar", "head")
_STANDARD_SDRS = (6, 7.4, 9, 11, 13.5, 13.6, 17, 17.6, 21, 26, 32.5, 33, 41, 51)
_SDR_TOLERANCE = 0.04  # walls are rounded up, so the ratio of a real pipe is a little off
_HIGHEST_PN = 32  # bar; Brazil's PN 40 to PN 125 are in metres
_STRONGEST_PLASTIC = 4600.0  # hoop stress in metres of water: 45 MPa
_CLASS_WORDS = frozenset(("class", "clase", "classe", "klasse"))


@dataclass(frozen=True)
class Product:
    pipe: Pipe
    entry: Entry
    origins: dict[str, str]  # the column and unit of each value


def class_rating(table: Table, entry: Entry, by_name: bool) -> tuple[float, str] | None:
    """The rating that the class, the series, the heading or the name states, and its origin."""
    places = [
        (entry.column_class, "the header"),
        (_class_text(table, entry), entry.headers.get("class", "")),
        (entry.texts.get("series", ""), entry.headers.get("series", "")),
        (entry.texts.get("material", ""), entry.headers.get("material", "")),
        (_heading_above(table, entry), "the heading above"),
        *(
            (without_class(entry.texts[field])[1], entry.headers[field])
            for field in ("name", "code", "nominal size")
            if by_name and field in entry.texts
        ),
    ]
    for text, origin in places:
        if not (stated := stated_rating(text)):
            continue
        figure, written = stated
        said = without_class(text)[1] or text
        advice = "if that is wrong, add a pressure rating column"
        if written == "class" and (said.lower().startswith("classe") or figure > _HIGHEST_PN):
            continue  # Brazil's classes are twice the pressure
        if written == "class" or (written == "PN" and figure > _HIGHEST_PN):
            written = "bar" if written == "class" else "m"
            table.notes.append(f"{quoted(said)} is taken for {figure:g} {written}; {advice}")
        written = "bar" if written == "PN" else known_unit(written) or written
        if PRESSURE.admits(rating := figure * (unit_size(written, "head") or 0)):
            return rating, f"{origin} as {written}"
    if (text := _class_text(table, entry)) and not re.match(r"(?i)sch|c[eé]d|s?i?dr", text):
        table.notes.append(
            f"class {quoted(text)} does not state a pressure, so no rating is checked; "
            "add a pressure rating column"
        )
    return None


def _class_text(table: Table, entry: Entry) -> str:
    """A bare figure takes the unit or the word of its header."""
    text, columns = entry.texts.get("class", ""), table.columns("class")
    if not (columns and re.fullmatch(FIGURE, text)):
        return text
    if unit_size(columns[0].unit or "", "head"):
        return f"{text} {columns[0].unit}"
    word = key(columns[0].header)
    if word.startswith(("sch", "ced")):
        return f"Sch {text}"
    return (
        f"{'classe' if word == 'classe' else 'class'} {text}"
        if mentions(columns[0].header, _CLASS_WORDS)
        else text
    )


def _heading_above(table: Table, entry: Entry) -> str:
    above = (heading for heading in reversed(table.headings) if heading.number < entry.row.number)
    return next((cell_text(heading.cells[-1]).lstrip("# ") for heading in above), "")


def check_pn(entry: Entry, bore: float) -> None:
    """Some countries give PN in metres of water, which a thin wall gives away."""
    pn, outside = entry.values.get("pn"), first_of(entry.values, "outside diameter")
    if pn and outside and pn.si * (outside + bore) / (2 * (outside - bore)) > _STRONGEST_PLASTIC:
        flag = f'--column "{pn.column.header}=PN (m)"'
        raise ValueError(f"this wall cannot hold {pn.source}; if that is in metres, pass {flag}")


def with_series(table: Table, products: Sequence[Product]) -> list[Product]:
    """Each product in the series that the file names, divided so that classes do not mix."""
    listed = {first_of(one.entry.values, "sdr") for one in products}
    exact = [sdr for sdr in _STANDARD_SDRS if sdr in listed]
    sdrs = [_standard_sdr(first_of(one.entry.values, "sdr"), exact) for one in products]
    # Small sizes have thicker walls than their class needs, and then the PN is the class.
    odd = {_pn(one) for one, sdr in zip(products, sdrs, strict=True) if not sdr} - {""}
    sdrs = ["" if _pn(one) in odd else sdr for one, sdr in zip(products, sdrs, strict=True)]
    spellings: dict[str, str] = {}
    groups = defaultdict[str, list[int]](list)
    for place, (product, sdr) in enumerate(zip(products, sdrs, strict=True)):
        name = _named_series(table, product, sdr, exact)
        folded = re.sub(r"[\s-]", "", name.casefold().replace(",", "."))
        groups[spellings.setdefault(folded, name)].append(place)
    dividers: list[Callable[[list[int], str], list[str]]] = [
        lambda places, _: [_pn(products[at]) for at in places],
        lambda places, _: [sdrs[at] for at in places if all(sdrs[one] for one in places[:50])],
        lambda places, _: [_class_in_name(products[at]) for at in places],
        lambda places, name: _by_rating([products[at] for at in places], name),
    ]
    for divider in dividers:
        divided = defaultdict[str, list[int]](list)
        for name, places in groups.items():
            labels = divider(places, name)
            for place, label in zip(
                places, labels if len(set(labels)) > 1 else [""] * len(places), strict=True
            ):
                divided[f"{name} {label}".strip()].append(place)
        groups = divided
    series = {place: name for name, places in groups.items() for place in places}
    return [
        replace(one, pipe=replace(one.pipe, series=series[at])) for at, one in enumerate(products)
    ]


def _standard_sdr(sdr: float | None, listed: Sequence[float]) -> str:
    """The standard ratio that this one stands for. One that the file lists elsewhere goes first."""
    for choices in (listed, _STANDARD_SDRS) if sdr else ():
        nearest = min(choices, key=lambda one: abs(one - (sdr or 0)), default=0)
        if abs(nearest - (sdr or 0)) <= _SDR_TOLERANCE * nearest:
            return f"SDR {nearest:g}"
    return ""


def _named_series(table: Table, product: Product, sdr: str, listed: Sequence[float]) -> str:
    """Without a series column, whatever tells one material or pressure class from another."""
    texts = product.entry.texts
    named = re.sub(
        rf"(?i)SDR ?({FIGURE})",
        lambda found: _rounded_sdr(found, listed),
        " ".join(filter(None, (texts.get("class"), product.entry.column_class))),
    )
    if "series" in texts:
        name = texts["series"] if named in texts["series"] else f"{texts['series']} {named}"
    else:
        name = " ".join(filter(None, (texts.get("material"), named or sdr or _pn(product))))
    heading = _heading_above(table, product.entry)
    is_classed = named or _pn(product) or without_class(name)[1]
    return name if name and (is_classed or len(table.headings) < 2) else f"{name} {heading}".strip()


def _rounded_sdr(found: re.Match[str], listed: Sequence[float]) -> str:
    ratio = float(found[1].replace(",", "."))
    return found[0] if ratio in _STANDARD_SDRS else _standard_sdr(ratio, listed) or found[0]


def _pn(product: Product) -> str:
    pn = product.entry.values.get("pn")
    return f"PN {plain(_BAR.from_si(pn.si))}" if pn else ""


def _class_in_name(product: Product) -> str:
    if product.pipe.is_dripline or without_class(product.pipe.series)[1]:
        return ""
    label = without_class(product.pipe.name)[1]
    return re.sub(r"(?i)^PE ?-?\d+ ", "", label).upper() if label[:1].isalpha() else ""


def _by_rating(products: list[Product], series: str) -> list[str]:
    """Labels by rating or SDR, if these mark classes. In a schedule each size has its own."""
    labels = [_rating_label(one) for one in products]
    labels_of_size = defaultdict[object, set[str]](set)
    for product, label in zip(products, labels, strict=True):
        size = product.pipe.outside_diameter or product.entry.texts.get("nominal size")
        labels_of_size[size or product.pipe.name].add(label)
    repeats = any(len(found - {""}) > 1 for found in labels_of_size.values())
    rated = [label for label in labels if label and not label.startswith("SDR")]
    is_shared = 1 < len(set(rated)) <= len(rated) / 2 and not without_class(series)[1]
    return labels if repeats or is_shared else []


def _rating_label(product: Product) -> str:
    pipe, values = product.pipe, product.entry.values
    if pipe.is_dripline:
        return ""
    if pipe.pressure_rating is None:
        return f"SDR {plain(values['sdr'].si)}" if "sdr" in values else ""
    symbol = product.origins.get("pressure rating", "").rpartition(" as ")[2]
    written = next((one.unit for one in values.values() if one.si == pipe.pressure_rating), symbol)
    shown = unit(written, "head") if unit_size(written, "head") else _BAR
    return f"{plain(shown.from_si(pipe.pressure_rating))} {shown.symbol}"
