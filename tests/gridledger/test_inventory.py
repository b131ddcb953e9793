import json
import re
import shlex
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from tests import building
from tests.loaders.samples import workbook
from warehouse.cli import cli

ROOT = Path(__file__).parents[2]
HEADER = "site,place,file,start,end,kwh,utility,options\n"
DAY = ("--start", "2025-06-03", "--end", "2025-06-03")


def run(db, *arguments):
    return CliRunner().invoke(cli, ["--db", *map(str, (db, *arguments))], catch_exceptions=False)


@pytest.fixture
def take(built_demo, tmp_path):
    def take(rows, *options, **files):
        for name, text in {"sites": HEADER + rows, **files}.items():
            (tmp_path / f"{name}.csv").write_text(text)
        more = ["--contracts", tmp_path / "contracts.csv"] * ("contracts" in files)
        result = run(
            built_demo, "inventory", tmp_path / "sites.csv", *more, *options, "--format", "json"
        )
        found = json.loads(result.stdout)
        assert result.exit_code == (not found["is_complete"]) == bool(found["problems"])
        return found

    return take


def hours(heading, *kwh):
    rows = (f"2025-06-03 {10 + at}:00,{value}\n" for at, value in enumerate(kwh))
    return f"Start,{heading}\n{''.join(rows)}"


def test_the_example_of_the_docs(built_demo, tmp_path):
    text = (ROOT / "docs/inventory.md").read_text()
    words = shlex.split(re.search(r"^gridledger (inventory .*) -o", text, re.M)[1])
    words = [ROOT / "docs/example/inventory" / word if ".csv" in word else word for word in words]
    total = json.loads(run(built_demo, *words, "--format", "json").stdout)["total"]
    stated = {name: float(value) for name, value in re.findall(r"\| `(\w+)` \| ([\d.]+) \|", text)}
    assert len(stated) == 5 and {name: total[name] for name in stated} == pytest.approx(
        stated, 1e-5
    )
    assert "backfill --start 2023-06-12 --end 2023-06-12" in run(built_demo, *words).stdout


def test_the_case_worked_by_hand(built_2023, shared_data):
    folder = shared_data.parent / "cases" / "inventory"
    lists = (folder / "sites.csv", "--contracts", folder / "contracts.csv")
    total = json.loads(
        run(built_2023, "inventory", *lists, "--year", 2023, "--format", "json").stdout
    )["total"]
    right = {"use_mwh": 10.1, "subregion_co2_kg": 3386.2, "hourly_covered_mwh": 4.8}
    right |= {"contracted_mwh": 7.2, "annual_matched_mwh": 7.2, "hourly_matched_mwh": 1.6}
    assert {name: total[name] for name in right} == pytest.approx(right, 1e-5)


def test_a_bill_follows_demand_and_a_footprint_agrees(take, built_demo, tmp_path):
    total = take("A,60601,,2025-06-03,2025-06-04,2000\n", "--year", 2025)["total"]
    rate = building.one(
        built_demo,
        "select sum(consumed_kg) / sum(demand_mwh) from hourly_emissions where region = 'PJM' "
        "and factor_set = 'egrid' and pollutant = 'co2e' "
        "and hour_start_utc between '2025-06-03 05:00' and '2025-06-05 04:00'",
    )
    assert (total["hourly_co2e_kg"], total["hourly_profiled_mwh"]) == pytest.approx((2 * rate, 2))
    gases = total["hourly_co2_kg"] + 28 * total["hourly_ch4_kg"] + 265 * total["hourly_n2o_kg"]
    assert gases == pytest.approx(2 * rate, 1e-4)
    (tmp_path / "bill.csv").write_text("Start,End,kWh\n2025-06-03,2025-06-04,2000\n")
    options = ("--region", "60601", "--factor-set", "egrid", "--format", "json")
    one = json.loads(run(built_demo, "footprint", tmp_path / "bill.csv", *options).stdout)["total"]
    ours = [total[f"hourly_{name}co2e_kg"] for name in ("", "low_", "high_", "loss_")]
    assert [one[f"{name}_kg"] for name in ("emitted", "low", "high", "loss")] == pytest.approx(ours)


