"""A footprint as text for a person, as JSON, or as its hours in CSV."""

import io
import json
from dataclasses import asdict, dataclass
from datetime import tzinfo
from typing import Any

import pandas as pd
from rich import box
from rich.console import Console
from rich.table import Table

from gridledger import uncertainty
from gridledger.access import citation
from gridledger.access.provenance import Provenance
from gridledger.access.published import Manifest
from gridledger.footprint import how_read
from gridledger.footprint.accounting import EDGES, Footprint
from gridledger.footprint.spreading import SHORTEST_BILL
from gridledger.places import Place
from gridledger.spreadsheet import write_csv
from loaders.meter import Meter

CLEANEST_HOURS = 3
MOST_STRETCHES = 10
# From this total on, the statement is in MWh and tonnes.
LARGE_MWH = 1000


@dataclass(frozen=True)
class Statement:
    """`remedy` says how to get the intensities that the warehouse lacks."""

    footprint: Footprint
    meter: Meter
    file_name: str
    place: Place
    region_label: str
    zone: tzinfo
    provenance: Provenance
    remedy: str
    manifest: Manifest
    build_due: str | None

    @property
    def data_version(self) -> str:
        return citation.data_version(self.manifest)

    @property
    def citation(self) -> str:
        return citation.cite(self.manifest)

    @property
    def untraced_warning(self) -> str | None:
        return uncertainty.untraced_warning(self.footprint.untraced_share)

    @property
    def band_caveat(self) -> str | None:
        if self.footprint.hours.low_kg.isna().all():
            return None
        return f"{uncertainty.BAND_CAVEAT} A total's band is the sum of its hours' edges."

    @property
    def coverage(self) -> str:
        """What to say if no stretch is uncovered."""
        if self.meter.doubts:
            return "The readings that were taken are covered, but see what to check, above."
        return "Every reading is covered."

    @property
    def scope(self) -> str:
        if self.provenance.factor_set == "egrid":
            return "This is a location-based Scope 2 figure, from hourly consumption-based rates."
        return "For a location-based Scope 2 figure, use the factor set egrid."

    def as_json(self) -> str:
        result = self.footprint
        months = result.months.rename(index=str).rename_axis("month").reset_index()
        uncovered = result.uncovered.assign(
            **{
                edge: result.uncovered[edge].map(pd.Timestamp.isoformat)
                for edge in ("start", "end")
            }
        )
        by_hour = result.kg_per_mwh_by_hour.rename_axis("hour").reset_index(name="kg_per_mwh")
        content = {
            "region": self.place.region,
            "time_zone": str(self.zone),
            "first_hour_start_utc": f"{result.hours.index[0]:%Y-%m-%dT%H:%M:%SZ}",
            **asdict(self.provenance),
            "data_version": self.data_version,
            "citation": self.citation,
            "build_due": self.build_due,
            "total": {
                **_records(result.total.to_frame().T)[0],
                "imported_mwh": self.meter.imported_mwh,
                "exported_mwh": self.meter.exported_mwh,
                "carbon_free_share": result.carbon_free_share,
                "untraced_share": result.untraced_share,
            },
            "flat_kg_per_mwh": result.flat_kg_per_mwh,
            "months": _records(months),
            "cleanest_hours": _records(by_hour.sort_values("kg_per_mwh")),
            "uncovered": _records(uncovered),
            "reading": how_read.as_dict(self.meter, self.zone),
            "notes": [*self.all_notes(), *filter(None, [self.untraced_warning, self.band_caveat])],
        }
        return json.dumps(content, indent=2)

    def as_csv(self) -> str:
        hours = self.footprint.hours
        local = hours.index.tz_localize("UTC").tz_convert(self.zone).map(pd.Timestamp.isoformat)
        # Columns keep their places, so the newer ones come last.
        bands = hours[[*EDGES, *uncertainty.COLUMNS]]
        rows = (
            hours.drop(columns=[*bands.columns, "region"])
            .assign(
                hour_start_local=local,
                region=hours.region.fillna(self.place.region),
                factor_set=self.provenance.factor_set,
                pollutant=self.provenance.pollutant,
                is_simulated=self.provenance.is_simulated,
            )
            .join(bands)
            .assign(method=self.provenance.method, data_version=self.data_version)
            .set_axis(hours.index.strftime("%Y-%m-%dT%H:%M:%SZ"))
            .reset_index()
        )
        text = io.StringIO()
        cells = rows.astype(object).where(rows.notna(), None)
        write_csv(text, list(rows.columns), cells.itertuples(index=False))
        return text.getvalue()

    def show(self) -> None:
        console = Console(markup=False, highlight=False, emoji=False)
        if self.provenance.is_simulated:
            console.print("SIMULATED grid data: this is not a real footprint.\n", style="bold")
        if self.build_due:
            console.print(f"{self.build_due}\n", style="bold", soft_wrap=True)
        console.print("\n".join([*how_read.lines(self.meter, self.zone), ""]), soft_wrap=True)
        for doubt in self.meter.doubts:
            console.print(f"Check: {doubt}\n", style="bold", soft_wrap=True)
        console.print(self._answer(), soft_wrap=True)
        console.print(self._table())
        notes = [f"Note: {note}" for note in self.all_notes()]
        paragraphs = [self._hours(), self._uncovered(), notes, [f"To cite: {self.citation}"]]
        console.print(
            "\n\n".join("\n".join(lines) for lines in paragraphs if lines), soft_wrap=True
        )

    @property
    def _is_large(self) -> bool:
        return bool(abs(self.footprint.total.energy_mwh) >= LARGE_MWH)

    def energy(self, mwh: float) -> str:
        return _amount(mwh, "MWh") if self._is_large else _amount(mwh * 1000, "kWh")

    def mass(self, kg: float) -> str:
        return _amount(kg / 1000, "t") if self._is_large else _amount(kg, "kg")

    def band(self, row: pd.Series) -> str:
        """Of a month or the total. Empty if it has none."""
        return (
            f"{self.mass(row.low_kg)} to {self.mass(row.high_kg)}" if pd.notna(row.low_kg) else ""
        )

    def _answer(self) -> str:
        result, total = self.footprint, self.footprint.total
        band = self.band(total) and f"80% band: {self.band(total)}. {self.band_caveat}"
        how_sure = "".join(f"{line}\n" for line in (band, self.untraced_warning) if line)
        text = (
            f"{self.energy(total.covered_mwh)} in {' and '.join(self.place.regions)} emitted "
            f"{self.mass(total.emitted_kg)} {self.provenance.carbon}, hour by hour "
            f"(factors: {self.provenance.factor_set}).\n{how_sure}"
            f"A flat average of {result.flat_kg_per_mwh:,.1f} kg/MWh would give "
            f"{self.mass(total.flat_kg)}."
        )
        if result.carbon_free_share is not None:
            text += f"\n{result.carbon_free_share:.0%} of what was drawn was carbon-free."
        if pd.notna(total.loss_kg):
            text += f"\nLosses in the grid add {self.mass(total.loss_kg)}, outside the total."
        text += f"\n{self.scope}"
        if len(result.uncovered):
            text += "\nThis is not the whole footprint: see what is not covered, below."
        return text

    def _table(self) -> Table:
        result = self.footprint
        table = Table("Month", box=box.SIMPLE_HEAD)
        for header in ("Covered", "Emitted", "At flat average", "Difference", "Not covered"):
            table.add_column(header, justify="right", overflow="fold")
        for month, row in [*result.months.iterrows(), ("Total", result.total)]:
            table.add_row(
                f"{month}{'*' if row.provisional_mwh else ''}",
                self.energy(row.covered_mwh),
                self.mass(row.emitted_kg),
                self.mass(row.flat_kg),
                f"{row.emitted_kg / row.flat_kg - 1:+z.1%}" if row.flat_kg > 0 else "",
                self.energy(row.uncovered_mwh) if row.uncovered_mwh else "",
                style="bold" if row is result.total else None,
            )
        return table

    def _hours(self) -> list[str]:
        ranked = self.footprint.kg_per_mwh_by_hour.sort_values(kind="stable")
        lines = [
            f"{hour:02}:00-{hour + 1:02}:00  {value:,.0f} kg/MWh" for hour, value in ranked.items()
        ]
        return [
            f"Cleanest hours of the day ({self.zone} time):",
            *(f"  {line}" for line in lines[:CLEANEST_HOURS]),
            *(f"Dirtiest: {line}" for line in lines[CLEANEST_HOURS:][-1:]),
        ]

    def _uncovered(self) -> list[str]:
        stretches = self.footprint.uncovered
        if stretches.empty:
            return [self.coverage]
        lines = ["Not covered, so in none of the emissions above:"]
        for stretch in stretches.head(MOST_STRETCHES).itertuples():
            details = []
            if stretch.readings == 1:
                details.append(f"line {stretch.first_line}")
            elif stretch.readings:
                details.append(f"{stretch.readings:,} readings")
                details.append(f"lines {stretch.first_line} to {stretch.last_line}")
            if pd.notna(stretch.energy_mwh):
                details.append(self.energy(stretch.energy_mwh))
            where = f" ({', '.join(details)})" if details else ""
            lines.append(
                f"  {stretch.start:%Y-%m-%d %H:%M} to {stretch.end:%Y-%m-%d %H:%M}: "
                f"{stretch.reason}{where}"
            )
        if more := len(stretches[MOST_STRETCHES:]):
            lines.append(f"  and {more:,} more stretches, which --format json lists")
        return lines

    def all_notes(self) -> list[str]:
        result, notes = self.footprint, list(self.meter.notes)
        if result.longest_reading >= SHORTEST_BILL:
            notes.append(
                "This figure is profiled: bills are spread over hours by the region's demand."
            )
        elif result.longest_reading > pd.Timedelta(hours=1):
            notes.append("A reading longer than an hour is spread evenly over its hours.")
        if result.exported_mwh:
            notes.append(
                f"Negative readings ({self.energy(result.exported_mwh)}) are taken as exports, "
                "and subtracted at their hour's intensity."
            )
        if result.total.provisional_mwh:
            notes.append(
                f"{self.energy(result.total.provisional_mwh)} falls in provisional hours (*), "
                "whose intensity will change as reports arrive."
            )
        if self.remedy:
            notes.append(f"The warehouse lacks some of the file's hours. {self.remedy}")
        return notes


def _amount(value: float, unit: str) -> str:
    if pd.isna(value):
        return "unknown"
    return f"{value:,.1f} {unit}" if abs(value) >= 10 else f"{value:z.3g} {unit}"


def _records(frame: pd.DataFrame) -> list[dict[str, Any]]:
    return json.loads(frame.to_json(orient="records", date_format="iso", double_precision=15))
