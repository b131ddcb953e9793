-- How far each region's intensity may be off through its own reports, as a standard deviation.
-- A value that is off by some MWh moves the intensity by as much as its own rate differs from it.
-- Errors of fuels and ties add up, as one makes up for another. The other causes are independent.

{{ config(meta={'once_per_batch': true}) }}

with chosen as (
    {{ chosen_carbon() }}
),

intensities as materialized (
    select * from {{ ref('int_intensities') }}
    semi join chosen using (factor_set, pollutant)
    where
        {{ near_batch('hour_start_utc', 0) }} and {{ may_be_chosen_carbon() }}
        and consumed_kg_per_mwh is not null
),

factors as (
    select * from {{ ref('int_series_factors') }}
    semi join chosen using (measure_id)
),

unknown as (
    select coalesce(max(factors.kg_per_mwh), 0) as unknown_kg_per_mwh
    from {{ ref('int_factors') }} as factors
    semi join chosen using (measure_id)
    inner join {{ ref('shipped_fuels') }} as fuels using (fuel)
    where fuels.stands_for_unknown and factors.region is null
),

-- How much each series has lately changed from one day to the next, as a share of its size.
changes as (
    select
        series_id,
        hour_start_utc::date as utc_day,
        (lowest_mwh + highest_mwh) / 2 as middle_mwh,
        (abs(lowest_mwh) + abs(highest_mwh)) / 2 as size_mwh,
        abs(middle_mwh - lag(middle_mwh) over (partition by series_id order by utc_day))
            as change_mwh,
    from {{ ref('int_daily_values') }}
    where {{ in_window() }}
    qualify utc_day - lag(utc_day) over (partition by series_id order by utc_day) = 1
),

volatilities as (
    select
        series_id,
        utc_day,
        sum(change_mwh) over lately / (sum(size_mwh) over lately + 1) as volatility,
    from changes
    window lately as (
        partition by series_id order by utc_day
        range interval {{ constant('reference_days') }} day preceding
    )
),

-- Exports and charging do not change a region's mix.
supplied as (
    select
        hour_start_utc,
        series_id,
        inputs.status,
        {{ is_measured('inputs.status') }} and inputs.status not in ('reconstructed', 'early')
        or inputs.status = 'mirrored' as is_report,
        greatest(abs(inputs.first_guess_mwh), abs(solved.reconciled_mwh)) as size_mwh,
        abs(solved.reconciled_mwh - inputs.first_guess_mwh) as moved_mwh,
    from {{ ref('int_program_inputs') }} as inputs
    inner join {{ ref('int_reconciled_values') }} as solved using (hour_start_utc, series_id)
    where
        {{ near_batch('inputs.hour_start_utc', 0) }}
        and {{ near_batch('solved.hour_start_utc', 0) }}
        and solved.field in ('fuel_generation', 'interchange') and not solved.is_unaccounted
        and (moved_mwh > 1 or not is_report)
        and if(
            solved.field = 'interchange',
            least(inputs.first_guess_mwh, solved.reconciled_mwh) < 0,
            greatest(inputs.first_guess_mwh, solved.reconciled_mwh) > 0
        )
),

doubtful as (
    select
        supplied.hour_start_utc,
        supplied.series_id,
        series.region_id,
        partners.region_id as partner_id,
        supplied.status = 'inferred' and series.fuel is not null as is_assumed,
        case
            when supplied.is_report then supplied.moved_mwh
            when supplied.status = 'early'
                then {{ constant('early_error_share') }} * supplied.size_mwh
            else supplied.size_mwh * coalesce(
                if(
                    supplied.hour_start_utc::date - recent.utc_day
                    <= {{ setting('guess_reach_days') }},
                    {{ constant('guess_error_times') }} * recent.volatility, null
                ),
                {{ constant('guess_error_share') }}
            )
        end as error_mwh,
    from supplied
    inner join {{ ref('int_series') }} as series using (series_id)
    left join {{ ref('int_series') }} as partners on series.mirror_id = partners.series_id
    asof left join volatilities as recent
        on supplied.series_id = recent.series_id and supplied.hour_start_utc::date >= recent.utc_day
    where error_mwh > 1
),

