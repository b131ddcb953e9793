"""What the words of a heading or a label say of a reading: its unit, and what it measures."""

import re
from enum import Enum
from functools import lru_cache

from loaders.tables.text import key, word

# A unit of power is the mean over the interval.
MEGA = {"Wh": 1e-6, "kWh": 1e-3, "MWh": 1.0, "GWh": 1e3, "W": 1e-6, "kW": 1e-3, "MW": 1.0}
# As ENERGY STAR converts them, whose MBtu is a million.
MEGA |= {"kBtu": 1 / 3412, "MMBtu": 1 / 3.412, "GJ": 1 / 3.6}
POWERS = ("W", "kW", "MW")
LONG_ID = re.compile(r"'?\d{7,}$")
CURRENCY = re.compile("[$€£]")
# Meters call active energy in and out A+ and A-.
SIGNED = re.compile(r"(?<![^\s(_])[AEP]([+-])(?![^\s)_])")
PER_HOUR = re.compile(r"wh ?(/|per) ?h", re.I)
PER_DAY = re.compile(r"(/ ?|per[ _])day|(avg|average)\W+daily|daily\W+(avg|average)", re.I)
# A unit that is near one of ours and is not it. Some write mWh for MWh.
ODD_UNIT = re.compile(r"\bmWh?\b|(?i:watt\W?(min|sec)\w*|[x*] ?1,?000|thousands?|\b000s?\b)")
BY_KEY = {unit.lower(): unit for unit in MEGA} | {"mbtu": "MMBtu"}
# Who receives or delivers says which way the power goes, whatever the verb.
PARTY = re.compile(
    r"(?:([a-z]+)_)?(from|to|by)_(?:the_)?(?:(utility|grid|network|supplier)|customer|you)(?![a-z])"
)
# In a title, where a thousand may also be a street or an amount.
SCALED = re.compile(r"(?i)in thousands|thousands? (of )?[km]?wh|\(000s?\)|[km]?wh ?[x*] ?1,?000")
MULTIPLIER_WORDS = r"multipl(ier|ication_factor)|(meter|billing)_constant|ct_ratio|wandlerfaktor"
REGISTER_WORDS = r"read|reading|register|index|cumulative"
IDENTITY = (
    r"id|esiid|meter(_?(no|number|serial\w*|name))?$|serial|account|agreement|mpan|mprn|nmi|ean"
    r"|premise|property|site|point|cups|prm"
)
USE_WORDS = (
    r"usage|used?|consum\w*|consom\w*|\w*verbrauch|verbruik|f.rbruk\w*|energy|electric\w*|load"
)
SPELLED_UNIT = re.compile(r"(?:(k|m|g)(?:ilo|ega|iga)?_?)?w(?:att(?:s|age)?)?_?(h(?:ou)?r?)?s?")


class Role(Enum):
    """In the order in which they are tried. Each value matches whole words of a name."""

    MONEY = (
        r"costs?|prices?|(?<!battery_)charges?|credits?|bill(ed)?_amount|amount_due|compensation"
        r"|usd|eur|gbp|dollars?|euros?|cents|pence|kosten"
    )
    OTHER = (
        r"[km]?va(rh?|h)?|reactive|volts?|voltage|amps?|amperes?|current_a|temp\w*|factor|percent\w*"
        r"|soc|soe|level|max\w*|min(imum)?|peak_demand|per_day|daily_average|days|duration|multiplier"
        r"|ratio|constant|green_power|rate$|co2|carbon|fossil|hz|frequency|quality"
        r"|year|thermal"
    )
    GAS = (
        r"(erd|aard)?gas(ver\w+)?(?!_(station|plant|works|compressor))|gaz|(de[ck]a)?therms?|thm"
        r"|dth|[cm]?cf|m?m?btu|[gm]j|(m|ft)3|cu(bic)?_(ft|feet|foot|met(er|re)s?)"
    )
    WATER = r"water(?!_heat\w*)|gal(lons?)?|[hk]gal|hcf|lit(er|re)s?|kl|wasser\w*|eau|agua"
    EXPORT = (
        r"export\w*|received|rec|return\w*|surplus\w*|feed_?in|fed_\w+|grid_out|sold"
        r"|inject\w*|einspeis\w*|terug\w*|outflow|reverse|ret|2_8_\d"
    )
    IMPORT = (
        r"import\w*|del(?=_[km]?wh?$|$)|delivered|grid_(in|consum\w+|usage)"
        r"|purchased|bought|inflow|forward|(netz)?bezug|afname|grid_to_\w+|1_8_\d"
    )
    BATTERY = r"batter\w+|powerwall|storage|(dis)?charged|discharge"
    GRID = r"grid|net"
    PRODUCTION = r"produ[ckz]\w+|generat\w+|solar|pv|yield|erzeug\w+|ertrag|opwek\w*|inverter"
    DEVICE = r"device|self_consum\w+|vehicle"
    # A main meter has all the others beneath it, and a main building does not.
    TOTAL = r"mains|main(?=$|_(\d|[a-z](_|$)|[km]?w|meter|panel|breaker|feed|us[ea]))|total|whole"
    USE = r".*"


# The roles that a title can give to a whole table.
TELLING = (Role.GAS, Role.WATER, Role.EXPORT, Role.IMPORT, Role.PRODUCTION)


@lru_cache(4096)
def words_of(name: str) -> str:
    """`ImportKWh` as `import_kwh`."""
    name = SIGNED.sub(lambda found: "import" if found[1] == "+" else "export", name[:300])
    words = word(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", CURRENCY.sub(" usd ", name)))
    return PARTY.sub(_direction, words)


def _direction(found: re.Match[str]) -> str:
    verb, way, is_grid = found.groups()
    leaves = way == "from" or (way == "by" and verb not in ("received", "used", "consumed"))
    return "import" if leaves == bool(is_grid) else "export"


def has_words(pattern: str, name: str) -> bool:
    return bool(re.search(rf"(^|_)({pattern})(_|$)", words_of(name)))


def role_of(name: str) -> Role:
    # A utility may have both in its name.
    ruled_out = [Role.GAS, Role.WATER] * ("electric" in key(name))
    # Gas may be billed in kWh, and water is not.
    ruled_out += [Role.WATER] * bool(re.search("[km]wh", key(name)))
    roles = (role for role in Role if role not in ruled_out)
    return next((role for role in roles if has_words(role.value, name)), Role.USE)


def unit_in(name: str) -> str | None:
    """The unit that a name states, as in `Usage (kWh)`, `kWatts` or `kilowatt-hours`."""
    if heat := re.search(r"(?:^|_)([km]m?btu|gj)(?:_|$)", word(name)):
        return BY_KEY.get(heat[1])
    if glued := re.search(r"[kmg]wh", key(name)):
        return BY_KEY[glued[0].removesuffix("h" if PER_HOUR.search(name) else "")]
    for spelt in (word(name), words_of(name)):
        if found := re.search(rf"(?:^|_){SPELLED_UNIT.pattern}(?:_|$)", spelt):
            return BY_KEY.get(f"{found[1] or ''}w{'h' if found[2] else ''}")
    return None


def is_unit(cell: str) -> bool:
    """Whether it holds only a unit of electricity, gas, water or money."""
    kinds = (SPELLED_UNIT.pattern, Role.GAS.value, Role.WATER.value, Role.MONEY.value)
    return any(re.fullmatch(kind, word(CURRENCY.sub("usd", cell))) for kind in kinds)
