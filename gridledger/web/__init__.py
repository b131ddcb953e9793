"""The dashboard and the JSON API. Both read only the published copy."""
