{#
    How many days from an hour the inputs of each stored step can be. Each follows from the
    thresholds and settings that the step uses. A figure for a whole day adds one day.
#}
{% macro half_window_days() %}
    {{ return((setting('window_days') + 1) // 2) }}
{% endmacro %}


{# The longest of some thresholds that are in hours, in whole days. #}
{% macro days_of() %}
    {% set hours = [] %}
    {% for name in varargs %}{% do hours.append(constant(name)) %}{% endfor %}
    {{ return((hours | max / 24) | round(method='ceil') | int) }}
{% endmacro %}


{# A break takes in the day on each side of it, and so does its repair. #}
{% macro repair_ahead_days() %}
    {{ return(constant('pooling_days') + 4 if repairs_are_on() else 0) }}
{% endmacro %}


{% macro repair_reach_days() %}
    {{ return(constant('lookback_days') + constant('pooling_days') + 3 if repairs_are_on() else 0) }}
{% endmacro %}


{# An outage is rejected for as long as a guess can reach into it from its two ends. #}
{% macro outage_days() %}
    {{ return(2 * setting('guess_reach_days')) }}
{% endmacro %}


{% macro anomaly_reach_days() %}
    {{ return(half_window_days() + 2 + days_of(
        'longest_surge_hours', 'longest_abrupt_hours', 'longest_spike_hours', 'least_stuck_hours',
    )) }}
{% endmacro %}


{% macro screening_ahead_days() %}
    {% if not is_robust() %}{{ return(setting('filter_passes') * half_window_days()) }}{% endif %}
    {{ return([anomaly_reach_days(), setting('guess_reach_days') + 1] | max) }}
{% endmacro %}


{% macro screening_reach_days() %}
    {% set history = outage_days() + [constant('lookback_days'), outage_days()] | max + 1 %}
    {{ return([screening_ahead_days(), history if is_robust() else 0] | max) }}
{% endmacro %}


{% macro shift_reach_days() %}
    {{ return(days_of('longest_shift_hours') + 1) }}
{% endmacro %}


{# Evidence is pooled to find a move, the move is carried forward, and its gain is pooled again. #}
{% macro clock_reach_days() %}
    {% set pooling = constant('clock_pooling_days') %}
    {{ return([2 * pooling + shift_reach_days(), constant('sun_pooling_days') + 1] | max + pooling) }}
{% endmacro %}


{% macro guess_reach_days() %}
    {% set runs = days_of('departure_hours', 'least_absent_hours', 'bridge_hours') if is_robust() else 1 %}
    {{ return(setting('guess_reach_days') + runs + 1) }}
{% endmacro %}


{# Two rounds of usual values, and then the level of a noisy demand. #}
{% macro weights_reach_days() %}
    {{ return(3 * half_window_days() + 2 if is_robust() else half_window_days() + 1) }}
{% endmacro %}


{% macro storage_reach_days() %}
    {{ return(constant('storage_days') if setting('storage_emissions') == 'passed_on' else 0) }}
{% endmacro %}


{# A guess is as unsure as its series was changeable, on the days before its last report. #}
{% macro band_reach_days() %}
    {{ return(setting('guess_reach_days') + constant('reference_days') + 2) }}
{% endmacro %}


{% macro forecast_reach_days() %}
    {{ return(constant('forecast_training_days') + constant('forecast_usual_days')) }}
{% endmacro %}
