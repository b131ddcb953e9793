"""One region at each stage: as reported, as first guessed, and reconciled."""

from datetime import datetime, timedelta

from gridledger import palette
from gridledger.report import plots
from gridledger.report.parts import Section, words
from gridledger.report.scope import HOUR, IN_PERIOD, Scope
from gridledger.report.stage_panels import Window
from gridledger.sql_text import literal

# Single hours can be told apart up to this length. Of a longer period, an excerpt is drawn.
LONGEST_WHOLE = timedelta(days=31)
EXCERPT = timedelta(days=14)
# Only what was reported counts, or the newest hours' guesses would always be the most adjusted.
MOVED = "coalesce(sum(abs(adjustment_mwh)) filter (reported_mwh is not null), 0)"
LAWS = {
    "energy": "Demand + total interchange − generation",
    "fuel": "Sum of fuels − generation",
    "tie": "Sum of ties − total interchange",
}


def section(scope: Scope) -> Section:
    region = scope.region or _most_adjusted(scope)
    start, end = _drawn_hours(scope, region)
    where = f"hour_start_utc >= '{start}' and hour_start_utc < '{end}'"
    values = scope.frame(
        f"""
        select hour_start_utc, region, field, fuel, partner, reported_mwh as reported,
            first_guess_mwh as first_guess, reconciled_mwh as reconciled
        from hourly_values where {where} and $1 in (region, partner)
        """,
        region,
    ).set_index("hour_start_utc")
    own_rows = f"where region = {literal(region)}\n    and {where}"
    imbalances = scope.frame(f"from hourly_imbalances {own_rows}")
    own = values[values.region == region]
    window = Window(start, end, scope.provisional(region), plots.rounding_mwh(own.reconciled))
    stages = ["reported", "first_guess", "reconciled"]

    totals = [
        window.panel(title, own.loc[own.field == field, stages])
        for field, title in scope.totals(region).items()
    ]
    laws = [
        window.panel(title, imbalances.pivot(index="hour_start_utc", columns="stage", values=name))
        for law, title in LAWS.items()
        if imbalances[name := f"{law}_imbalance_mwh"].notna().any()
    ]
    ties = [
        window.panel(
            f"{region} to {partner}",
            rows[stages].assign(
                partner=-values.reported[(values.region == partner) & (values.partner == region)]
            ),
            columns=4 if own.partner.nunique() > 4 else 6,
        )
        for partner, rows in own.groupby("partner")
    ]
    fuels = [
        window.panel(words(fuel), own.loc[own.fuel == fuel, stages], columns=4)
        for fuel in palette.in_fuel_order(own.fuel.dropna())
    ]
    figures = {
        "totals": (totals, "Hourly values, in UTC. Exports are positive."),
        "imbalance before and after": (laws, "Each is zero when the values are consistent."),
        "ties": (ties, "Flow to each neighbour. Exports are positive."),
        "fuels": (
            fuels,
            "Net generation by fuel. Below zero, plants are pumping, charging or idle.",
        ),
    }
    introduction = (
        "Reports are screened, and a first guess stands in for any that is missing or rejected. "
        "Reconciliation then makes the least weighted change that satisfies the physical laws. "
        f"The region here is {scope.label(region)}"
        f"{'' if scope.region else ', the most adjusted of the well-reported regions'}."
    )
    if window.end - window.start < scope.end - scope.start:
        introduction += (
            f" Its most adjusted two weeks are drawn, from {window.start:%Y-%m-%d} to "
            f"{window.end - HOUR:%Y-%m-%d}."
        )
    return Section(
        f"{region} at each stage",
        introduction,
        f"from hourly_values {own_rows};\nfrom hourly_imbalances {own_rows};",
        [
            window.figure(f"{region}: {name}", caption, panels)
            for name, (panels, caption) in figures.items()
            if panels
        ],
        [
            f"{region} has no {name} in these hours."
            for name, (panels, _) in figures.items()
            if not panels
        ],
    )


def _most_adjusted(scope: Scope) -> str:
    """In MWh. A region that hardly reports would have little to show."""
    moved = scope.frame(
        f"""
        select region, round({MOVED}, 3) as moved, count(reported_mwh) as reports
        from hourly_values where {IN_PERIOD} and region in ? group by region
        qualify reports >= max(reports) over () / 4
        order by moved desc, reports desc, region
        """,
        list(scope.regions.index),
    )
    return str(moved.region[0])


def _drawn_hours(scope: Scope, region: str) -> tuple[datetime, datetime]:
    start, end = scope.start, scope.end
    if end - start > LONGEST_WHOLE:
        daily = scope.frame(
            f"""
            select date_trunc('day', hour_start_utc) as day, {MOVED} as moved
            from hourly_values where {IN_PERIOD} and region = ? group by day order by day
            """,
            region,
        ).set_index("day")
        last_day = daily.moved.rolling(EXCERPT).sum().idxmax()
        start = max(last_day + timedelta(days=1) - EXCERPT, start)
        end = min(start + EXCERPT, end)
    return start, end
