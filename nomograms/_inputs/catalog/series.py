"""A series for each pressure class, so that no chart or design mixes classes."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from nomograms._base.numerals import plain
from nomograms._base.units import unit, unit_size
from nomograms._inputs.catalog.classes import class_in_name, heading_above
from nomograms._inputs.catalog.fields import Entry, Product
from nomograms._inputs.catalog.names import places_of
from nomograms._inputs.tables.grid import cell_text
from nomograms._inputs.tables.pressure_classes import FIGURE, without_class
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.values import first_of

_BAR = unit("bar", "head")
_STANDARD_SDRS = (6, 7.4, 9, 11, 13.5, 13.6, 17, 17.6, 21, 26, 32.5, 33, 41, 51)
_SDR_TOLERANCE = 0.04  # walls are rounded up, so the ratio of a real pipe is a little off
_SDR = re.compile(rf"(?i)SDR ?({FIGURE})")
_FEW_CLASSES = 4
_MOST_SIZES = 0.6  # of a material, that have a standard ratio or share one if the SDR is a class


def with_series(table: Table, products: Sequence[Product]) -> list[Product]:
    """Each product in the series that the file names, divided so that classes do not mix."""
    _forget_computed_ratios(products)
    ratios = [first_of(one.entry.values, "sdr") for one in products]
    listed = [sdr for sdr in _STANDARD_SDRS if sdr in ratios]
    sdrs = [_standard_sdr(ratio, listed) for ratio in ratios]
    # Small sizes have thicker walls than their class needs, and then the PN is the class.
    pns = [_pn(product) for product in products]
    odd = {pn for pn, sdr in zip(pns, sdrs, strict=True) if pn and not sdr}
    spellings: dict[str, str] = {}
    names = []
    for product, pn, sdr in zip(products, pns, sdrs, strict=True):
        name = _named_series(table, product.entry, pn, "" if pn in odd else sdr, listed)
        folded = re.sub(r"[\s-]", "", name.casefold().replace(",", "."))
        names.append(spellings.setdefault(folded, name))
    for labels_of in (_by_pn, partial(_by_sdr, listed), _by_name, _by_rating):
        for name, places in places_of(names).items():
            labels = labels_of([products[place] for place in places], name)
            if len(set(labels) - {""}) > 1:
                for place, label in zip(places, labels, strict=True):
                    names[place] = f"{name} {label}".strip()
    return [
        replace(product, pipe=replace(product.pipe, series=name))
        for product, name in zip(products, names, strict=True)
    ]


def _forget_computed_ratios(products: Sequence[Product]) -> None:
    """An SDR that was worked out for each size of a material is no class, and names no series."""
    groups = defaultdict[str, list[Entry]](list)
    for entry in (one.entry for one in products if "sdr" in one.entry.values):
        groups[entry.texts.get("material", "") + entry.texts.get("series", "")].append(entry)
    for entries in groups.values():
        ratios = [entry.values["sdr"].si for entry in entries]
        labels = [_standard_sdr(ratio, ()) or ratio for ratio in ratios]
        counts, pairs = Counter(labels), zip(ratios, labels, strict=True)
        classed = sum(ratio in _STANDARD_SDRS or counts[label] > 1 for ratio, label in pairs)
        sizes = {first_of(entry.values, "outside diameter") for entry in entries}
        are_few = len(counts) <= _FEW_CLASSES and len(sizes) < len(entries)
        if classed < _MOST_SIZES * len(entries) and len(counts) > 1 and not are_few:
            for entry in entries:
                del entry.values["sdr"]


def _standard_sdr(sdr: float | None, listed: Sequence[float]) -> str:
    """The standard ratio that this one stands for. One that the file lists elsewhere goes first."""
    if not sdr:
        return ""
    for choices in (listed, _STANDARD_SDRS):
        nearest = min(choices, key=lambda one: abs(one - sdr), default=0)
        if abs(nearest - sdr) <= _SDR_TOLERANCE * nearest:
            return f"SDR {nearest:g}"
    return ""


def _named_series(table: Table, entry: Entry, pn: str, sdr: str, listed: Sequence[float]) -> str:
    """Without a series column, whatever tells one material or pressure class from another."""
    texts = entry.texts
    written = " ".join(filter(None, (texts.get("class"), entry.column_class)))
    named = _SDR.sub(lambda found: _rounded_sdr(found, listed), written)
    if "series" in texts:
        name = texts["series"] if named in texts["series"] else f"{texts['series']} {named}"
    else:
        name = " ".join(filter(None, (texts.get("material"), named or sdr or pn)))
    if name and (len(table.headings) < 2 or named or pn or without_class(name)[1]):
        return name
    return f"{name} {heading_above(table, entry)}".strip()


def _rounded_sdr(found: re.Match[str], listed: Sequence[float]) -> str:
    ratio = float(found[1].replace(",", "."))
    return found[0] if ratio in _STANDARD_SDRS else _standard_sdr(ratio, listed) or found[0]


def _pn(product: Product) -> str:
    pn = product.entry.values.get("pn")
    if pn is None:
        return ""
    return f"PN {plain(pn.si if unit_size(pn.unit, 'head') == 1 else _BAR.from_si(pn.si))}"


def _by_pn(products: list[Product], series: str) -> list[str]:
    return [_pn(product) for product in products]


def _by_sdr(listed: Sequence[float], products: list[Product], series: str) -> list[str]:
    labels = [_standard_sdr(first_of(one.entry.values, "sdr"), listed) for one in products]
    return labels if all(labels) and not without_class(series)[1] else []


def _by_name(products: list[Product], series: str) -> list[str]:
    """By the class in a name, or in a column of ratings."""

    def label(product: Product) -> str:
        rating = product.entry.values.get("pressure rating")
        cell = rating.column.cell(product.entry.row) if rating and rating.column.is_in_file else ""
        named = cell_text(cell) if str(cell)[:1].isalpha() else ""  # not `450 psi`
        texts = () if product.pipe.is_dripline else (named, product.pipe.name)
        return next((one for one in map(class_in_name, texts) if one[:1].isalpha()), "")

    return [] if without_class(series)[1] else [label(product) for product in products]


def _by_rating(products: list[Product], series: str) -> list[str]:
    """By rating or SDR where one size comes in several, or where no series is named.

    In a schedule each size has a rating of its own, which falls as the size grows.
    """
    labels = [_rating_label(one) for one in products]
    labels_of_size = defaultdict[object, set[str]](set)
    for product, label in zip(products, labels, strict=True):
        size = product.pipe.outside_diameter or product.entry.texts.get("nominal size")
        labels_of_size[size or product.pipe.name].add(label)
    if any(len(found - {""}) > 1 for found in labels_of_size.values()):
        return labels
    pipes = sorted(
        (one.pipe for one in products if not one.pipe.is_dripline), key=lambda pipe: pipe.bore
    )
    ratings = [pipe.pressure_rating for pipe in pipes if pipe.pressure_rating]
    if len(set(ratings)) < 2 or "series" in products[0].entry.texts or without_class(series)[1]:
        return []
    is_schedule = len(set(ratings)) > len(ratings) / 2 and ratings[-1] < ratings[0]
    return [] if is_schedule else labels


def _rating_label(product: Product) -> str:
    pipe, values = product.pipe, product.entry.values
    if pipe.is_dripline:
        return ""
    if pipe.pressure_rating is None:
        return f"SDR {plain(values['sdr'].si)}" if "sdr" in values else ""
    symbol = str(product.origins.get("pressure rating")).rpartition(" as ")[2]
    written = next((one.unit for one in values.values() if one.si == pipe.pressure_rating), symbol)
    shown = unit(written, "head") if unit_size(written, "head") else _BAR
    return f"{plain(shown.from_si(pipe.pressure_rating))} {shown.symbol}"
