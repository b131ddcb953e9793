"""Meter data, as utilities and devices export it, in three steps.

1. Find the tables: `sheets`, with `green_button` and `reshaping`.
2. Name the columns: `timestamps` for the times, `channels` and `roles` for the readings.
3. Make intervals: `energy`, with `clock`, `intervals` and `counters`.

`plausibility` then refuses readings that cannot be consumption, such as solar production.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

import pandas as pd

from loaders.errors import LoadError
from loaders.meter import channels, energy, plausibility, roles, sheets
from loaders.meter.energy import Options


@dataclass(frozen=True)
class Meter:
    """`readings` has start_utc, end_utc, energy_mwh (NaN if blank) and line, in order of time.

    `notes` say what was assumed or left out, and `zone` is that of the meter's clock.
    `imported_mwh` and `exported_mwh` are both positive, whether or not exports were subtracted.
    """

    readings: pd.DataFrame
    notes: list[str]
    zone: tzinfo
    imported_mwh: float
    exported_mwh: float


def read_meter(
    path: Path | str,
    *,
    column: str | Sequence[str] | None = None,
    exports: str | None = None,
    **options: str | bool | None,
) -> Meter:
    """Read a meter file. `options` are those of `Options`.

    `column` names the readings, which add up if they are several, and `exports` those to subtract.
    """
    settled = Options(**options)  # type: ignore[arg-type]
    wanted = [column] if isinstance(column, str) else list(column or ())
    found = [one for sheet in sheets.read(Path(path)) for one in channels.of_sheet(sheet, wanted)]
    if not found:
        raise LoadError(f"{Path(path).name} has no column of numbers beside its dates.")
    choice = roles.choose(found, wanted, exports)
    used, zone, is_counter = energy.of_channels(choice.used, settled)
    used["energy_mwh"] *= choice.sign
    if not wanted:
        plausibility.check_shape(choice.used[0], used)
        if is_counter:
            plausibility.check_multiplier(choice.used[0], found)
    imported, exported = used.energy_mwh.clip(lower=0).sum(), -used.energy_mwh.clip(upper=0).sum()
    if choice.exports:
        sent, *_ = energy.of_channels(choice.exports, settled, beside_counter=is_counter)
        # Files write an export with either sign.
        sent["energy_mwh"] = -sent.energy_mwh.abs().fillna(0)
        exported -= sent.energy_mwh.sum()
        used = energy.added([used, sent]) if exports else used
    notes = [note for one in choice.used for note in one.sheet.table.notes] + choice.notes
    return Meter(used, list(dict.fromkeys(notes)), zone, float(imported), float(exported) + 0)
