"""Drawing the sheets of a book in order, on several cores if asked."""

import signal
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NoReturn

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.text import short_name
from nomograms._book.plan import PlannedSheet
from nomograms._page.compose import compose, context_for
from nomograms._page.frame import Folio, using_fonts
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import dotted
from nomograms.render.pdf import Page, with_shapes_written
from nomograms.render.svg import to_svg

_WORTH_PROCESSES = 12  # fewer sheets than this are drawn sooner in one process


class _NoWorkersError(Exception):
    """This machine or program cannot start worker processes."""


@dataclass(frozen=True)
class DrawnSheet:
    page: Page
    svg: bytes
    method: tuple[str, ...]  # for the page of assumptions
    warnings: tuple[Warning | str, ...]


def _draw(planned: PlannedSheet, setup: PageSetup, page_count: int) -> DrawnSheet:
    setup = replace(setup, references=planned.references)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        with planned.named_in_errors():
            sheet = planned.make_sheet(context_for(setup))
            drawing = compose(sheet, setup, Folio(planned.page, page_count))
    with using_fonts():
        svg = to_svg(drawing)
    pressure = setup.words.pressure(planned.head) if planned.head else ""
    bookmark = dotted(drawing.title, short_name(planned.subject), pressure)
    page = with_shapes_written(Page(drawing, bookmark))
    return DrawnSheet(page, svg, tuple(sheet.method), tuple(warning.message for warning in caught))


def drawn_sheets(
    sheets: Sequence[PlannedSheet], setup: PageSetup, page_count: int, jobs: int
) -> Iterator[DrawnSheet]:
    """Only a few sheets are drawn before they are needed, so memory does not grow with the book."""
    draw, done = partial(_draw, setup=setup, page_count=page_count), 0
    if jobs > 1 and len(sheets) >= _WORTH_PROCESSES:
        try:
            for drawn in _drawn_by_workers(draw, sheets, jobs):
                yield drawn
                done += 1
        except _NoWorkersError:
            warn("worker processes cannot start here, so the book is drawn in one process")
    yield from map(draw, sheets[done:])


def _drawn_by_workers(
    draw: Callable[[PlannedSheet], DrawnSheet], sheets: Sequence[PlannedSheet], jobs: int
) -> Iterator[DrawnSheet]:
    from concurrent.futures import BrokenExecutor, Future

    try:
        from concurrent.futures import ProcessPoolExecutor

        pool = ProcessPoolExecutor(jobs, initializer=_start_worker)
    except Exception as error:  # as on a system without semaphores
        raise _NoWorkersError from error

    def give_up(error: Exception) -> NoReturn:
        for process in list(pool._processes.values()):  # the pool would leave these waiting
            process.kill()
            process.join()
        pool.shutdown(wait=False)
        raise _NoWorkersError from error

    try:
        try:
            pool.submit(int).result()
        except Exception as error:  # each system and way of starting has its own
            give_up(error)
        pending: deque[Future[DrawnSheet]] = deque()
        for planned in sheets:
            try:
                pending.append(pool.submit(draw, planned))
            except OSError as error:  # some systems start each worker only when it is needed
                give_up(error)
            if len(pending) > 3 * jobs:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)
    except BrokenExecutor as error:
        raise NomogramsError(
            "a worker process stopped while drawing the book, perhaps for lack of memory; "
            "build again with --jobs 1"
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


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
