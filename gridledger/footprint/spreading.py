"""Readings cut into hours. A footprint and an inventory both count by these pieces."""

from datetime import tzinfo

import numpy as np
import pandas as pd

# A reading this long is a bill. It is cut by days, and follows the region's demand within them.
SHORTEST_BILL = pd.Timedelta(hours=26)


def midnights(days: pd.DatetimeIndex, zone: tzinfo) -> pd.DatetimeIndex:
    """When those days begin, in UTC."""
    is_first = np.ones(len(days), bool)
    return days.tz_localize(zone, ambiguous=is_first, nonexistent="shift_forward").tz_convert(None)


def pieces(
    readings: pd.DataFrame, zone: tzinfo, demand_mwh: pd.Series, *cut_days: pd.Timestamp
) -> pd.DataFrame:
    """The readings cut at each hour, local month and `cut_days`. `demand_mwh` is by hour."""
    starts, ends = readings.start_utc.to_numpy(), readings.end_utc.to_numpy()
    first, last = pd.Timestamp(starts.min()).floor("h"), pd.Timestamp(ends.max()).ceil("h")
    months = pd.date_range(first.normalize(), last + pd.Timedelta(days=1), freq="MS")
    cuts = midnights(months.union(pd.DatetimeIndex(cut_days)), zone)
    edges = pd.date_range(first, last, freq="h").union(cuts).to_numpy()

    opening = np.searchsorted(edges, starts, side="right") - 1
    counts = np.searchsorted(edges, ends, side="left") - opening
    reading = np.repeat(np.arange(len(readings)), counts)
    edge = opening[reading] + np.arange(len(reading)) - (counts.cumsum() - counts)[reading]
    since = np.maximum(starts[reading], edges[edge])
    until = np.minimum(ends[reading], edges[edge + 1])
    hours = pd.DatetimeIndex(since).floor("h")
    share = (until - since) / (ends - starts)[reading]
    is_bill = (ends - starts >= SHORTEST_BILL)[reading]
    if is_bill.any():
        _, part = np.unique(
            reading * (len(cuts) + 1) + cuts.searchsorted(since, "right"), False, True
        )
        on_clock = [
            pd.DatetimeIndex(at, tz="UTC").tz_convert(zone).tz_localize(None)
            for at in (since, until)
        ]
        length = (on_clock[1] - on_clock[0]).total_seconds().to_numpy()
        by_days = (
            np.bincount(part, length)[part] / np.maximum(np.bincount(reading, length), 1)[reading]
        )
        weights = share * _relative(demand_mwh.reindex(hours).to_numpy(float), part)
        share = np.where(is_bill, by_days * weights / np.bincount(part, weights)[part], share)
    return pd.DataFrame(
        {
            "hour_start_utc": hours,
            "start_utc": since,
            "end_utc": until,
            "energy_mwh": readings.energy_mwh.to_numpy()[reading] * share,
            "is_profiled": is_bill,
            "reading": reading,
            "line": readings.line.to_numpy()[reading],
        }
    )


def _relative(demand_mwh: np.ndarray, part: np.ndarray) -> np.ndarray:
    """Over the mean of its part. An hour of unknown demand is an average one."""
    is_known = demand_mwh > 0
    means = np.bincount(part, np.where(is_known, demand_mwh, 0)) / np.bincount(part, is_known).clip(
        1
    )
    return np.divide(demand_mwh, means[part], out=np.ones(len(part)), where=is_known)
