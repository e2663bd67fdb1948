"""Users' text, made fit to print or to parse."""

import re
import unicodedata

_RAISED_FRACTION = r"(?:[¹²³⁰⁴-⁹]+[/⁄∕]|⅟)[\d₀-₉]+"
# Raised or lowered digits are marks, unless they belong to a unit such as m³ or mH₂O.
_FOOTNOTE_MARK = r"(?<![A-Za-zм])[¹²³⁰-⁹⁽⁾₀-₉①-⑳]+"


def printable(text: str) -> str:
    """On one line, without the characters that have no shape or that XML forbids."""
    spaced = " ".join(unicodedata.normalize("NFC", text).split())
    if spaced.isprintable():
        return spaced
    return " ".join("".join(c for c in spaced if unicodedata.category(c)[0] != "C").split())


def quoted(text: object, most: int = 40) -> str:
    """For a message: in quotes, and short."""
    shown = printable(str(text)[: 4 * most])
    return f"'{shown}'" if len(shown) <= most else f"'{shown[: most - 1]}…'"


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def sentence(text: str) -> str:
    """A warning as it stands alone on a sheet."""
    return text[:1].upper() + text[1:]


def spelled_out(number: str) -> str:
    """With typographers' digits, fractions and minus signs made plain, and footnote marks gone.

    >>> spelled_out("1¼"), spelled_out("1¹⁄₂"), spelled_out("−１３.６¹")
    ('1 1/4', '1 1/2', '-13.6')
    """
    if number.isascii():
        return number
    parts = re.sub(_RAISED_FRACTION, lambda found: f" {_plain(found[0])}", number)
    apart = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", re.sub(_FOOTNOTE_MARK, "", parts))
    return re.sub(r"(?<=[- ]) (?=\d+/)", "", _plain(apart)).strip()


def _plain(text: str) -> str:
    return re.sub("[⁄∕]", "/", unicodedata.normalize("NFKC", text)).replace("−", "-")


def short_name(name: str, most: int = 70) -> str:
    """A name that is too long loses its middle, since the size is often at its end."""
    text = printable(name)
    return text if len(text) <= most else f"{text[: most // 2]}…{text[1 - most // 2 :]}"
