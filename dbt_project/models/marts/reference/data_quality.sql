-- Each finding in words, with what to do about it. A finding is major if it is large for its region
-- and lasts long enough; the larger it is, the sooner it counts, unless it is a gap. One that is
-- large for the whole grid is major in any region.

with equations as (
    select distinct
        equation,
        words,
    from {{ ref('equation_terms') }}
)

select
    periods.region,
    finding,
    periods.field,
    periods.fuel,
    periods.partner,
    periods.start_utc,
    periods.end_utc,
    periods.hours,
    periods.size_mwh,
    periods.shift_hours,
    concat(
        if(
            finding = 'clock_shift' and periods.equation = 'night',
            'Dawn and dusk in the solar output are not centred on solar noon', kinds.description
        ),
        ' (' || periods.series_names || ')',
        printf(': move the stamps by %+d h', periods.shift_hours),
        case
            when periods.has_outlasted
                then '. It has lasted too long to be mended from history, and stands as reported.'
            when finding = 'counted_twice'
                then printf('. Repaired, as %s is off by just that fuel.', equations.words)
            when finding = 'solar_at_night'
                then
                    '. Repaired from its history, on two signs: it never goes dark, and it used to.'
            when finding = 'filed_as_other'
                then printf(
                    '. Repaired, on two signs: it is zero or blank, and other has risen by '
                    || '%,d MWh an hour, which fits the fuel''s recent history.',
                    periods.size_mwh::bigint
                )
            when
                periods.is_repaired and periods.shift_hours is null and periods.equation is not null
                then printf(
                    '. Repaired, on two signs: %s shows an error of %,d MWh an hour, and %s.',
                    equations.words, periods.size_mwh::bigint,
                    case
                        when periods.factor is null then 'that fits its own recent history'
                        else printf('multiplying by %.3g removes that', periods.factor)
                    end
                )
            when periods.is_repaired and periods.equation = 'night'
                then '. Repaired, as the sun and the equations together favour that.'
            when periods.is_repaired
                then '. Repaired, as that removes most of the misfit, day after day.'
            when periods.equation = 'night'
                then '. The evidence is the sun, which alone is not enough for a repair.'
        end
    ) as description,
    coalesce(
        case when periods.is_repaired then 'None is needed. If the report is real pin it' end,
        case
            when periods.has_outlasted then 'Give values for it, or pin the report if it is real'
        end,
        kinds.advice,
        'insert into overrides (kind, region, field, fuel, partner, start_utc, end_utc, value) '
        || 'values (' || concat_ws(
            ', ',
            {{ sql_literal("if(periods.shift_hours is null, 'flip', 'shift')") }},
            {{ sql_literal('periods.region') }},
            {{ sql_literal('periods.field') }},
            {{ sql_literal('periods.fuel') }},
            {{ sql_literal('periods.partner') }},
            {{ sql_literal('periods.start_utc') }},
            {{ sql_literal('periods.end_utc') }},
            coalesce(periods.shift_hours::varchar, 'null')
        ) || ')'
    ) as correction,
    if(
        kinds.major_share = 0 or periods.has_outlasted or (
            periods.size_mwh >= {{ constant('always_major_mwh') }}
            and periods.hours >= kinds.major_hours
        ) or (
            periods.size_mwh >= greatest(
                {{ constant('least_major_mwh') }}, kinds.major_share * periods.region_size_mwh
            )
            and periods.hours * if(
                finding = 'gap', 1, periods.size_mwh / (kinds.major_share * periods.region_size_mwh)
            ) >= kinds.major_hours
        ), 'major', 'minor'
    ) as severity,
    coalesce(periods.is_repaired, false) as is_repaired,
from {{ ref('int_finding_periods') }} as periods
inner join {{ ref('finding_kinds') }} as kinds using (finding)
left join equations using (equation)
