"""The tables in which EIA's reports come, each as a description for `tables.py` to read."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Layout:
    """Each tuple holds the names that one column may have. Case and punctuation do not count.

    A row has a column for each measure, unless `value` is there with a `partner`, `fuel` or `type`.
    """

    format: str
    title: str
    region: tuple[str, ...]
    # Whether each stamp ends its hour.
    stamps: Mapping[str, bool]
    partner: tuple[str, ...] = ()
    fuel: tuple[str, ...] = ()
    type: tuple[str, ...] = ()
    value: tuple[str, ...] = ()
    # Columns that a file with no partner column always has.
    required: tuple[str, ...] = ()
    # Columns that only its daily form has.
    of_days: tuple[str, ...] = ()
    # Its stamps are not UTC, so each must name its zone.
    is_local: bool = False
    # A column that is named after a region is the tie with it, or that region's own measure.
    has_region_columns: bool = False
    # If not, the load says how it read each column.
    is_confirmed: bool = False


SIX_MONTH = Layout(
    "six_month",
    "a six-month file",
    region=("Balancing Authority",),
    stamps={"UTC Time at End of Hour": True},
    partner=("Directly Interconnected Balancing Authority",),
    value=("Interchange (MW)",),
    required=("Demand (MW)", "Net Generation (MW)", "Total Interchange (MW)"),
    is_confirmed=True,
)
API_ROWS = Layout(
    "eia_api",
    "rows of EIA's API",
    region=("respondent", "fromba"),
    stamps={"period": True},
    partner=("toba",),
    fuel=("fueltype",),
    type=("type",),
    value=("value",),
    of_days=("timezone",),
    is_confirmed=True,
)
CHART = Layout(
    "eia_chart",
    "a chart's download from the Grid Monitor",
    region=("BA Code", "Region Code"),
    stamps={"Timestamp (Hour Ending)": True},
    is_local=True,
    has_region_columns=True,
)
WORKBOOK = Layout(
    "eia_workbook",
    "a region's workbook from the Grid Monitor",
    region=("BA",),
    stamps={"UTC time": True},
    has_region_columns=True,
)
GRIDSTATUS = Layout(
    "eia_gridstatus",
    "a frame of gridstatus",
    region=("Respondent", "From BA", "BA", "Area Id"),
    stamps={"Interval Start": False, "Interval End": True},
    partner=("To BA",),
    value=("MW",),
    has_region_columns=True,
)
PUDL = Layout(
    "eia_pudl",
    "a table of PUDL",
    region=("balancing_authority_code_eia",),
    stamps={"datetime_utc": True},
    partner=("balancing_authority_code_adjacent_eia",),
    fuel=("generation_energy_source",),
    value=("interchange_reported_mwh", "net_generation_reported_mwh"),
)
LAYOUTS = (SIX_MONTH, API_ROWS, CHART, WORKBOOK, GRIDSTATUS, PUDL)
