"""The order of work: fetch, build with dbt, publish."""
