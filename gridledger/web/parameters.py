"""What requests may ask for, checked before any query runs."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Annotated, Literal, Self

from fastapi import Depends, HTTPException, Request
from pydantic import BaseModel, ConfigDict, Field, PlainValidator, WithJsonSchema, model_validator

from gridledger.access import hours
from gridledger.errors import UserError
from gridledger.outlook import Outlook
from gridledger.places import Place, SeveralPlaces
from gridledger.web.datasets import HOURLY
from gridledger.web.snapshot import Snapshot
from loaders.errors import LoadError

LONGEST_TIME = 64
PLACE_HELP = "A code from /api/regions, or a name, a utility or a ZIP code."
# A "+" that was not escaped in the address arrives as a space.
UNESCAPED_OFFSET = re.compile(r"(?<=[T ])(\d\d:[\d:.]+) (?=\d\d:?\d\d$)")


def as_typed(text: str) -> str:
    return UNESCAPED_OFFSET.sub(r"\1+", text[:LONGEST_TIME])


TEXT = WithJsonSchema({"type": "string"})
Start = Annotated[datetime, PlainValidator(lambda text: hours.start(as_typed(text))), TEXT]
End = Annotated[datetime, PlainValidator(lambda text: hours.end(as_typed(text))), TEXT]
EndRoundedUp = Annotated[datetime, PlainValidator(lambda text: hours.above(as_typed(text))), TEXT]


class Strict(BaseModel):
    # A mistyped name is an error, because ignoring it would answer another question.
    model_config = ConfigDict(extra="forbid")


class Format(Strict):
    format: Literal["json", "csv"] = Field("json", description="How the rows are written.")


class Position(BaseModel):
    lat: float | None = Field(None, ge=-90, le=90, description="With `lon`, a place in the US.")
    lon: float | None = Field(None, ge=-180, le=180, description="Degrees east.")

    def places(self, snapshot: Snapshot, texts: list[str]) -> list[Place]:
        """Those named, or else the one at this position."""
        if (self.lat is None) != (self.lon is None) or (texts and self.lat is not None):
            raise HTTPException(422, "lat and lon: give both, and no region beside them")
        if self.lat is None or self.lon is None:
            with refusing(404, "region: "):
                return [snapshot.places.find(text) for text in dict.fromkeys(texts)]
        # Imported late, because most servers are never asked for a position.
        from gridledger.places.positions import place_at

        with refusing(404, "lat and lon: "):
            return [place_at(snapshot.places, self.lat, self.lon)]


class Somewhere(Strict, Position):
    region: str | None = Field(None, description=PLACE_HELP)

    def place(self, snapshot: Snapshot) -> Place:
        if found := self.places(snapshot, [] if self.region is None else [self.region]):
            return found[0]
        raise HTTPException(422, "region: Field required, unless lat and lon are given")

    def outlook(self, snapshot: Snapshot) -> Outlook:
        with refusing(404, "region: "):
            return snapshot.outlook(self.place(snapshot))


class OneRegion(Format, Somewhere):
    pass


class Span(Strict):
    start: Start | None = Field(
        None, description="The first hour, as an ISO date or time. UTC unless it has an offset."
    )
    end: End | None = Field(None, description=hours.END_HELP)

    @model_validator(mode="after")
    def _ends_after_it_starts(self) -> Self:
        if self.start and self.end and self.end <= self.start:
            raise ValueError("end must be after start")
        return self

    @property
    def bounds(self) -> dict[str, datetime]:
        return {"start": self.start or datetime.min, "end": self.end or datetime.max}


class Selection(Format, Span, Position):
    region: list[str] = Field(
        [],
        max_length=500,
        description=f"{PLACE_HELP} Repeat it for several, or leave it out for all.",
    )


def refuse_repeats(request: Request) -> None:
    """Only a selection's `region` is a list. Of any other repeat, one would be ignored."""
    for name in request.query_params:
        is_list = name == "region" and request.url.path.removeprefix("/api/") in HOURLY
        if not is_list and len(request.query_params.getlist(name)) > 1:
            raise HTTPException(422, f"{name[:40]}: give it only once")


@contextmanager
def refusing(status: int, prefix: str = "") -> Iterator[None]:
    """Outside this, a UserError means that the published copy cannot be read."""
    try:
        yield
    except (UserError, LoadError) as error:
        is_unclear = isinstance(error, SeveralPlaces)
        raise HTTPException(422 if is_unclear else status, f"{prefix}{error}") from None


def _newest(request: Request) -> Snapshot:
    snapshot = request.app.state.snapshots.newest()
    if snapshot is None:
        raise HTTPException(
            503, "Nothing is published yet. Run `gridledger refresh` or `gridledger publish`."
        )
    return snapshot


Published = Annotated[Snapshot, Depends(_newest)]
