"""Drawing the sheets of a book in order, on several cores if asked."""

import signal
import warnings
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from nomograms._book.plan import PlannedSheet
from nomograms._chart import sheet_of
from nomograms._errors import NomogramsError
from nomograms._sheet.compose import compose, setting_for
from nomograms._sheet.page import Folio
from nomograms._sheet.style import Style
from nomograms._text import quoted
from nomograms.render.drawing import Drawing
from nomograms.render.svg import to_svg

_WORTH_PROCESSES = 12  # sheets


@dataclass(frozen=True)
class DrawnSheet:
    drawing: Drawing
    svg: bytes
    warnings: tuple[Warning | str, ...]


@dataclass(frozen=True)
class Draughtsman:
    """What every sheet of one book shares."""

    style: Style
    options: Mapping[str, object]
    page_count: int

    def draw(self, planned: PlannedSheet) -> DrawnSheet:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                sheet = sheet_of(
                    planned.kind, setting_for(self.style), self.options, planned.options
                )
                drawing = compose(sheet, self.style, Folio(planned.page, self.page_count))
            except NomogramsError as error:
                subject = f" for {quoted(planned.subject)}" if planned.subject else ""
                raise NomogramsError(f"the {planned.kind} sheet{subject}: {error}") from error
        return DrawnSheet(drawing, to_svg(drawing), tuple(warning.message for warning in caught))


def drawn_sheets(
    draughtsman: Draughtsman, sheets: Sequence[PlannedSheet], jobs: int
) -> Iterator[DrawnSheet]:
    """Only a few sheets are ever ahead of the reader, so memory does not grow with the book."""
    if jobs == 1 or len(sheets) < _WORTH_PROCESSES:
        yield from map(draughtsman.draw, sheets)
        return
    from concurrent.futures import Future, ProcessPoolExecutor

    with ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(draughtsman,)) as pool:
        pending: deque[Future[DrawnSheet]] = deque()
        for planned in sheets:
            pending.append(pool.submit(_draw_in_worker, planned))
            if len(pending) > 3 * jobs:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)


_in_worker: list[Draughtsman] = []


def _start_worker(draughtsman: Draughtsman) -> None:
    import multiprocessing
    import os
    import threading

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent alone answers an interrupt
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=end_with_parent, daemon=True).start()
    _in_worker[:] = [draughtsman]


def _draw_in_worker(planned: PlannedSheet) -> DrawnSheet:
    return _in_worker[0].draw(planned)
