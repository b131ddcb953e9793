"""How a meter file is read, the options that settle a doubt, and the question that asks for one."""

import shlex
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, Field, ValidationError

from loaders.errors import LoadError

Answer = dict[str, Any]


class Channel(BaseModel, extra="forbid"):
    """A column of readings, in the rows that have the texts of `where`. See docs/footprint.md."""

    counts_as: Literal["use", "exports"] = "use"
    column: str
    where: dict[str, str] = {}
    time: list[str] = Field(min_length=1)
    end_time: list[str] = []
    days: str | None = None
    stamps: Literal["start", "end", "last day"] = "start"
    unit: Literal["Wh", "kWh", "MWh", "GWh", "W", "kW", "MW", "kBtu", "MMBtu", "GJ"]
    readings: Literal["interval", "counter", "per day", "log"] = "interval"
    multiplier: float = Field(default=1, allow_inf_nan=False)


class Description(BaseModel, extra="forbid"):
    channels: list[Channel] = []
    time_zone: str | None = None
    day_first: bool | None = None
    time_format: str | None = None
    decimal_mark: Literal[".", ","] | None = None
    subtract_exports: bool = False

    def as_json(self) -> str:
        return self.model_dump_json(indent=2) + "\n"

    @classmethod
    def parsed(cls, content: bytes, name: str) -> "Description":
        try:
            return cls.model_validate_json(content.decode("utf-8-sig", "replace"))
        except ValidationError as error:
            causes = (f"{'.'.join(map(str, e['loc']))}: {e['msg']}" for e in error.errors()[:3])
            raise LoadError(f"{name} is no description of a file. {'; '.join(causes)}.") from None

    @classmethod
    def load(cls, path: Path) -> "Description":
        try:
            return cls.parsed(path.read_bytes(), path.name)
        except OSError as error:
            raise LoadError(f"{path} cannot be read: {error.strerror}.") from None


@dataclass(frozen=True)
class Options:
    """The command's options. `default_time_zone` is the place's, and a plant `is_production`."""

    column: tuple[str, ...] = ()
    exports: tuple[str, ...] = ()
    time_column: tuple[str, ...] = ()
    time_zone: str | None = None
    unit: str | None = None
    stamps: Any = None
    day_first: bool | None = None
    readings: Any = None
    multiplier: float | None = None
    decimal_mark: Any = None
    default_time_zone: str | None = None
    is_production: bool = False


class Question(LoadError):
    """Each answer has options, and its outcome once tried. `preview` shows the file's start."""

    def __init__(self, problem: str, *answers: Answer) -> None:
        super().__init__(problem)
        self.problem, self.answers = problem, list(answers)
        self.outcomes, self.preview = [""] * len(answers), dict[str, Any]()

    def __str__(self) -> str:
        pairs = zip(self.answers, self.outcomes, strict=True)
        lines = [f"  {outcome}:  {as_flags(answer)}" for answer, outcome in pairs]
        return "\n".join([f"{self.problem} Answer with the options of one line:", *lines])


def as_flags(answer: Answer) -> str:
    words = []
    for name, value in answer.items():
        if name == "day_first":
            words.append("--day-first" if value else "--month-first")
            continue
        for one in value if isinstance(value, tuple) else [value]:
            words += [f"--{name.replace('_', '-')}", one if isinstance(one, str) else f"{one:.10g}"]
    return shlex.join(words)
