"""The scales of a formula: a table for each in its file, or a short text for each as a flag."""

import math
import numbers
import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any, get_args

from nomograms._base.errors import NomogramsError, check_choice
from nomograms._base.text import printable, quoted
from nomograms._inputs.formula.model import Mark, Shading, Variable
from nomograms._inputs.formula.tokens import is_name, plain_signs
from nomograms._inputs.toml_file import key_hint
from nomograms.solvers.nomography.relation import Span
from nomograms.solvers.uniformity import Band

Table = dict[str, Any]

LARGEST, SMALLEST = 1e30, 1e-30
NARROWEST = 1e-5  # of a range, as a share of its values
_MOST_MARKS, _MOST_BANDS = 30, 8
_SCALE_KEYS = ("title", "unit", "range", "value", "marks", "bands")
_NUMBER = r"[-+−]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][-+−]?\d+)?"
_RANGE = re.compile(
    rf"(?P<low>{_NUMBER})\s*(?P<first_unit>[^\d.\s][^.]*?)??\s*(?:\.\.+|…|\sto\s)\s*"
    rf"(?P<high>{_NUMBER})\s*(?P<unit>[^\d.,\s].*)?"
)
_VALUE = re.compile(rf"(?P<value>{_NUMBER})\s*(?P<unit>[^-–\d.,;/\s].*)?")


def keyed(name: str, table: object, known: Collection[str]) -> Table:
    """A table with only these keys, in any case of letters."""
    found: Table = {}
    for key, value in as_table(name, table).items():
        word = str(key).strip().lower()
        if word not in known:
            hint = key_hint(word, known)
            raise NomogramsError(f"{name} has the unknown key {quoted(key)}; {hint}")
        if word in found:
            raise NomogramsError(f"{name} has the key {quoted(word)} twice; keep one")
        found[word] = value
    return found


def as_table(name: str, table: object) -> Mapping[Any, Any]:
    if not isinstance(table, Mapping):
        raise NomogramsError(f"{name} must be a table of names and values, not {quoted(table)}")
    return table


def text_in(table: Table, key: str, owner: str, most: int) -> str:
    value = table.get(key, "")
    if not isinstance(value, str):
        raise NomogramsError(f"the {key} of {owner} must be text; put it in quotes")
    if len(text := printable(value)) > most:
        raise NomogramsError(
            f"the {key} of {owner} has {len(text)} characters; shorten it to {most} at most"
        )
    return text


def number(name: str, value: object) -> float:
    """As text it may have a decimal comma, unless that could as well mark the thousands."""
    if isinstance(value, str) and re.fullmatch(_NUMBER, text := value.strip()):
        if re.fullmatch(r"[-+−]?[1-9]\d{0,2},\d{3}", text):
            raise NomogramsError(f"{name} is {quoted(text)}, which is unclear; write no comma")
        value = float(text.replace(",", ".").replace("−", "-"))
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise NomogramsError(f"{name} is {quoted(value)}; give a plain number, such as 0.5")
    size: Any = abs(value)  # an integer may be too large to be a float
    if size and not SMALLEST <= size <= LARGEST:
        raise NomogramsError(f"{name} is out of reach; keep its size from 1e-30 to 1e30")
    return float(value)


def symbol_of(text: object) -> str:
    symbol = plain_signs(str(text)).strip()
    if not is_name(symbol) or len(symbol) > 24:
        raise NomogramsError(
            f"{quoted(text)} cannot be a symbol; begin with a letter, and use up to 24 letters, "
            "digits or _"
        )
    return symbol


def by_symbol(name: str, given: object, example: str) -> dict[str, Any]:
    """From a mapping, or from texts such as `L=1.5`."""
    pairs: list[tuple[object, object]] = []
    if isinstance(given, Mapping):
        pairs += given.items()
    else:
        texts = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
        for text in texts:
            symbol, equals, value = str(text).partition("=")
            if not equals:
                raise NomogramsError(f'{name} {quoted(text)} has no "="; write it like {example}')
            pairs.append((symbol, value))
    found: dict[str, Any] = {}
    for key, content in pairs:
        if (symbol := symbol_of(key)) in found:
            raise NomogramsError(f"the {name} of {symbol} is given twice; keep one")
        found[symbol] = content
    return found


