"""Walking through XML without building it, and without expanding entities."""

from collections.abc import Callable
from xml.parsers import expat

from nomograms._base.errors import NomogramsError

Attributes = dict[str, str]

_DEEPEST = 200


def walk_xml(
    document: bytes | str,
    enter: Callable[[str, Attributes], None],
    leave: Callable[[str, str], None] | None = None,
) -> None:
    """Call `enter` with each tag and its attributes, and `leave` with the tag and its last text.

    Tags lose their prefix.
    """
    text, depth = "", 0

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal text, depth
        text, depth = "", depth + 1
        if depth > _DEEPEST:
            raise NomogramsError("its XML is nested too deeply; export it again")
        enter(tag.rpartition(":")[2], attributes)

    def read(characters: str) -> None:
        nonlocal text
        text = characters

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        if leave:
            leave(tag.rpartition(":")[2], text)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = read, _refuse_entity
    try:
        parser.Parse(document, True)
    except expat.ExpatError as error:
        raise NomogramsError(f"its XML is damaged ({error}); save it again") from error


def _refuse_entity(*_: object) -> None:
    raise NomogramsError("it declares XML entities, which are not expanded; export it without them")
