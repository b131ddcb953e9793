"""What a meter's electricity emitted. `accounting` works it out; `statement` and `page` say it."""

from dataclasses import replace
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from duckdb import DuckDBPyConnection

from gridledger import paths
from gridledger.access.provenance import build_due, read_provenance
from gridledger.access.published import read_manifest
from gridledger.errors import UserError
from gridledger.footprint import intensities
from gridledger.footprint.accounting import NO_INTENSITY, footprint
from gridledger.footprint.statement import Statement
from gridledger.places import Places
from loaders.meter import read_meter


def statement_of(
    connection: DuckDBPyConnection,
    db: Path,
    meter_file: Path,
    place_text: str,
    factor_set: str | None = None,
    **reading: Any,
) -> Statement:
    """`connection` is to the published copy. `reading` has the options of `read_meter`."""
    if (manifest := read_manifest(paths.published_folder(db))) is None:
        raise UserError(f"Nothing of {db} is published. Run `gridledger publish`.")
    places = Places.of(connection)
    place = places.find(place_text)
    provenance = read_provenance(connection, db, factor_set)
    own_zone = place.time_zone or intensities.time_zone_of(connection, place.region)
    meter = read_meter(meter_file, default_time_zone=own_zone, **reading)
    # A place may have been in another region at the time.
    first, last = (meter.readings.start_utc.agg(edge).date() for edge in ("min", "max"))
    place = replace(places, on=last).find(place_text)
    if not (place.changed and first <= place.changed[2] <= last):
        place = replace(place, changed=None)
    hours = intensities.of_place(connection, db, place, provenance, meter.readings)
    # A file in UTC says nothing of when the user's days begin.
    zone = ZoneInfo(own_zone) if own_zone and str(meter.zone) == "UTC" else meter.zone
    result = footprint(meter.readings, hours, zone)
    lacking = result.uncovered[result.uncovered.reason == NO_INTENSITY]
    remedy = ""
    if len(lacking) and not provenance.is_simulated:
        first, end = (at.tz_convert(None) for at in (lacking.start.min(), lacking.end.max()))
        remedy = intensities.remedy(connection, db, place.region, first, end)
    return Statement(
        footprint=result,
        meter=meter,
        file_name=meter_file.name,
        place=place,
        region_label=", then ".join(map(places.label, place.regions)),
        zone=zone,
        provenance=provenance,
        remedy=remedy,
        manifest=manifest,
        build_due=build_due(connection),
    )
