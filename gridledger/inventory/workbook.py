"""An inventory as a workbook for an auditor. Totals are formulas, and text is never one."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

import pandas as pd
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name

from gridledger.access import citation
from gridledger.inventory import text
from gridledger.inventory.records import AMOUNTS, GASES, Inventory

MONTH_KEYS = ["site", "month", "subregion"]
SITE_KEYS = ["site", "place", "region", "subregion", "time_zone", "is_complete", "is_profiled"]
WIDEST_COLUMN = 100


class Formula(NamedTuple):
    """With its value, for readers that do not calculate."""

    text: str
    value: float


def content(inventory: Inventory, snapshot: str | None = None) -> bytes:
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties(
            {"created": datetime.fromisoformat(inventory.manifest["published_at_utc"])}
        )
        _sheet(
            book,
            "Summary",
            [f"Location-based Scope 2, {inventory.period}", ""],
            _summary(inventory, snapshot),
        )
        _sheet(book, "Sites", SITE_KEYS + AMOUNTS, _sites(inventory))
        _sheet(book, "Months", MONTH_KEYS + AMOUNTS, _months(inventory))
        _sheet(book, "Factors", list(inventory.factors), inventory.factors.itertuples(index=False))
        if matching := inventory.matching:
            for name, rows in (("Matching", matching.regions), ("Contracts", matching.contracts)):
                _sheet(
                    book, name, list(rows[0]) if rows else [], (list(row.values()) for row in rows)
                )
        remarks = [("problem", *one) for one in inventory.problems]
        remarks += [("warning", *one) for one in inventory.warnings]
        _sheet(book, "Problems", ["kind", "file", "row", "name", "message"], remarks)
        _sheet(
            book, "Inputs", ["file", "sha256", "how it was read", "description"], inventory.inputs
        )
        _sheet(book, "Assumptions", ["assumption"], zip(text.assumptions(inventory)))
    return file.getvalue()


def _summary(inventory: Inventory, snapshot: str | None) -> Iterable[Sequence[object]]:
    yield from zip(text.cautions(inventory))
    for at, name in enumerate(AMOUNTS, len(MONTH_KEYS)):
        yield name, Formula(f"=SUM(Months!{_whole(at)})", inventory.total[name])
    if matching := inventory.matching:
        summed = list(matching.regions[0]) if matching.regions else []
        for name, value in matching.total.items():
            if name in summed[2:]:
                yield name, Formula(f"=SUM(Matching!{_whole(summed.index(name))})", value or 0)
            elif name != "use_mwh":
                yield name, value
    yield (
        "Hourly factors",
        "The set egrid: EPA's rates for each region's plants, traced by the hour",
    )
    yield "Method", inventory.provenance.method
    yield "Data version", citation.data_version(inventory.manifest)
    yield from [("Snapshot", snapshot)] * bool(snapshot)
    yield "To cite", citation.cite(inventory.manifest)


def _whole(column: int) -> str:
    return f"{xl_col_to_name(column)}:{xl_col_to_name(column)}"


def _sites(inventory: Inventory) -> Iterable[Sequence[object]]:
    counts, last = inventory.months.site.value_counts().to_dict(), 1
    for site in inventory.sites.to_dict("records"):
        first, last = last + 1, last + counts.get(site["site"], 0)
        letters = map(xl_col_to_name, range(len(MONTH_KEYS), len(MONTH_KEYS) + len(AMOUNTS)))
        sums = (
            Formula(f"=SUM(Months!{letter}{first}:{letter}{last})", site[name])
            for name, letter in zip(AMOUNTS, letters, strict=True)
        )
        yield [*(site[name] for name in SITE_KEYS), *sums]


def _months(inventory: Inventory) -> Iterable[Sequence[object]]:
    factors = inventory.factors
    rows = {
        key: row for row, key in enumerate(zip(factors.subregion, factors.year, strict=True), 2)
    }
    letters = {gas: xl_col_to_name(list(factors).index(f"{gas}_kg_per_mwh")) for gas in GASES}
    use = xl_col_to_name(len(MONTH_KEYS))
    for row, month in enumerate(inventory.months.to_dict("records"), 2):
        for gas in GASES if (at := rows.get((month["subregion"], month["year"]))) else ():
            name = f"subregion_{gas}_kg"
            month[name] = Formula(f"={use}{row}*Factors!{letters[gas]}{at}", month[name])
        yield [month[name] for name in MONTH_KEYS + AMOUNTS]


def _sheet(book: Workbook, name: str, header: list[str], rows: Iterable[Sequence[object]]) -> None:
    sheet = book.add_worksheet(name)
    number, wrapped = (
        book.add_format({"num_format": "#,##0.000"}),
        book.add_format({"text_wrap": True, "valign": "top"}),
    )
    sheet.write_row(0, 0, header, book.add_format({"bold": True}))
    sheet.freeze_panes(1, 0)
    widths = [max(len(one), 14) for one in header]
    for row, cells in enumerate(rows, 1):
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                sheet.write_string(row, column, cell[:32_000], wrapped)
                widths[column] = max(widths[column], len(cell))
            elif isinstance(cell, Formula):
                if pd.notna(cell.value):
                    sheet.write_formula(row, column, cell.text, number, cell.value)
            elif pd.notna(cell):
                sheet.write(row, column, cell, number if isinstance(cell, float) else None)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, min(width + 2, WIDEST_COLUMN))
