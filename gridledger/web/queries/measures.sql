-- Each pollutant, with the chosen factor set if that has it. The first is the carbon figure.

with pairs as (
    select distinct
        pollutant,
        factor_set,
        factor_set = (
            select coalesce(built_value, value)
            -- Earlier releases have no built_value.
            from (from settings union all by name select '' as built_value where false)
            where key = 'factor_set'
        ) as is_chosen,
    from emission_factors
)

select
    pollutant,
    first(factor_set order by is_chosen desc, factor_set = 'egrid', factor_set desc) as factor_set,
from pairs
group by pollutant
order by max(pollutant) filter (is_chosen and pollutant in ('co2', 'co2e')) desc nulls last, pollutant
