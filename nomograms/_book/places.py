"""Where a kind of chart stands in a book."""

from dataclasses import dataclass
from typing import Literal

Subject = Literal["product", "series", "everything"]


@dataclass(frozen=True)
class Place:
    """The sheets of the products come first, product by product. The others follow, kind by kind.

    A sheet is bound `always`, or when `all` charts are asked for, or when the user has `given`
    what it is drawn from.
    """

    rank: int  # the lower comes first
    about: Subject = "everything"
    bound: Literal["always", "all", "given"] = "always"
