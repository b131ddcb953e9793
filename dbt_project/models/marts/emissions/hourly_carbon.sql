-- The rows of hourly_emissions for the chosen factor set: its CO2e if it has that, or else its CO2.

with chosen as (
    select
        factors.factor_set,
        max(factors.pollutant) as pollutant,
    from {{ ref('emission_factors') }} as factors
    inner join {{ ref('settings') }} as settings
        on settings.key = 'factor_set' and factors.factor_set = settings.value
    where factors.pollutant in ('co2', 'co2e')
    group by factors.factor_set
)

select * from {{ ref('hourly_emissions') }}
semi join chosen using (factor_set, pollutant)
