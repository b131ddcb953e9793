-- The rows of hourly_emissions for the chosen factor set, each with its 80% band.

with chosen as (
    {{ chosen_carbon() }}
),

bands as (
    select
        bands.*,
        series.region,
    from {{ ref('int_bands') }} as bands
    inner join {{ ref('int_series_ids') }} as series on bands.region_id = series.series_id
),

carbon as (
    select
        emissions.*,
        bands.untraced_share,
        -- 80% of a normal error lies within 1.2816 standard deviations.
        1.2816 * sqrt(
            bands.error_kg_per_mwh ** 2
            + ({{ constant('metering_error_share') }} * emissions.consumed_kg_per_mwh) ** 2
        ) as band_kg_per_mwh,
    from {{ ref('hourly_emissions') }} as emissions
    semi join chosen using (factor_set, pollutant)
    left join bands using (hour_start_utc, region)
    where {{ may_be_chosen_carbon() }}
)

select
    * exclude (untraced_share, band_kg_per_mwh),
    consumed_kg_per_mwh - least(band_kg_per_mwh, consumed_kg_per_mwh) as low_kg_per_mwh,
    consumed_kg_per_mwh + band_kg_per_mwh as high_kg_per_mwh,
    untraced_share,
from carbon