values_kg as (
    select
        doubtful.hour_start_utc,
        doubtful.region_id,
        sum(doubtful.error_mwh * abs(
            coalesce(factors.kg_per_mwh, neighbours.consumed_kg_per_mwh)
            -- Of a mix that we assume, it is the rate that is in doubt.
            - if(doubtful.is_assumed, 0, own.consumed_kg_per_mwh)
        )) as error_kg,
    from doubtful
    inner join intensities as own using (hour_start_utc, region_id)
    left join factors
        on
            doubtful.series_id = factors.series_id
            and {{ in_period('doubtful.hour_start_utc', 'factors') }}
    left join intensities as neighbours
        on
            doubtful.hour_start_utc = neighbours.hour_start_utc
            and doubtful.partner_id = neighbours.region_id
    group by all
),

-- Large faults that stand as reported, and that leave no unaccounted energy.
faults as (
    select
        hour_start_utc::date as utc_day,
        series_id,
        total_mwh / 24 as size_mwh,
    from {{ ref('int_daily_findings') }}
    inner join {{ ref('finding_kinds') }} as kinds using (finding)
    where
        {{ in_window() }}
        and finding in (
            'clock_shift', 'sign_flip', 'feed_differs', 'unknown_fuel', 'other_beyond_plants'
        )
        and field = 'fuel_generation' and not is_repaired
        and size_mwh > kinds.major_share * region_size_mwh
    union all
    select
        unnest(generate_series(start_utc::date, end_utc - interval 1 hour, interval 1 day))::date
            as utc_day,
        series_id,
        size_mwh,
    from {{ ref('int_unmended_periods') }}
),

faulty_days as (
    select
        faults.utc_day,
        series.region_id,
        max(faults.size_mwh) as faulty_mwh,
    from faults
    inner join {{ ref('int_series') }} as series using (series_id)
    group by all
),

supplies as (
    select
        hour_start_utc,
        intensities.region_id,
        intensities.consumed_kg_per_mwh,
        values_kg.error_kg,
        hours.demand_mwh + hours.storage_mwh + hours.exports_mwh as supply_mwh,
        if(hours.has_ties, 0, greatest(-hours.total_interchange_mwh, 0)) as untraced_imports_mwh,
        hours.unaccounted_mwh,
        coalesce(faulty_days.faulty_mwh, 0) as faulty_mwh,
        -- How far the rate of energy of no known kind may be from the region's own.
        sqrt(
            (intensities.consumed_kg_per_mwh - unknown.unknown_kg_per_mwh) ** 2
            + ({{ constant('unknown_rate_share') }} * unknown.unknown_kg_per_mwh) ** 2
        ) as unknown_error_kg_per_mwh,
    from intensities
    inner join {{ ref('int_region_hours') }} as hours using (hour_start_utc, region_id)
    left join values_kg using (hour_start_utc, region_id)
    left join faulty_days
        on
            intensities.region_id = faulty_days.region_id
            and hour_start_utc::date = faulty_days.utc_day
    cross join unknown
    where {{ near_batch('hours.hour_start_utc', 0) }}
)

select
    hour_start_utc,
    region_id,
    round(sqrt(
        coalesce(error_kg, 0) ** 2 + unknown_error_kg_per_mwh ** 2
        * (
            untraced_imports_mwh ** 2 + least(abs(unaccounted_mwh), supply_mwh) ** 2
            + least(faulty_mwh, supply_mwh) ** 2
        )
    ) / greatest(supply_mwh, 1), 6) as error_kg_per_mwh,
    least((untraced_imports_mwh + greatest(unaccounted_mwh, 0)) / greatest(supply_mwh, 1), 1)
        as untraced_share,
from supplies
