"""What the stand-in receives and sends, and what each service answers from."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Protocol


@dataclass
class Request:
    path: str
    query: dict[str, list[str]]
    headers: dict[str, str]
    at_seconds: float

    def one(self, name: str, default: str = "") -> str:
        return self.query.get(name, [default])[0]


@dataclass
class Reply:
    """With `cut_at`, the connection closes after that many of the promised bytes."""

    status: int
    body: bytes = b""
    headers: dict[str, str] = field(default_factory=dict)
    cut_at: int | None = None


class Source(Protocol):
    """The part of `StandIn` that a service reads."""

    now: datetime
    page_rows: int
    repeated: str

    @property
    def published(self) -> str: ...

    def sql(self, query: str, parameters: Sequence[object] | None = None) -> list[Any]: ...


def json_reply(status: int, content: object) -> Reply:
    return Reply(status, json.dumps(content).encode(), {"Content-Type": "application/json"})