def test_bills_are_cut_by_days_and_gaps_and_overlaps_are_listed(take):
    rows = "A,2139,,2025-03-01,2025-03-20,2000\nA,,,2025-03-19,2025-03-25,700\n"
    found = take(rows, "--start", "2025-03-06", "--end", "2025-03-31")
    assert found["total"]["use_mwh"] == pytest.approx(2.2, 1e-9)
    assert [one["message"].split(": ")[1] for one in found["warnings"]] == [
        "2025-03-26 to 2025-03-31.",
        "2025-03-19 to 2025-03-20.",
    ]
    assert [(one["subregion"], one["egrid_year"]) for one in found["factors"]] == [("NEWE", 2023)]


def test_every_problem_is_reported_by_row_and_its_answer_works(take):
    rows = (
        "A,Atlantis,,2025-06-03,2025-06-03,1\nB,94110,gone.csv\nC,94110,,2025-06-03,soon,1\n"
        "D,94110,bare.csv,,,,,{}\nE,88201,,2025-06-03,2025-06-03,1,{}\nF,94110,,2025-06-03,2025-06-03,5\n"
    )
    found = take(rows.format("", ""), *DAY, bare=hours("Value", 1, 2))
    assert [one["row"] for one in found["problems"]] == [2, 3, 4, 5, 6]
    assert [one["is_complete"] for one in found["sites"]] == [False] * 5 + [True]
    assert any("INCOMPLETE" in one for one in found["cautions"])
    assert "--unit Wh" in found["problems"][3]["message"]
    found = take(rows.format("--unit Wh", "Southwestern Public Service"), *DAY)
    assert [one["row"] for one in found["problems"]] == [2, 3, 4]
    assert found["sites"][4]["subregion"] == "SPSO"


def test_sites_are_pooled_by_region_and_a_mwh_is_matched_once(take, built_demo):
    found = take(
        "A,94110,a.csv\nB,92101,b.csv\n",
        *DAY,
        a=hours("kWh", 1000, 1000, 0),
        b=hours("kWh", 1000, 3000, 0),
        contracts="contract,place,file,fuel\nS,CISO,s.csv,Solar\nG,CISO,g.csv,gas\nW,ERCO,w.csv,wind\n",
        s=hours("Generation (kWh)", 3000, 1000, 500),
        g=hours("Generation (kWh)", 1000, 1000, 0),
        w=hours("Generation (kWh)", 100, 100, 100),
    )
    hour = "where region = 'CISO' and hour_start_utc = '2025-06-03 18:00'"
    clean = building.one(
        built_demo, f"select consumed_carbon_free_share from hourly_clean_shares {hour}"
    )
    rate = building.one(
        built_demo,
        f"select consumed_kg_per_mwh from hourly_emissions {hour} "
        "and factor_set = 'egrid' and pollutant = 'co2e'",
    )
    right = {"annual_matched_mwh": 6, "hourly_matched_mwh": 4, "surplus_mwh": 2.8}
    right |= {"carbon_free_score": (3 + 2 * clean) / 6, "unmatched_co2e_kg": 2 * rate}
    assert {name: found["total"][name] for name in right} == pytest.approx(right)
    twice = take(
        "A,94110,a.csv\n",
        *DAY,
        contracts="contract,place,file,fuel\nS,CISO,s.csv,solar\nT,CISO,s.csv,solar\n",
    )
    assert "counted already" in twice["problems"][0]["message"]


