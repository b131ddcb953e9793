-- Each value that is not simply its report, with the reason in words. It reads only marts, so the
-- published copy has it as a view, and it stores nothing.

with sums as (
    select
        *,
        coalesce(fuel = 'unaccounted' and status = 'inferred', false) as is_unaccounted,
        sum(if(field = 'fuel_generation' and not is_unaccounted, reconciled_mwh, null))
            over same_hour as fuels_mwh,
        sum(if(is_unaccounted, reconciled_mwh, null)) over same_hour as unaccounted_mwh,
        sum(if(field = 'interchange', first_guess_mwh, null)) over same_hour as first_ties_mwh,
        sum(if(field in ('demand', 'total_interchange'), reconciled_mwh, null))
            over same_hour as need_mwh,
        max(if(field = 'demand', status, null)) over same_hour as demand_status,
    from {{ ref('hourly_values') }}
    window same_hour as (partition by hour_start_utc, region)
),

changes as (
    select
        *,
        abs(adjustment_mwh) > greatest(
            {{ constant('least_residual_mwh') }},
            {{ constant('flawed_share') }} * abs(first_guess_mwh)
        ) as is_moved,
        {{ is_robust() }} and field = 'generation' and fuels_mwh is null
        and {{ is_measured('status') }} as takes_imbalance,
        -- In `override` a repair is a bare name, and a shipped correction has its reason after it.
        nullif(regexp_extract(override, '(?:^|; )([a-z]+_[a-z_]+)(?:;|$)', 1), '') as repair,
        nullif(trim(replace(override, coalesce(repair, ''), ''), '; '), '') as rules,
        nullif(regexp_extract(rules, '^([a-z]+_[a-z_]+): ', 1), '') as correction,
        case
            when status in ('out_of_limits', 'outlier', 'zero_run', 'stuck', 'repeated', 'dropped')
                then 'rejected'
            when status in ('corrected', 'repaired', 'reconstructed', 'overridden') then 'mended'
            when status in ('missing', 'early') then 'guessed'
            when is_unaccounted or takes_imbalance then if(is_moved, 'unaccounted', null)
            when status = 'inferred' then if(round(reconciled_mwh) = 0, null, 'inferred')
            when is_moved then 'moved'
        end as treatment,
    from sums
    where treatment is not null
),

-- A tie to a region that is split has another partner in the reports, so the value finds its load.
witnessed as (
    select
        changes.*,
        -other_ends.first_guess_mwh as other_end_mwh,
        {{ is_measured('other_ends.status') }}
        and abs(other_end_mwh - changes.first_guess_mwh) > abs(changes.adjustment_mwh) / 2
            as is_disputed,
        {{ is_robust() }} and not regexp_matches(
            concat_ws('; ', changes.override, other_ends.override),
            '(^|; )(pin|weight|minimum|maximum)'
        ) as weighs_evidence,
        findings.description as finding_words,
        reports.load_id,
        reports.loaded_at_utc,
        reports.source,
    from changes
    left join {{ ref('hourly_values') }} as other_ends
        on
            changes.hour_start_utc = other_ends.hour_start_utc
            and changes.region = other_ends.partner and changes.partner = other_ends.region
    left join {{ ref('report_history') }} as reports
        on
            changes.hour_start_utc = reports.hour_start_utc and changes.region = reports.region
            and changes.field = reports.field and changes.fuel is not distinct from reports.fuel
            and changes.reported_mwh = reports.value_mwh
    left join {{ ref('data_quality') }} as findings
        on
            changes.repair = findings.finding and findings.is_repaired
            and {{ names_series('findings', 'changes') }}
            and {{ in_period('changes.hour_start_utc', 'findings') }}
    qualify row_number() over (
        partition by
            changes.hour_start_utc, changes.region, changes.field, changes.fuel, changes.partner
        order by
            reports.partner = changes.partner desc, reports.load_id desc, findings.description asc
    ) = 1
),