def scale_table(symbol: str, given: object) -> Table:
    """A scale in any of its forms, as the table that a file would have.

    >>> scale_table("L", "0.5..3 m: Length")
    {'range': ['0.5', '3'], 'unit': 'm', 'title': 'Length'}
    """
    if isinstance(given, Mapping):
        return keyed(f"the scale of {symbol}", given, _SCALE_KEYS)
    if not isinstance(given, str):
        return {"range" if isinstance(given, Iterable) else "value": given}
    text, _, title = (part.strip() for part in given[:200].partition(":"))
    ends, fixed = _RANGE.fullmatch(text), _VALUE.fullmatch(text)
    if ends and ends["first_unit"] in (None, ends["unit"]):
        table = {"range": [ends["low"], ends["high"]], "unit": ends["unit"]}
    elif fixed and not ends and not re.search(r",|\.\.", text):
        table = {"value": fixed["value"], "unit": fixed["unit"]}
    elif not re.match(r"[-+−.\d]", text) or text.startswith("1/"):  # such as 1/s
        table = {"unit": text}
    else:
        table = {}
    if not table or re.fullmatch(_NUMBER, title):
        raise NomogramsError(
            f"the scale {quoted(f'{symbol}={given}')} cannot be read; "
            f"write a range in one unit like {symbol}=0.5..3, or one value like {symbol}=1.5"
        )
    return {key: value for key, value in (table | {"title": title}).items() if value}


def variable(symbol: str, table: Table) -> Variable:
    owner = f"the scale of {symbol}"
    span = _span(symbol, table)
    marks = as_table(f"the marks of {symbol}", table.get("marks", {}))
    if len(marks) > _MOST_MARKS:
        raise NomogramsError(f"{owner} has {len(marks)} marks; keep {_MOST_MARKS} at most")
    if marks and span[0] == span[1]:
        raise NomogramsError(f"{symbol} is fixed, so it has no scale to mark; remove its marks")
    return Variable(
        symbol=symbol,
        span=span,
        title=text_in(table, "title", owner, 60),
        unit=text_in(table, "unit", owner, 20),
        marks=tuple(_mark(symbol, name, value) for name, value in marks.items()),
    )


def _mark(symbol: str, name: object, value: object) -> Mark:
    text = text_in({"name": name}, "name", f"a mark of {symbol}", 40)
    return Mark(text, number(f"the mark {quoted(name)}", value))


def _span(symbol: str, table: Table) -> Span:
    if "value" in table:
        if "range" in table:
            raise NomogramsError(f"{symbol} has both a range and a value; keep one")
        value = number(f"the value of {symbol}", table["value"])
        return value, value
    if "range" not in table:
        return -math.inf, math.inf
    given = table["range"]
    if isinstance(given, str):
        typed = _RANGE.fullmatch(given.strip()[:200])
        given = [typed["low"], typed["high"]] if typed and not typed["unit"] else []
    ends = list(given) if isinstance(given, Iterable) else []
    if len(ends) != 2:
        raise NomogramsError(f"the range of {symbol} must be two numbers; write it like [0.5, 3]")
    low, high = sorted(number(f"an end of the range of {symbol}", end) for end in ends)
    if high - low <= NARROWEST * max(abs(low), abs(high)):
        raise NomogramsError(
            f"the range of {symbol} is too narrow for a scale; widen it, "
            f"or fix {symbol} at one value"
        )
    return low, high


def shadings(given: object) -> tuple[Shading, ...]:
    """A band begins where the one before it ends, unless it says `from`."""
    if not isinstance(given, list | tuple) or len(given) > _MOST_BANDS:
        raise NomogramsError(
            f"bands must be a list of {_MOST_BANDS} at most; "
            'write it like [{ to = 0.5, band = "desirable" }]'
        )
    found: list[Shading] = []
    for count, entry in enumerate(given, start=1):
        owner = f"band {count}"
        table = keyed(owner, entry, ("from", "to", "band", "name"))
        last = found[-1].high if found else -math.inf
        low = number(f"the start of {owner}", table["from"]) if "from" in table else last
        high = number(f"the end of {owner}", table["to"]) if "to" in table else math.inf
        if not last <= low < high:
            raise NomogramsError(
                f"{owner} does not lie above the one before it, or ends before it begins; "
                "list the bands from the lowest, and give each but the last its `to`"
            )
        band: Any = re.sub("[ _]", "-", text_in(table, "band", owner, 40))
        band = check_choice(f"in {owner}, the band", band, get_args(Band))
        found.append(Shading(band, low, high, text_in(table, "name", owner, 40)))
    return tuple(found)
