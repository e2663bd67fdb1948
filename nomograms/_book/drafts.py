"""The sheets that a book has of each kind. `_api/registry.py` finds these functions by name."""

from collections.abc import Iterator
from functools import partial

from nomograms._base.errors import warn
from nomograms._base.text import quoted
from nomograms._book.plan import BookSettings, Draft, emitters_of, inlet_heads, main_head, tube_of
from nomograms._charts import (
    block,
    dripline,
    field_check,
    general,
    hours,
    injection,
    lateral,
    mainline,
    nonuniform,
    pump_power,
    sizing,
    submain_level,
    submain_sloped,
)
from nomograms._design.block_case import Rows
from nomograms._design.block_family import suitable_pipes
from nomograms._design.chooser import series_to_try
from nomograms._design.dripline_runs import Run
from nomograms._design.tubing import Friction
from nomograms._design.usual_values import LOW_HEAD
from nomograms._inputs.catalog.choosing import by_series
from nomograms._inputs.catalog.model import Catalog, Pipe, Use

_GENTLE_SLOPES = 0.01  # the steepest of a run-length sheet for low heads


def dripline_drafts(catalog: Catalog, settings: BookSettings, pipe: Pipe) -> Iterator[Draft]:
    if not pipe.emitters:
        return
    friction, heads = Friction(temperature=settings.temperature), inlet_heads(pipe, settings)
    run = Run(pipe, emitters_of(pipe, settings), settings.target, friction, settings.flushing)
    make_sheet = partial(dripline.make_sheet, run=run, catalog=catalog.name, pressures=heads)
    if max(heads) <= LOW_HEAD:
        make_sheet = partial(make_sheet, steepest=_GENTLE_SLOPES)
    yield Draft(make_sheet, pipe.name)


def block_drafts(catalog: Catalog, settings: BookSettings, pipe: Pipe) -> Iterator[Draft]:
    if not pipe.emitters:
        return
    emitters, friction = emitters_of(pipe, settings), Friction(temperature=settings.temperature)
    if settings.target.measure == "eu" and not emitters.compensating_range:
        return  # a block sheet cannot show EU, and would contradict the run-length sheet
    submains = settings.submains or catalog
    offered = series_to_try(submains, None, "submain")
    heads = inlet_heads(pipe, settings) if settings.pressures else [main_head(pipe, settings)]
    for head in heads:
        if not suitable_pipes(offered, head):
            warn(
                f"{quoted(pipe.name)} has no block sheet for {head:.3g} m of head, "
                "because no submain pipe is rated for that pressure"
            )
            continue
        make_sheet = partial(
            block.make_sheet,
            rows=Rows(pipe, emitters, target=settings.target, friction=friction),
            offered=offered,
            catalog=catalog.name,
            submain_catalog=submains.name,
            submain_friction=friction,
            head=head,
        )
        yield Draft(make_sheet, pipe.name, head)


def lateral_drafts(catalog: Catalog, settings: BookSettings, pipe: Pipe) -> Iterator[Draft]:
    """Unless a method is given, a dripline has one only if it can judge as its other sheets do."""
    if not pipe.serves_as("lateral"):
        return
    tube, limits, criterion = tube_of(pipe, settings), settings.limits, None
    if pipe.emitters and tube.method == "refined":
        own = settings.target.criterion(tube.emitters)
        if own.pressure_limits and (
            own.measure == "pressure" or own.pressure_limits.acceptable <= lateral.WIDEST_LIMIT
        ):
            limits, criterion = own.pressure_limits, own
        elif settings.method is None:
            return
    make_sheet = partial(
        lateral.make_sheet,
        line=tube,
        catalog=catalog.name,
        limits=limits,
        slopes=settings.slopes,
        ratio_range=settings.ratio_range,
        head=settings.low_head,
        criterion=criterion,
    )
    yield Draft(make_sheet, pipe.name)


def general_drafts(_catalog: Catalog, settings: BookSettings) -> Iterator[Draft]:
    make_sheet = partial(
        general.make_sheet,
        limits=settings.limits,
        submain_limit=settings.submain_limit,
        slopes=settings.slopes,
        ratio_range=settings.ratio_range,
    )
    yield Draft(make_sheet)


def sizing_drafts(catalog: Catalog, settings: BookSettings) -> Iterator[Draft]:
    for series, pipes in _series(catalog, "lateral", "submain").items():
        # The chart leaves out the barbs, so it would pass a dripline that its own sheets fail.
        if shown := [pipe for pipe in pipes if settings.method or not pipe.emitters]:
            yield Draft(partial(sizing.make_sheet, pipes=shown, catalog=catalog.name), series)


def nonuniform_drafts(_catalog: Catalog, settings: BookSettings) -> Iterator[Draft]:
    yield Draft(partial(nonuniform.make_sheet, limits=settings.limits))


def submain_sloped_drafts(catalog: Catalog, settings: BookSettings) -> Iterator[Draft]:
    for series, pipes in _series(catalog, "submain").items():
        make_sheet = partial(
            submain_sloped.make_sheet,
            pipes=pipes,
            catalog=catalog.name,
            limit=settings.submain_limit,
        )
        yield Draft(make_sheet, series)


def submain_level_drafts(catalog: Catalog, settings: BookSettings) -> Iterator[Draft]:
    for series, pipes in _series(catalog, "submain").items():
        make_sheet = partial(
            submain_level.make_sheet,
            pipes=pipes,
            catalog=catalog.name,
            limit=settings.submain_limit,
            ratio_range=settings.ratio_range,
        )
        yield Draft(make_sheet, series)


def mainline_drafts(catalog: Catalog, settings: BookSettings) -> Iterator[Draft]:
    by_gravity = bool(settings.pressures) and max(settings.pressures) <= LOW_HEAD
    for series, pipes in _series(catalog, "mainline").items():
        make_sheet = partial(
            mainline.make_sheet, pipes=pipes, catalog=catalog.name, by_gravity=by_gravity
        )
        yield Draft(make_sheet, series)


def pump_power_drafts(_catalog: Catalog, _settings: BookSettings) -> Iterator[Draft]:
    yield Draft(pump_power.make_sheet)


def hours_drafts(_catalog: Catalog, _settings: BookSettings) -> Iterator[Draft]:
    yield Draft(hours.make_sheet)


def injection_drafts(_catalog: Catalog, _settings: BookSettings) -> Iterator[Draft]:
    yield Draft(injection.make_sheet)


def field_check_drafts(_catalog: Catalog, _settings: BookSettings) -> Iterator[Draft]:
    yield Draft(field_check.make_sheet)


def _series(catalog: Catalog, *uses: Use) -> dict[str, list[Pipe]]:
    """Driplines are chosen by their emitters, so their series count only if there is no other."""
    every = by_series(catalog, *uses)
    plain = {name: pipes for name, pipes in every.items() if not all(one.emitters for one in pipes)}
    return plain or every
