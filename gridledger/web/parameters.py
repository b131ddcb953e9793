"""What requests may ask for, checked before any query runs."""

import re
from datetime import datetime
from typing import Annotated, Literal, Self

from fastapi import Depends, HTTPException, Request
from pydantic import BaseModel, ConfigDict, Field, PlainValidator, WithJsonSchema, model_validator

from gridledger.access import hours
from gridledger.web.snapshot import Row, Snapshot

LONGEST_TIME = 64
# A "+" that was not escaped in the address arrives as a space.
UNESCAPED_OFFSET = re.compile(r"(?<=[T ])(\d\d:[\d:.]+) (?=\d\d:?\d\d$)")


def _as_typed(text: str) -> str:
    return UNESCAPED_OFFSET.sub(r"\1+", text[:LONGEST_TIME])


TEXT = WithJsonSchema({"type": "string"})
Start = Annotated[datetime, PlainValidator(lambda text: hours.start(_as_typed(text))), TEXT]
End = Annotated[datetime, PlainValidator(lambda text: hours.end(_as_typed(text))), TEXT]


class Strict(BaseModel):
    # A mistyped name is an error, because ignoring it would answer another question.
    model_config = ConfigDict(extra="forbid")


class Format(Strict):
    format: Literal["json", "csv"] = Field("json", description="How the rows are written.")


class OneRegion(Format):
    region: str = Field(description="A region's code, from /api/regions.")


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


class Selection(Format, Span):
    region: list[str] = Field(
        [], description="A region's code. Repeat it for several, or leave it out for all."
    )


def refuse_repeats(request: Request) -> None:
    """Only a selection's `region` is a list. Of any other repeat, one would be ignored."""
    for name in request.query_params:
        is_list = name == "region" and not request.url.path.endswith("/latest")
        if not is_list and len(request.query_params.getlist(name)) > 1:
            raise HTTPException(422, f"{name[:40]}: give it only once")


def known_region(snapshot: Snapshot, code: str) -> Row:
    if code not in snapshot.regions:
        alike = [known for known in snapshot.regions if known.lower() == code.strip().lower()]
        hint = f"Did you mean {alike[0]!r}?" if alike else "See /api/regions."
        raise HTTPException(404, f"region: there is no data for {code[:40]!r}. {hint}")
    return snapshot.regions[code]


def _newest(request: Request) -> Snapshot:
    snapshot = request.app.state.snapshots.newest()
    if snapshot is None:
        raise HTTPException(
            503, "Nothing is published yet. Run `gridledger refresh` or `gridledger publish`."
        )
    return snapshot


Published = Annotated[Snapshot, Depends(_newest)]
