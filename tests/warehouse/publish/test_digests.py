import json

import duckdb
import pytest

from gridledger.access.published import read_manifest
from loaders.landing import land
from tests import building
from warehouse import store
from warehouse.publish import parts, publish
from warehouse.publish.digests import part_digest

VALUES = """
    select
        timestamp '2024-01-01' + to_hours(hour) as hour_start_utc,
        'R' || number as region,
        'demand' as field,
        null::varchar as fuel,
        null::varchar as partner,
        'reported' as status,
        (1000 + hour)::double as reported_mwh,
        (1000.5 + hour)::double as reconciled_mwh,
        hour,
    from range(744) as hours(hour), range(20) as regions(number)
"""
ONE = "(region = 'R3' and hour = 5)::integer"
OTHER_HOUR = "(region = 'R3' and hour = 6)::integer"
OTHER_REGION = "(region = 'R4' and hour = 5)::integer"
# Cited versions must keep their meaning, so this never changes.
DIGEST = "ec1545b76dff95a5"


def digest(folder, replaced):
    file = folder / "part.parquet"
    with duckdb.connect() as connection:
        connection.execute(
            f"copy (select * replace ({replaced}) from ({VALUES}) order by hash(hour, region)) "
            f"to '{file}'"
        )
        return part_digest(connection, "hourly_values", file)


@pytest.mark.parametrize("noise", ["0", "1e-7 * (hash(hour, region) % 21 / 10 - 1)"])
def test_rounding_changes_no_digest_even_at_a_half(tmp_path, noise):
    assert digest(tmp_path, f"reconciled_mwh + {noise} as reconciled_mwh") == DIGEST


@pytest.mark.parametrize(
    "replaced",
    [
        f"reconciled_mwh + {ONE} as reconciled_mwh",
        f"reconciled_mwh + 5 * ({ONE} - {OTHER_HOUR}) as reconciled_mwh",
        f"reconciled_mwh + 5 * ({ONE} - {OTHER_REGION}) as reconciled_mwh",
        f"reported_mwh + 0.001 * {ONE} as reported_mwh",
        f"if({ONE} = 1, null, reconciled_mwh) as reconciled_mwh",
        f"if({ONE} = 1, 'outlier', status) as status",
    ],
)
def test_a_change_of_one_or_two_values_gives_another_digest(tmp_path, replaced):
    assert digest(tmp_path, replaced) != DIGEST


def test_the_version_is_the_same_for_other_loads_ids_builds_and_solvers(after, tmp_path):
    stepwise = building.copied(after, tmp_path)
    whole = building.started(tmp_path / "whole.duckdb", solver="highs")
    file = tmp_path / "reports.parquet"
    building.rows(after, f"copy (from report_history where is_current) to '{file}'")
    with store.writing(whole) as connection:
        for region in ("CISO", "BPAT", "AZPS"):
            columns = "hour_start_utc, region, field, fuel, partner, value_mwh"
            reports = f"select {columns} from '{file}' where region = '{region}'"
            land(connection, reports, region, "long")
    building.built(whole)
    assert building.rows(whole, "from raw.series") != building.rows(after, "from raw.series")
    first, second = (read_manifest(publish(db).folder) for db in (stepwise, whole))
    assert (first["data_version"], first["code"]) == (second["data_version"], second["code"])


def test_a_part_is_digested_once_even_if_an_earlier_release_wrote_it(published_db, monkeypatch):
    folder = published_db.with_suffix(".published")
    manifest, digested = read_manifest(folder), []
    version = manifest.pop("data_version")
    del manifest["tables"]["hourly_values"][0]["digest"]
    (folder / "manifest.json").write_text(json.dumps(manifest))

    def counting(connection, mart, file):
        digested.append(file.name[:21])
        return part_digest(connection, mart, file)

    monkeypatch.setattr(parts, "part_digest", counting)
    assert publish(published_db).written_months == []
    assert digested == ["hourly_values.2023-11"]
    assert read_manifest(folder)["data_version"] == version
