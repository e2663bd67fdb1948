"""Pressure classes as makers write them: PN 6, SDR 17, Class 160, Sch 40, 100 psi, 0.6 MPa."""

import re

from nomograms._base.text import spelled_out

FIGURE = r"\d+(?:[.,]\d+)?"
PRESSURE_UNIT = (
    r"(?:bars?|psig?|[km]pa|atm|kgf?/cm2|m\.?c\.?a\.?|mh2o|бар|атм|мпа|兆帕|巴)(?![a-z])"
)
_CLASS_WORD = r"(?:class?e?|klasse|cl(?=\.? ?\d{3}))"
_CLASS = re.compile(
    rf"(?<![a-z])(?:(?:pn|si?dr|dr|rde?|{_CLASS_WORD}|sch(?:ed(?:ule)?)?|c[eé]d(?:ula)?)"
    rf"[-.:= ]{{0,2}}(?!\d{{4}}){FIGURE}(?: ?{PRESSURE_UNIT})?|class [a-e]\b)"
    rf"|(?<![\d.,]){FIGURE} ?{PRESSURE_UNIT}",
    re.IGNORECASE,
)
_GRADE = re.compile(rf"(?i)\b(?:PE ?-?\d{{2,3}}|S ?-?{FIGURE})\b")  # may stand beside a class
# Each finds a figure and its unit, under the word that stands for the unit where there is none.
_RATINGS = {
    "": re.compile(rf"(?i)(?<![\d.,])({FIGURE}) ?({PRESSURE_UNIT}|(?:m|ft)$)"),
    "PN": re.compile(rf"(?i)(?<![a-z])pn[-.:= ]{{0,2}}(?!\d{{4}})({FIGURE})()"),
    "class": re.compile(rf"(?i)(?<![a-z]){_CLASS_WORD}[-.: ]{{0,2}}(?!\d{{4}})({FIGURE})()"),
}
_POUNDS = re.compile(r"(?<![\w.,])(\d{2,3})#(?!\w)")
_LEAST_PSI_CLASS = 50


def _plain(text: str) -> str:
    """With plain digits and spaces. The American `125#` is 125 psi."""
    return _POUNDS.sub(r"\1 psi", spelled_out(text[:200]).replace("_", " "))


def without_class(text: str) -> tuple[str, str]:
    """The text apart from the class that it names, and that class.

    >>> without_class("Wall PN5 (mm)")
    ('Wall   (mm)', 'PN 5')
    """
    if not text:
        return "", ""
    plain = _plain(text)
    if not (labels := _CLASS.findall(plain)):
        return text, ""
    rest = _CLASS.sub(" ", plain)
    spaced = (re.sub(r"^([^\W\d]+)[-.:= ]*(?=\d)", _class_word, label) for label in labels)
    grades = [grade for grade in _GRADE.findall(rest) if grade[0] in "Pp"]
    return _GRADE.sub(" ", rest), " ".join([*grades, *spaced])


def _class_word(found: re.Match[str]) -> str:
    is_initials = found[1].lower().endswith(("pn", "dr", "rd", "rde"))
    return f"{found[1].upper() if is_initials else found[1].capitalize()} "


def class_alone(text: str) -> str:
    """The class, if the text is nothing else."""
    rest, label = without_class(text)
    return "" if any(map(str.isalnum, rest)) else label


def stated_rating(text: str) -> tuple[float, str] | None:
    """The one pressure that a class states, with its unit, or with `PN` or `class` for a unit.

    >>> stated_rating("SDR 17 PN12,5"), stated_rating("Class 160"), stated_rating("Clase 10")
    ((12.5, 'PN'), (160.0, 'psi'), (10.0, 'class'))
    """
    if not text:  # as most of the places are where a class is looked for
        return None
    plain = _plain(text)
    if re.search(r"(?i)(?:pn|clas+e?) ?[\d.,]+ ?[-/] ?\d+(?![\d.,]* ?(?:mm|in|\"))", plain):
        return None  # a range of classes
    is_one_quantity = plain[:1].isdigit() and len(plain.split()) < 3  # else `100 m` is a length
    for implied, pattern in _RATINGS.items():
        found = {
            (float(figure.replace(",", ".")), unit or implied)
            for figure, unit in pattern.findall(plain)
            if unit.lower() not in ("m", "ft") or is_one_quantity
        }
        if found and len(found) == len({unit.lower() for _, unit in found}):  # one for each unit
            figure, unit = min(found)
            return figure, "psi" if unit == "class" and figure >= _LEAST_PSI_CLASS else unit
    return None
