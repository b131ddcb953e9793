import json
import shutil
from datetime import date

import pytest
from click.testing import CliRunner

from gridledger.errors import UserError
from warehouse.cli import cli
from warehouse.simulation import simulate
from warehouse.stress import baseline, faults, lasting_faults, run_stress
from warehouse.stress.rig import choose_period, rig_for


@pytest.fixture(scope="module")
def real(built_2023):
    period = choose_period(built_2023, None, 10)
    with rig_for(built_2023, period, "robust") as rig:
        baseline.set_reference_values(rig, period, None)
        yield rig, period


def figures(scores):
    return [figure for *_, figure in scores]


def test_sound_values_hardly_move_on_real_data(real):
    demand_percent, fuels_percent, generation_percent, nuclear_mwh, negative_kept_percent = figures(
        baseline.side_effects(real[0])
    )
    assert max(demand_percent, fuels_percent) < 1
    # BPAT's unaccounted energy.
    assert 15 < generation_percent < 30
    assert nuclear_mwh < 50
    assert negative_kept_percent > 90


def test_noisy_demand_is_recovered(real, monkeypatch):
    monkeypatch.setattr(faults, "NOISE_PERCENTS", [20])
    [error_percent] = figures(faults.demand_noise(*real, ["ERCO", "SOCO"], repeats=1))
    assert 0 < error_percent < 0.3


def test_little_of_a_three_day_fault_is_left(real, monkeypatch):
    """In the first two groups of regions that can be spoiled together, which hold most of them."""
    groups = faults._unconnected_groups
    monkeypatch.setattr(faults, "_unconnected_groups", lambda *given: groups(*given)[:2])
    scores = faults.three_day_faults(*real)
    percents = figures(scores)
    assert max(percents[::2]) < 2, percents
    assert all(0 < worst < 75 for worst in percents[1:8:2]), percents


def test_a_lasting_fault_is_mended_in_most_regions(real):
    left = lasting_faults.percent_left(*real, lasting_faults.FAULTS[2])
    assert len(left) > 30 and sum(percent > 10 for percent in left.values()) <= 3, left


def test_a_trial_with_no_fault_gives_what_dbt_built(real):
    rig, period = real
    rig.try_with("2 * value_mwh", period.last(1), traces=True)
    rig.try_with("value_mwh", period, traces=True)
    for mart, clean, keys, column in (
        ("hourly_values", "clean_values", "concat(field, fuel, partner)", "reconciled_mwh"),
        ("hourly_carbon", "clean_carbon", "''", "consumed_kg_per_mwh"),
    ):
        rows = f"select hour_start_utc, region, {keys} as key, coalesce({column}, -1) as value from"
        assert rig.number(f"""
            select max(coalesce(abs(trial.value - clean.value), 'infinity'))
            from ({rows} {mart}) as trial
            full join ({rows} {clean}) as clean using (hour_start_utc, region, key)
        """) < 0.01  # fmt: skip


def test_without_screening_every_report_is_its_own_first_guess(real):
    rig, period = real
    changed = "select count(*) filter (reported_mwh <> first_guess_mwh) from hourly_values"
    rig.try_with("value_mwh", period.last(2))
    assert rig.number(changed) > 0
    rig.rerun(period.last(2), traces=False, screens=False)
    assert rig.number(changed) == 0
    assert rig.number("select count(*) from hourly_values where status = 'reported'") > 20_000


def test_the_newest_day_keeps_its_demand(real, built_2023):
    demand_percent, intensity_percent = figures(faults.late_reports(*real))
    with rig_for(built_2023, real[1], "paper") as paper:
        _, by_paper_percent = figures(faults.late_reports(paper, real[1]))
    assert demand_percent < 1
    assert 0 < intensity_percent < by_paper_percent


def test_a_simulation_is_scored_against_its_truth_and_left_unchanged(
    built_demo, tmp_path, monkeypatch
):
    monkeypatch.setattr(faults, "NOISE_PERCENTS", [20])
    db = tmp_path / "demo.duckdb"
    shutil.copy(built_demo, db)
    simulate(tmp_path, date(2025, 6, 2), 4, 0)
    done = CliRunner().invoke(cli, ["--db", str(db), "stress", "--repeats=1", "--format=json"])
    assert done.exit_code == 0, done.output
    scored = [
        row for row in json.loads(done.stdout) if "truth" in row["test"] or "noise" in row["test"]
    ]
    assert len(scored) == 6
    assert all(0 < row["robust"] < row["paper"] for row in scored), scored
    assert db.read_bytes() == built_demo.read_bytes()


def test_another_simulation_is_not_taken_for_the_truth(built_demo, tmp_path):
    other = simulate(tmp_path, date(2025, 6, 2), 4, seed=1)
    with pytest.raises(UserError, match="not the truth"):
        run_stress(built_demo, truth=other.truth)
