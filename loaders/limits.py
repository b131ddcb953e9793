"""What a file may not exceed. Each limit is well above real use."""

from datetime import datetime

from loaders.errors import LoadError

MEBIBYTE = 2**20
GIBIBYTE = 2**30

# A six-month file has 100 MB, and EBA.zip unpacks to several GB.
TABLE_BYTES = 2 * GIBIBYTE
BULK_BYTES = 32 * GIBIBYTE
# JSON and XML replies are parsed whole.
DOCUMENT_BYTES = 256 * MEBIBYTE
# EIA's largest workbook has 98 MB, and about 10 million cells in its sheet of hours.
WORKBOOK_BYTES = 2 * GIBIBYTE
SHEET_CELLS = 30_000_000
# PUDL's table of fuels has 640 million cells. Reports are read in pieces, and other tables whole.
PARQUET_BYTES = 8 * GIBIBYTE
PARQUET_CELLS = 4_000_000_000
WHOLE_PARQUET_CELLS = 500_000_000
# Real reports pack about 10 to 1. Small files may pack better.
PACKING_RATIO = 200
FREELY_UNPACKED_BYTES = 64 * MEBIBYTE
ARCHIVE_MEMBERS = 10_000
ARCHIVE_DEPTH = 2

# A row of the wide format has 5 kB, and a series in EBA.zip 3 MB.
LINE_BYTES = MEBIBYTE
BULK_LINE_BYTES = 64 * MEBIBYTE
COLUMNS = 16_384
TITLE_LINES = 50
CODE_CHARACTERS = 64
SERIES = 100_000
# ENTSO-E's API gives at most a year.
PERIOD_DAYS = 400
# A year of one area's generation has 1.5 million.
DOCUMENT_QUARTER_HOURS = 10_000_000
# Overrides, regions, weather and meter readings are read row by row.
SMALL_TABLE_ROWS = 2_000_000

FIRST_YEAR = 1970
LAST_YEAR = 2099
SPAN_YEARS = 50


def size(count: int) -> str:
    return f"{count // GIBIBYTE} GiB" if count >= GIBIBYTE else f"{count // MEBIBYTE} MiB"


def check_span(source: str, first: datetime, last: datetime) -> None:
    """Refuse dates that can only be mistyped."""
    if first.year < FIRST_YEAR or last.year > LAST_YEAR or last.year - first.year > SPAN_YEARS:
        raise LoadError(
            f"{source}: its dates run from {first.date()} to {last.date()}. The limit is a span "
            f"of {SPAN_YEARS} years, between {FIRST_YEAR} and {LAST_YEAR}. Is a year mistyped?"
        )
