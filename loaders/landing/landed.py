"""The account of one source that a load gives."""

from dataclasses import dataclass, field
from datetime import datetime

from loaders.landing.reports import Series


@dataclass
class Landed:
    """What one file or fetch held, and what it changed."""

    source: str
    format: str
    is_simulated: bool = False
    unit: str = "value"
    read: int = 0
    added: int = 0
    revised: int = 0
    first_hour: datetime | None = None
    last_hour: datetime | None = None
    series: set[Series] = field(default_factory=set, repr=False)
    notes: list[str] = field(default_factory=list)
    # By unit, how many forecasts and early reports landed, and how many of them were changes.
    auxiliary: dict[str, int] = field(default_factory=dict)
    changed_auxiliary: int = 0
    load_id: int | None = None

    @property
    def changed(self) -> int:
        return self.added + self.revised + self.changed_auxiliary

    @property
    def held(self) -> str:
        """Such as `72 values, 24 demand forecasts`. Empty if it held nothing."""
        kind = "simulated " if self.is_simulated else ""
        counts = {self.unit: self.read} | self.auxiliary
        return ", ".join(f"{n:,} {kind}{unit}{'s' * (n > 1)}" for unit, n in counts.items() if n)

    @property
    def changes(self) -> str:
        if not self.read and self.auxiliary:
            return f"{self.changed_auxiliary:,} new or revised"
        return f"{self.added:,} new, {self.revised:,} revised"

    @property
    def regions(self) -> set[str]:
        return {code for one in self.series for code in (one.region, one.partner) if code}

    @property
    def fuels(self) -> set[str]:
        return {one.fuel for one in self.series if one.fuel}
