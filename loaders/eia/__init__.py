"""EIA's hourly reports: a reader for each of its formats, and fetching them."""
