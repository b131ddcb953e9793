-- Each pollutant, with the sets that have it. It comes from the chosen set if that has it, and else
-- from egrid. The first is the carbon figure.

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
    first(pairs.factor_set order by is_chosen desc, pairs.factor_set <> 'egrid', pairs.factor_set)
        as factor_set,
    list(pairs.factor_set order by pairs.factor_set) as factor_sets,
from pairs
group by pollutant
order by max(pollutant) filter (is_chosen and pollutant in ('co2', 'co2e')) desc nulls last, pollutant
