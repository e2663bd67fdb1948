"""Drawing the sheets of a book in order, on several cores if asked."""

import signal
import warnings
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._book.plan import PlannedSheet
from nomograms._page.compose import compose, context_for
from nomograms._page.frame import Folio
from nomograms._page.setup import PageSetup
from nomograms.render.drawing import Drawing
from nomograms.render.svg import to_svg

_WORTH_PROCESSES = 12  # fewer sheets than this are drawn sooner in one process


@dataclass(frozen=True)
class DrawnSheet:
    drawing: Drawing
    svg: bytes
    warnings: tuple[Warning | str, ...]


def _draw(planned: PlannedSheet, setup: PageSetup, page_count: int) -> DrawnSheet:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            sheet = planned.make_sheet(context_for(setup))
            drawing = compose(sheet, setup, Folio(planned.page, page_count))
        except NomogramsError as error:
            subject = f" for {quoted(planned.subject)}" if planned.subject else ""
            raise NomogramsError(f"the {planned.kind} sheet{subject}: {error}") from error
    return DrawnSheet(drawing, to_svg(drawing), tuple(warning.message for warning in caught))


def drawn_sheets(
    sheets: Sequence[PlannedSheet], setup: PageSetup, page_count: int, jobs: int
) -> Iterator[DrawnSheet]:
    """Only a few sheets are drawn before they are needed, so memory does not grow with the book."""
    if jobs == 1 or len(sheets) < _WORTH_PROCESSES:
        yield from (_draw(planned, setup, page_count) for planned in sheets)
        return
    from concurrent.futures import Future, ProcessPoolExecutor

    with ProcessPoolExecutor(jobs, initializer=_start_worker) as pool:
        pending: deque[Future[DrawnSheet]] = deque()
        for planned in sheets:
            pending.append(pool.submit(_draw, planned, setup, page_count))
            if len(pending) > 3 * jobs:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)


def _start_worker() -> None:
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
