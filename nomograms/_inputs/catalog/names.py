"""A name of its own for each product."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from nomograms._base.numerals import plain
from nomograms._base.text import spelled_out
from nomograms._inputs.catalog.fields import Entry, Product
from nomograms._inputs.tables.doubts import joined
from nomograms._inputs.tables.unit_words import size_of
from nomograms._inputs.tables.values import Value


def written_names(entry: Entry) -> list[tuple[str, object]]:
    """Each name that a row gives, with its origin. The first is the best."""
    names: list[tuple[str, object]] = []
    for fields in (["name"], ["code", "nominal size"], ["code"], ["nominal size"]):
        if given := [field for field in fields if field in entry.texts]:
            name = " ".join(entry.texts[field] for field in given)
            if "nominal size" in given:
                typable = spelled_out(name) if re.search("[¹³⁵⁷][/⁄]", name) else name
                name = re.sub(r"(?<=\d)[.,]0+$", "", typable)
            names.append((name, joined([entry.headers[field] for field in given])))
    outside = entry.values.get("outside diameter")
    size = outside or entry.values["inside diameter"]
    return [*names, (_as_written(size) + ("" if outside else " bore"), size.source)]


def _as_written(length: Value) -> str:
    unit = length.unit or "mm"
    return f"{plain(length.si / (size_of(unit, 'length') or 1), 4)} {unit}"


def places_of(names: Sequence[str]) -> dict[str, list[int]]:
    """Where each name stands in the list."""
    places = defaultdict[str, list[int]](list)
    for place, name in enumerate(names):
        places[name].append(place)
    return places


def own_names(products: Sequence[Product]) -> list[str]:
    """A repeated name gets what tells its products apart, or at last a number."""
    names = [f"{one.pipe.name} {one.entry.column_class}".strip() for one in products]
    groups = places_of(names)
    taken = {name for name, places in groups.items() if len(places) == 1}
    copies = Counter[str]()
    for name, places in groups.items():
        if len(places) == 1:
            continue
        for place, detail in zip(places, _details([products[at] for at in places]), strict=True):
            own = stem = f"{name} {detail}".strip()
            while own in taken:
                copies[stem] += 1
                own = f"{stem} ({copies[stem] + 1})"
            taken.add(own)
            names[place] = own
    return names


def _length(field: str, words: str) -> Callable[[Product], str]:
    def detail(product: Product) -> str:
        value = product.entry.values.get(field)
        return words.format(_as_written(value)) if value else ""

    return detail


_DETAILS: tuple[Callable[[Product], str], ...] = (
    lambda one: one.pipe.series,
    lambda one: one.entry.texts.get("nominal size", ""),
    _length("outside diameter", "{}"),
    lambda one: f"{plain(3.6e6 * one.pipe.emitters.flow)} L/h" if one.pipe.emitters else "",
    _length("spacing", "{}"),
    _length("wall", "× {}"),
    _length("inside diameter", "{} bore"),
    lambda one: one.entry.texts.get("code", ""),
)


def _details(products: list[Product]) -> list[str]:
    """Only those details that part more of the products."""
    details = [""] * len(products)
    for detail_of in _DETAILS:
        longer = [
            f"{so_far} {detail_of(one)}".strip()
            for so_far, one in zip(details, products, strict=True)
        ]
        if len(set(longer)) > len(set(details)):
            details = longer
    return details
