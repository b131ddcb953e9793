"""A site's readings, from its bills and its meter files, and the days that they miss or repeat."""

import hashlib
import shlex
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import pandas as pd

from gridledger.footprint import how_read, spreading
from gridledger.inventory.records import InputFile, MeterFile, Period, Site
from loaders.errors import LoadError, quote
from loaders.meter import Description, Question, read_meter

DAY = pd.Timedelta(days=1)
MOST_LISTED = 6
LISTS = ("column", "exports", "time_column")
CHOICES = {
    "stamps": ("start", "end"),
    "readings": ("counter", "interval"),
    "decimal_mark": (".", ","),
}


@dataclass
class Files:
    """`path_of` gives the file that a list names. `inputs` gathers each that is read."""

    path_of: Callable[[str], Path]
    inputs: list[InputFile] = field(default_factory=list)
    _users: dict[tuple[str, ...], str] = field(default_factory=dict)

    def note(self, name: str, path: Path, how: str, description: str = "") -> str:
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
        self.inputs.append(InputFile(name, digest, how, description))
        return digest

    def read(self, site: Site, file: MeterFile, zone: ZoneInfo) -> pd.DataFrame:
        path, saved = self.path_of(file.path), None
        if file.description:
            saved = Description.load(described := self.path_of(file.description))
            self.note(file.description, described, f"As the description of {file.path}.")
        options = _options(file.options) | {"is_production": bool(site.fuel)}
        try:
            meter = read_meter(path, saved, default_time_zone=zone.key, **options)
        except LoadError:
            if path.is_file():
                self.note(file.path, path, "It could not be read.")
            raise
        notes = map(how_read.without_commands, meter.notes)
        how = " ".join([*map(str.strip, how_read.lines(meter, zone)), *notes])
        described_as = meter.description.model_dump_json(exclude_defaults=True)
        content = (self.note(file.path, path, how, described_as), described_as)
        if earlier := self._users.get((str(path.resolve()), *content)):
            raise LoadError(f"{file.path} is counted already, for {quote(earlier)}.")
        self._users[str(path.resolve()), *content] = site.name
        # Of several columns of use, the user may have chosen one.
        passed_over = [one for one in meter.left_out if "(not chosen" in one and not file.options]
        assumed = [one for one in meter.notes if "kWh was assumed" in one or "as missing" in one]
        left_out = [f"Left out of {file.path}: {'; '.join(passed_over)}."] * bool(passed_over)
        for doubt in (*meter.doubts, *left_out, *assumed):
            site.warn(doubt, file.row)
        energy = meter.readings.energy_mwh
        # A plant's meter may write its output as negative use.
        energy = -energy if site.fuel and energy.sum() < 0 else energy
        if (energy < 0).any() and not site.fuel:
            site.warn(
                f"Exports of {-energy[energy < 0].sum():,.3f} MWh are not subtracted.", file.row
            )
        return meter.readings.assign(energy_mwh=energy.clip(lower=0)).dropna()


def _options(text: str) -> dict[str, Any]:
    """Those of `gridledger footprint` that say how a file is read."""
    options: dict[str, Any] = {}
    try:
        words = iter(shlex.split(text))
        for word in words:
            name = word.removeprefix("--").replace("-", "_")
            if name in ("day_first", "month_first"):
                options["day_first"] = name == "day_first"
            elif name == "multiplier":
                options[name] = float(next(words))
            elif name in LISTS:
                options[name] = [*options.get(name, []), next(words)]
            elif name in ("unit", "time_zone", *CHOICES):
                options[name] = value = next(words)
                if value not in CHOICES.get(name, [value]):
                    raise ValueError
            else:
                raise ValueError
    except (ValueError, StopIteration):
        raise LoadError(f"The options {quote(text)} are not like --unit Wh --column Use.") from None
    return options


def readings_of(site: Site, zone: ZoneInfo, period: Period, files: Files) -> pd.DataFrame:
    """Those that reach into the period."""
    by_meter: dict[object, pd.DataFrame] = {}
    for file in site.files:
        try:
            by_meter[file] = files.read(site, file, zone)
        except Question as question:
            site.fail(f"{question}\n  Put them in the list's column `options`.", file.row)
        except LoadError as error:
            site.fail(error, file.row)
    for meter in dict.fromkeys(bill.meter for bill in site.bills):
        rows, firsts, lasts, energy, _ = zip(
            *(b for b in site.bills if b.meter == meter), strict=True
        )
        days = pd.DatetimeIndex(firsts).as_unit("us"), pd.DatetimeIndex(lasts).as_unit("us") + DAY
        start, end = (spreading.midnights(one, zone) for one in days)
        by_meter[meter] = pd.DataFrame(
            {"start_utc": start, "end_utc": end, "energy_mwh": energy, "line": rows}
        )
    if not by_meter:
        return pd.DataFrame()
    start, end = spreading.midnights(period.edges, zone)
    # A site's files, and its bills that name no meter, may follow one another.
    unnamed = [one for name, one in by_meter.items() if not (name and isinstance(name, str))]
    named = [[one] for name, one in by_meter.items() if name and isinstance(name, str)]
    meters = [pd.concat(frames) for frames in [unnamed, *named] if frames]
    meters = [one[(one.end_utc > start) & (one.start_utc < end)] for one in meters]
    for readings in meters:
        _list_gaps(site, readings.sort_values("start_utc"), zone, start, end)
    return pd.concat(meters, ignore_index=True)


def _list_gaps(
    site: Site, readings: pd.DataFrame, zone: ZoneInfo, start: pd.Timestamp, end: pd.Timestamp
) -> None:
    reached = pd.DatetimeIndex([start]).append(pd.DatetimeIndex(readings.end_utc.cummax()))
    starts = pd.DatetimeIndex(readings.start_utc).append(pd.DatetimeIndex([end]))
    ends = pd.DatetimeIndex(readings.end_utc).append(pd.DatetimeIndex([end]))

    def span(since: pd.Timestamp, until: pd.Timestamp) -> str:
        since, until = (at.tz_localize("UTC").tz_convert(zone) for at in (since, until))
        if since == since.normalize() and until == until.normalize():
            return f"{since:%Y-%m-%d} to {until.date() - DAY.to_pytimedelta()}"
        return f"{since:%Y-%m-%d %H:%M} to {until:%Y-%m-%d %H:%M}"

    gaps = [(reached[at], starts[at]) for at in (starts > reached).nonzero()[0]]
    repeated = [at for at in (starts < reached).nonzero()[0] if 0 < at < len(readings)]
    overlaps = [(starts[at], min(reached[at], ends[at])) for at in repeated]
    for words, spans in (
        ("Gap, with nothing counted", gaps),
        ("Overlap, with both counted", overlaps),
    ):
        if spans:
            more = [f"and {len(spans) - MOST_LISTED:,} more"] * (
                len(spans) > MOST_LISTED and bool(site.files)
            )
            shown = spans[:MOST_LISTED] if more else spans
            site.warn(f"{words}: {'; '.join([*(span(*one) for one in shown), *more])}.")
