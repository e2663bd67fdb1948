"""From the bytes of a text file to its text.

Statistical detectors misjudge a few short lines, which is what a catalog is. Here a legacy
encoding must show itself by the headers and trade words that it gives, or by being the only one
that gives ordinary writing.
"""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._inputs.tables.doubts import ChoiceError
from nomograms._inputs.tables.headers import meaning
from nomograms._inputs.tables.vocabulary import as_written, key

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 300  # lines
_SIGNS = "°±²³µ¼½¾×·ØøºªΦφ®™©€£¥–—‘’“”«»…•†\xa0"
_SIGN_IN_WORD = re.compile(r"(?<![mM])[³¹£¥¾][a-z]|[a-z]{2}[ae]³|z³|[a-z]º[a-z]")  # as ł or ą gives


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    certain: bool = True


def decode(content: bytes, encoding: str | None, text_matters: bool = True) -> Decoded:
    """Where only numbers and headers will be used, any encoding that fits will do."""
    encoding = encoding or _marked(content) or _declared(content)
    if encoding:
        try:
            return Decoded(content.decode(encoding).lstrip("\ufeff"), encoding.removesuffix("-sig"))
        except LookupError:
            raise NomogramsError(
                f"encoding {quoted(encoding)} is unknown; try utf-8 or cp1252"
            ) from None
        except ValueError:
            raise NomogramsError(
                f"it is not valid {encoding.removesuffix('-sig')} text; give the right --encoding"
            ) from None
    with suppress(UnicodeDecodeError):
        return Decoded(content.decode("utf-8"), "utf-8")
    return _legacy(content, text_matters)


def _marked(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = (content[start:2000:2].count(0) for start in (0, 1))
    if max(even, odd) > len(content[:2000]) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _declared(content: bytes) -> str | None:
    """The encoding that XML or HTML names. Pages often name one and are saved as UTF-8."""
    named = re.search(
        rb"""<(?:\?xml|meta)[^>]*(?:encoding|charset)=["']?([\w-]+)""", content[:4000], re.I
    )
    if named is None:
        return None
    name = named[1].decode().lower()
    for encoding in ("utf-8", {"iso-8859-1": "cp1252", "gb2312": "gb18030"}.get(name, name)):
        with suppress(LookupError, ValueError):
            content.decode(encoding)
            return encoding
    return None


def _alphabetic(letters: str, word: str, somewhere: str = "") -> Callable[[str], bool]:
    """Whether text has only these letters and the usual signs, in words of this pattern."""
    allowed = set(letters + letters.upper() + _SIGNS)

    def is_word(found: str) -> bool:
        has_usual_case = found[1:].islower() or found.isupper() or len(found) == 1
        return found.isascii() or (has_usual_case and bool(re.fullmatch(word, found)))

    def ordinary(text: str) -> bool:
        return (
            bool(re.search(somewhere, text))
            and not _SIGN_IN_WORD.search(text)
            and all(c.isascii() or c in allowed for c in set(text))
            and all(map(is_word, re.findall(r"[^\W\d_²³µ¼½¾Øøºª]+", text)))
        )

    return ordinary


def _ideographic(encoding: str, last_common: int) -> Callable[[str], bool]:
    """Whether text is in the everyday characters, which these encodings put first."""

    def ordinary(text: str) -> bool:
        codes = [c.encode(encoding, "ignore") for c in set(text) if not c.isascii()]
        common = sum(len(code) == 2 and code[0] <= last_common for code in codes)
        return common >= 0.9 * len(codes) and bool(re.search(r"[\u3040-\u9fff]{2}", text))

    return ordinary


_LATIN_WORD = r"(?!.*[^A-Za-z]{3})(?:.|.*[A-Za-z].*)"
# No Western language puts these letters so. They are č, ě, ů, ń, ő, ś in the wrong code page.
_WESTERN_WORD = rf"(?i)(?!è..|.*(?:[ìù].|ñ(?![aeiouáéíóú])|õ(?!e)|œ(?![uil]))){_LATIN_WORD}"
_WESTERN = _alphabetic("àáâãäåæçèéêëìíîïñòóôõöùúûüßœ", _WESTERN_WORD)
_LEGACY: dict[str, Callable[[str], bool]] = {
    "cp1252": _WESTERN,
    "gb18030": _ideographic("gb2312", 0xD7),
    "cp950": _ideographic("big5", 0xC6),
    "cp932": _ideographic("shift_jis", 0x98),
    "cp1251": _alphabetic("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє", r"[^A-Za-z]+", "[А-я]{3}"),
    "cp1250": _alphabetic("áäâăąćčçďéěëęíîĺľłńňóôöőŕřśšşťţúůüűýźžżđ", _LATIN_WORD),
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
}
_LATIN = ("cp1252", "cp1250", "mac-roman", "cp850")


def _legacy(content: bytes, text_matters: bool) -> Decoded:
    telling = [line[:2000] for line in content.splitlines() if not line.isascii()][:_SAMPLE]
    samples: dict[str, str] = {}
    for encoding in _LEGACY:
        with suppress(UnicodeDecodeError):
            content.decode(encoding)
            samples[encoding] = b"\n".join(telling).decode(encoding, "ignore")
    scores = {
        encoding: (_known_words(sample), _LEGACY[encoding](sample))
        for encoding, sample in samples.items()
    }
    best = max(scores.values())
    winners = [encoding for encoding, score in scores.items() if score == best]
    known_words, is_ordinary = best
    if not text_matters:
        return Decoded(content.decode(winners[0]), winners[0])
    is_one_script = len(winners) == 1 or all(encoding in _LATIN for encoding in winners)
    if (known_words or is_ordinary) and is_one_script:
        return Decoded(content.decode(winners[0]), winners[0], certain=known_words > 0)
    lines = {name: quoted(samples[name].splitlines()[0], 24) for name in winners}
    choices = ", ".join(f"{name} gives {lines[name]}" for name in winners[:4])
    problem = f"its encoding is unclear ({choices}); give --encoding, or save it as UTF-8"
    raise ChoiceError(problem, "encoding", lines)


def _known_words(sample: str) -> int:
    cells = re.split(r"[,;\t|\n<>]|  ", sample)[:400]
    found = (
        (cell, meaning(cell.strip('" '))) for cell in cells if re.search(r"[^\W\x00-\x7f]", cell)
    )
    # Garbled text often leaves a letter or two, and these may be a header such as `Y`.
    headers = sum(not one.likely or len(key(cell).encode()) > 4 for cell, one in found if one)
    return headers + sum(word in sample for word in as_written("trade"))