worded as (
    select
        *,
        case
            when correction is not null
                then 'A shipped correction applies. ' || replace(rules, correction || ': ', '')
            else 'Your override applies: ' || rules
        end as rule_words,
        rtrim(coalesce(finding_words, 'A lasting fault was repaired: ' || repair), '.')
            as repair_words,
        case
            -- After a correction, the value that was judged is not the one reported for this hour.
            when status = 'outlier' and override is null
                then printf(
                    'The report is far %s what other hours suggest',
                    if(reported_mwh > first_guess_mwh, 'above', 'below')
                )
            when status = 'outlier' then 'The value is far from its usual level'
            when status = 'out_of_limits' then 'The value is outside its static limits'
            when status = 'zero_run' then 'The series is zero, which it usually is not'
            when status = 'stuck' then 'The series holds one value for hours, and usually varies'
            when status = 'repeated' then 'The series repeats the day before, to the MWh'
            when status = 'missing' and reported_mwh is null then 'No report arrived'
            when status = 'missing' then 'With its clock put right, no report is left for this hour'
            when status = 'early' then 'The operator''s early report stands in, calibrated'
            when status in ('repaired', 'reconstructed') and repair is null
                then 'It includes a series that was repaired, and is mended with it'
            when status = 'corrected' and override is null
                then 'A small negative report counts as zero'
            when is_unaccounted
                then concat(
                    'Demand and trade call for ', {{ in_mwh('need_mwh') }}, ' and the fuels give ',
                    {{ in_mwh('fuels_mwh') }}, '. No evidence says which is wrong'
                )
            when status = 'inferred' and fuel is not null
                then 'No report gives the fuels of this generation, so they are assumed'
            when status = 'inferred' and partner is not null
                then 'Neither end measured this tie, so it follows the other end''s guess'
            when status = 'inferred' then 'It is not reported, and follows from the other values'
        end as status_words,
        case
            when status = demand_status and field <> 'demand' and treatment = 'rejected'
                then 'Demand failed in the same way'
        end as company_words,
        case
            when treatment in ('rejected', 'guessed') and status <> 'early'
                then 'A guess stands in, fitted to the equations'
            when not is_moved or status = 'inferred' then null
            when is_disputed
                then concat(
                    partner, ' gives ', {{ in_mwh('other_end_mwh') }}, ' for this flow. ',
                    case
                        when not weighs_evidence then 'The ends meet by their weights and bounds'
                        when abs(reconciled_mwh - other_end_mwh) < abs(adjustment_mwh) / 2
                            then 'That figure is taken, as this region''s totals are off too'
                        when abs(reconciled_mwh - other_end_mwh) > abs(adjustment_mwh) * 2
                            then 'This figure is mostly kept'
                        else 'Neither end is clearly the wrong one, so both give way'
                    end
                )
            when takes_imbalance
                then
                    'Demand and trade call for ' || {{ in_mwh('need_mwh') }}
                    || '. No fuels are known, so generation takes the difference'
            when field = 'generation' and fuels_mwh is not null
                then concat(
                    'It follows the fuels, which come to ', {{ in_mwh('fuels_mwh') }},
                    ', with ' || {{ in_mwh('unaccounted_mwh') }} || ' unaccounted'
                )
            when field = 'total_interchange' and first_ties_mwh is not null
                then
                    'It is the sum of the ties, which went from ' || {{ in_mwh('first_ties_mwh') }}
                    || ' to ' || {{ in_mwh('reconciled_mwh') }}
                    || ' as their ends were made to agree'
            when field = 'demand' and expected_adjustment_mwh <> 0
                then
                    'The balance points at demand: the two swing together, or demand alone '
                    || 'has left its usual level'
            else 'It takes a share, by its weight, of what the equations miss'
        end as move_words,
    from witnessed
)

select
    hour_start_utc,
    region,
    field,
    fuel,
    partner,
    treatment,
    case
        when treatment = 'unaccounted' then 'unaccounted'
        when treatment = 'mended'
            then coalesce(repair, correction, if(rules is null, status, 'override'))
        when treatment <> 'moved' then status
        when is_disputed then 'ties_disagree'
        when field = 'generation' and fuels_mwh is not null then 'follows_fuels'
        when field = 'total_interchange' and first_ties_mwh is not null then 'follows_ties'
        when field = 'demand' and expected_adjustment_mwh <> 0 then 'imbalance'
        else 'least_squares'
    end as rule,
    reported_mwh,
    first_guess_mwh,
    reconciled_mwh,
    concat_ws('. ', rule_words, repair_words, status_words, company_words, move_words)
    || '.' as evidence,
    load_id,
    loaded_at_utc,
    source,
from worded
