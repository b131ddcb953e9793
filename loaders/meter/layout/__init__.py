"""From a file to its tables, each with one header and a row for each reading."""