def test_a_workbook_of_portfolio_manager_is_a_list(built_demo, tmp_path):
    heads = ["Property Name", "Portfolio Manager ID"]
    entry = [*heads, "Portfolio Manager Meter ID", "Meter Type", "Start Date", "End Date"]
    months = [datetime(2024, month, 1) for month in (1, 2, 3)]
    (tmp_path / "pm.xlsx").write_bytes(
        workbook(
            Properties=[
                ["My Portfolio"],
                [*heads, "Postal Code"],
                ["Hall", 1, 2139],
                ["Shed", 2, "99501"],
            ],
            Entries=[
                [*entry, "Usage/Quantity", "Usage Units"],
                ["Hall", 1, 11, "Electric - Grid", *months[:2], 3412, "kBtu (thousand Btu)"],
                ["Hall", 1, 11, "Electric - Grid", *months[1:], 2000, "kWh (thousand Watt-hours)"],
                ["Hall", 1, 12, "Natural Gas", *months[:2], 50, "therms"],
                ["Shed", 2, 21, "Electric - Grid", *months[:2], 4, "MWh (million Watt-hours)"],
            ],
        )
    )
    result = run(built_demo, "inventory", tmp_path / "pm.xlsx", "--year", 2024, "--format", "json")
    sites = json.loads(result.stdout)["sites"]
    assert [(one["subregion"], round(one["use_mwh"], 6)) for one in sites] == [
        ("NEWE", 3),
        ("AKGD", 4),
    ]
    assert "Overlap" not in result.stdout


def test_the_workbook_has_sums_and_text_stays_text(take, tmp_path):
    name = "=1+1 <img src=x>"
    for output in ("a.html", "a.xlsx"):
        found = take(f"{name},94110,a.csv\n", *DAY, "-o", tmp_path / output, a=hours("kWh", 5, 7))
    assert (
        "<img" not in (page := (tmp_path / "a.html").read_text()) and found["data_version"] in page
    )
    book, values = (
        openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=one) for one in (False, True)
    )
    assert (book["Months"]["A2"].value, book["Months"]["A2"].data_type) == (name, "s")
    assert dict(book["Summary"].values)["subregion_co2_kg"] == "=SUM(Months!F:F)"
    assert (book["Months"]["F1"].value, book["Months"]["F2"].value) == (
        "subregion_co2_kg",
        "=D2*Factors!D2",
    )
    assert book["Factors"]["D1"].value == "co2_kg_per_mwh"
    assert dict(values["Summary"].values)["use_mwh"] == pytest.approx(0.012)
    assert [row[:2] for row in book["Inputs"].values][2] == ("a.csv", found["inputs"][1]["sha256"])


def test_output_that_is_not_by_the_hour_matches_no_hour(take):
    found = take(
        "A,60601,a.csv,,,,,\n",
        *DAY,
        a=hours("kWh", 5, 5),
        sun="Start,End,kWh\n2025-06-03 06:00,2025-06-03 18:00,2400\n",
        contracts="contract,place,file,fuel\nSun,60601,sun.csv,solar\n",
    )
    total = found["total"]
    assert (total["annual_matched_mwh"], total["hourly_matched_mwh"]) == (pytest.approx(0.01), 0)
    assert total["contracted_mwh"] == total["surplus_mwh"] == pytest.approx(2.4)
    assert "matched in no hour" in str(found["warnings"])


def test_what_could_change_a_figure_is_a_problem_or_a_warning(take):
    bill = "2025-06-03,2025-06-03,10"
    found = take(
        "",
        *DAY,
        sites=f"site,place,start,end,kwh,unit\nA,60601,{bill},MWh\nB,Chicago,{bill},kWh\n"
        f'C,"10001 Main Street, Houston, TX",{bill},\nD,"10115 Berlin, Germany",{bill},\n'
        f'E,"60601 Chicago, Illinois",{bill},\nTotal,,,,50,\n',
    )
    assert [one["name"] for one in found["problems"]] == ["A", "C", "D"]
    assert [one["name"] for one in found["warnings"] if "Chicago" in one["message"]] == ["B"]
