"""Meter readings times hourly intensities. Energy is in MWh and mass in kg."""

from dataclasses import dataclass
from datetime import tzinfo

import numpy as np
import pandas as pd

from gridledger import uncertainty
from gridledger.errors import UserError
from gridledger.footprint import spreading
from gridledger.footprint.intensities import losses

BLANK = "the reading is blank"
NO_INTENSITY = "the warehouse has no intensity"
NO_READING = "the file has no reading"
RATES = ["kg_per_mwh", "is_provisional", "carbon_free_share", "loss_share", *uncertainty.COLUMNS]
EDGES = ["low_kg", "high_kg"]


@dataclass(frozen=True)
class Footprint:
    """What the readings emitted. Months, hours of the day and stretches are in local time.

    `months` and `total` have energy_mwh (all that was read), covered_mwh, uncovered_mwh,
    emitted_kg, flat_kg (at the flat average), provisional_mwh and loss_kg (of the grid's losses,
    which are not in emitted_kg). The masses are of the covered energy only, and null where nothing
    is covered. low_kg and high_kg are the 80% band of emitted_kg, and null if an hour has none.
    `carbon_free_share` and `untraced_share` are of the energy drawn. `hours` are in UTC.
    `uncovered` has start, end, reason, readings, first_line, last_line and energy_mwh.
    """

    months: pd.DataFrame
    total: pd.Series
    flat_kg_per_mwh: float
    kg_per_mwh_by_hour: pd.Series
    uncovered: pd.DataFrame
    exported_mwh: float
    longest_reading: pd.Timedelta
    carbon_free_share: float | None
    untraced_share: float | None
    use_mwh_by_hour: pd.Series
    hours: pd.DataFrame


def footprint(readings: pd.DataFrame, intensities: pd.DataFrame, zone: tzinfo) -> Footprint:
    """`readings` are those of `loaders.meter`, and `intensities` those of `read_intensities`."""
    readings = readings.sort_values("start_utc", ignore_index=True)
    pieces = spreading.pieces(readings, zone, intensities.demand_mwh)
    pieces = pieces.join(intensities.reindex(columns=RATES), on="hour_start_utc")
    pieces["emitted_kg"] = pieces.energy_mwh * pieces.kg_per_mwh
    covered = pieces.emitted_kg.notna()
    if not covered.any():
        raise UserError("No reading is covered: each is blank, or in an hour without an intensity.")

    # The grid's own average over the same hours, so that only the timing of use differs.
    hours = intensities.loc[pieces.hour_start_utc[covered].unique()]
    flat = _average(hours)
    hour_of_day = _local(hours.index.to_series(), zone).dt.hour
    pieces["covered_mwh"] = pieces.energy_mwh.where(covered, 0)
    pieces["uncovered_mwh"] = pieces.energy_mwh.where(~covered, 0)
    pieces["flat_kg"] = pieces.energy_mwh.where(covered) * flat
    pieces["provisional_mwh"] = pieces.covered_mwh.where(pieces.is_provisional.eq(True), 0)
    pieces["loss_kg"] = losses(pieces.emitted_kg, pieces.loss_share)
    # Errors that last do not cancel, so edges add up. An export takes the opposite edge.
    edges = pieces[["low_kg_per_mwh", "high_kg_per_mwh"]].mul(pieces.energy_mwh, axis=0)
    pieces["low_kg"], pieces["high_kg"] = edges.min(axis=1), edges.max(axis=1)
    pieces["lacks_band"] = covered & pieces.low_kg.isna()
    by_hour = pieces.groupby("hour_start_utc")
    amounts = by_hour[["energy_mwh", "emitted_kg"]].sum(min_count=1)
    rates = by_hour[["kg_per_mwh", "carbon_free_share", "is_provisional"]].first()
    bands = by_hour[EDGES].sum(min_count=1).join(by_hour[list(uncertainty.COLUMNS)].first())
    used = amounts.energy_mwh[amounts.emitted_kg.notna()]

    sums = [
        "energy_mwh",
        "covered_mwh",
        "uncovered_mwh",
        "emitted_kg",
        "flat_kg",
        "provisional_mwh",
        "loss_kg",
        *EDGES,
    ]
    month = _local(pieces.start_utc, zone).dt.tz_localize(None).dt.to_period("M")
    months, total = pieces.groupby(month)[sums].sum(min_count=1), pieces[sums].sum(min_count=1)
    months.loc[pieces.lacks_band.groupby(month).any(), EDGES] = np.nan
    if pieces.lacks_band.any():
        total[EDGES] = np.nan
    return Footprint(
        months=months,
        total=total,
        flat_kg_per_mwh=flat,
        kg_per_mwh_by_hour=hours.groupby(hour_of_day).apply(_average),
        uncovered=_uncovered(readings, pieces[~covered], zone),
        exported_mwh=-pieces.covered_mwh.clip(upper=0).sum(),
        longest_reading=(readings.end_utc - readings.start_utc).max(),
        carbon_free_share=_share_of_drawn(pieces, "carbon_free_share"),
        untraced_share=_share_of_drawn(pieces, "untraced_share"),
        use_mwh_by_hour=used.groupby(_local(used.index.to_series(), zone).dt.hour).mean(),
        hours=amounts.join(rates).join(bands).join(intensities.filter(["region"])),
    )


def _share_of_drawn(pieces: pd.DataFrame, share: str) -> float | None:
    drawn = pieces[pieces[share].notna() & (pieces.covered_mwh > 0)]
    return float(np.average(drawn[share], weights=drawn.covered_mwh)) if len(drawn) else None


def _local(times: pd.Series, zone: tzinfo) -> pd.Series:
    return times.dt.tz_localize("UTC").dt.tz_convert(zone)


def _average(hours: pd.DataFrame) -> float:
    """Total mass over total demand."""
    weights = hours.demand_mwh if hours.demand_mwh.sum() > 0 else None
    return float(np.average(hours.kg_per_mwh, weights=weights))


def _uncovered(readings: pd.DataFrame, pieces: pd.DataFrame, zone: tzinfo) -> pd.DataFrame:
    """The stretches that have no emissions figure, each with its reason."""
    between = pd.DataFrame(
        {"start_utc": readings.end_utc.cummax().shift(), "end_utc": readings.start_utc}
    )
    rows = pd.concat(
        [
            pieces.assign(reason=np.where(pieces.energy_mwh.isna(), BLANK, NO_INTENSITY)),
            between[between.end_utc > between.start_utc].assign(reason=NO_READING),
        ]
    ).sort_values("start_utc", ignore_index=True)
    is_new = (rows.reason != rows.reason.shift()) | (rows.start_utc != rows.end_utc.shift())
    stretches = rows.groupby(is_new.cumsum())
    return pd.DataFrame(
        {
            "start": _local(stretches.start_utc.min(), zone),
            "end": _local(stretches.end_utc.max(), zone),
            "reason": stretches.reason.first(),
            "readings": stretches.reading.nunique(),
            "first_line": stretches.line.min().astype("Int64"),
            "last_line": stretches.line.max().astype("Int64"),
            "energy_mwh": stretches.energy_mwh.sum(min_count=1),
        }
    )
