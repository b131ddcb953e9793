"""The marts clear the last digits of a result, and move it no further than the docs say."""

import pytest

from tests import building
from tests.building import one

INTENSITIES = "intermediate.int_intensities inner join intermediate.int_series using (region_id)"
# The stored figure, the mart's, the rows that pair them, and the most by which they may differ.
PAIRS = {
    "energy": (
        "stored.reconciled_mwh",
        "mart.reconciled_mwh",
        """(from intermediate.int_solutions inner join intermediate.int_series using (series_id))
        as stored inner join hourly_values as mart using (hour_start_utc, region)
        where (stored.field::varchar, stored.fuel, stored.partner)
            is not distinct from (mart.field, mart.fuel, mart.partner)""",
        4e-6,
    ),
    "mass": (
        "stored.produced_kg",
        "mart.produced_kg",
        f"""(from {INTENSITIES} where series_id = region_id) as stored
        inner join hourly_emissions as mart
            using (hour_start_utc, region, factor_set, pollutant)""",
        0.004,
    ),
}


@pytest.mark.parametrize("kind", PAIRS)
def test_real_figures_lose_only_their_last_digits(built_2023, kind):
    stored, shown, rows, most = PAIRS[kind]
    moved, moved_share, long_share = one(
        built_2023,
        f"""
        select
            max(abs({shown} - {stored})),
            max(abs({shown} / nullif({stored}, 0) - 1)),
            avg((({shown} * 2 ** (40 - ceil(log2(abs({shown}) + 1e-9)))) % 1 <> 0)::integer)
        from {rows}
        """,
    )
    assert 0 < moved < most and moved_share < 4e-9
    assert long_share < 0.02


def test_a_figure_of_three_decimals_stays_as_it_is(built_2023, tmp_path):
    db = building.copied(built_2023, tmp_path)
    building.execute(db, "update intermediate.int_solutions set reconciled_mwh = 865.123")
    assert one(db, "select distinct reconciled_mwh from hourly_values") == 865.123
