"""Which European countries are connected. ENTSO-E gives flows only for a border that is named."""

# Each border once, under the code that sorts first. Asking for one that is closed does no harm.
BORDERS = {
    "AL": "GR ME RS XK",
    "AT": "CH CZ DE HU IT SI",
    "BA": "HR ME RS",
    "BE": "DE FR GB LU NL",
    "BG": "GR MK RO RS TR",
    "BY": "LT UA",
    "CH": "DE FR IT",
    "CZ": "DE PL SK",
    "DE": "DK FR LU NL NO PL SE",
    "DK": "GB NL NO SE",
    "EE": "FI LV RU",
    "ES": "FR PT",
    "FI": "NO RU SE",
    "FR": "GB IT",
    "GB": "IE NL NO",
    "GE": "RU TR",
    "GR": "IT MK TR",
    "HR": "HU RS SI",
    "HU": "RO RS SI SK UA",
    "IT": "ME MT SI",
    "LT": "LV PL RU SE",
    "LV": "RU",
    "MD": "RO UA",
    "ME": "RS XK",
    "MK": "RS XK",
    "NL": "NO",
    "NO": "SE",
    "PL": "SE SK UA",
    "RO": "RS UA",
    "RS": "XK",
    "RU": "UA",
    "SK": "UA",
}


def neighbours(zone: str) -> list[str]:
    before = [other for other, later in BORDERS.items() if zone in later.split()]
    return before + BORDERS.get(zone, "").split()
