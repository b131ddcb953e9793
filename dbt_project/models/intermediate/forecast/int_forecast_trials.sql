-- A 72-hour forecast of carbon intensity from the newest hour, and a backtest from the same hour of
-- each earlier day. The plain forecast is the usual intensity plus fixed shares of two departures
-- from it: the last hour's, and that of the same hour of the last day. Ridge regression on the
-- plain forecast's past errors corrects those shares. A second regression gives the effect of
-- unusual demand. Each forecast learns only from outcomes that were known at its start.

with history as materialized (
    select * from {{ ref('int_forecast_history') }}
),

cases as (
    select
        starts.* exclude (kg_per_mwh, report_band_kg_per_mwh, demand_mwh, forecast_mwh),
        leads.days + 1 as wait_days,
        24 * leads.days + starts.slot + 1 as horizon_hours,
        outcomes.kg_per_mwh as outcome_kg_per_mwh,
        outcomes.demand_mwh / nullif(starts.usual_demand_mwh, 0) - 1 as demand_departure,
        {{ constant('forecast_hour_fade') }} ** horizon_hours as last_weight,
        starts.usual_kg_per_mwh + last_weight * starts.last_departure
        + {{ constant('forecast_day_weight') }} * (1 - last_weight) / (1 + leads.days)
        * starts.same_hour_departure as plain_kg_per_mwh,
        outcome_kg_per_mwh - plain_kg_per_mwh as miss,
    from history as starts
    cross join range(3) as leads (days)
    left join history as outcomes
        on
            starts.region = outcomes.region and starts.slot = outcomes.slot
            and starts.age_days - leads.days - 1 = outcomes.age_days
    where starts.age_days <= {{ constant('forecast_training_days') }}
),

sums as (
    select
        *,
        count(miss) over known as start_count,
        1 + {{ constant('forecast_prior_days') }} / greatest(start_count, 1) as ridge,
        {% for name, first, second in [
            ('last_last', 'last_departure', 'last_departure'),
            ('last_same', 'last_departure', 'same_hour_departure'),
            ('same_same', 'same_hour_departure', 'same_hour_departure'),
            ('last_miss', 'last_departure', 'miss'),
            ('same_miss', 'same_hour_departure', 'miss'),
        ] %}
            coalesce(sum({{ first }} * {{ second }} + 0 * miss) over known, 0) as {{ name }},
        {% endfor %}
    from cases
    window known as ({{ known_starts() }})
),

regressed as (
    select
        *,
        -- Adding 1 keeps a region whose intensity never moves from dividing by 0.
        ridge * last_last + 1 as last_norm,
        ridge * same_same + 1 as same_norm,
        plain_kg_per_mwh + if(start_count < {{ constant('least_forecast_days') }}, 0, (
            last_departure * (same_norm * last_miss - last_same * same_miss)
            + same_hour_departure * (last_norm * same_miss - last_same * last_miss)
        ) / (last_norm * same_norm - last_same ** 2)) as kg_per_mwh,
        outcome_kg_per_mwh - kg_per_mwh as error_kg_per_mwh,
    from sums
)

select
    region,
    age_days,
    horizon_hours,
    start_count,
    usual_demand_mwh,
    coalesce(kg_per_mwh, last_kg_per_mwh) as kg_per_mwh,
    error_kg_per_mwh,
    sum(demand_departure * error_kg_per_mwh) over known
    / nullif(ridge * sum(demand_departure ** 2) over known, 0) as demand_slope,
from regressed
window known as ({{ known_starts() }})
