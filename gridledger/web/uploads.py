"""The footprint page's routes. A file lasts only while it is being read."""

import io
import re
from base64 import b64encode
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any, Literal

from fastapi import APIRouter, HTTPException, Query, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import JSONResponse

from gridledger.errors import UserError
from gridledger.places import SeveralPlaces
from gridledger.web.parameters import Published, Strict, refusing
from gridledger.web.snapshot import Snapshot
from loaders.errors import LoadError

router = APIRouter(prefix="/view", include_in_schema=False)

MOST_MEGABYTES = 20


class Upload(Strict):
    name: str
    place: str
    factor_set: str | None = None
    description: str | None = None
    column: list[str] = []  # noqa: RUF012
    exports: list[str] = []  # noqa: RUF012
    time_column: list[str] = []  # noqa: RUF012
    unit: str | None = None
    time_zone: str | None = None
    readings: Literal["counter", "interval"] | None = None
    stamps: Literal["start", "end"] | None = None
    day_first: bool | None = None
    multiplier: float | None = None
    decimal_mark: Literal[".", ","] | None = None


async def body_of(request: Request) -> bytes:
    content = bytearray()
    async for chunk in request.stream():
        content += chunk
        if len(content) > MOST_MEGABYTES * 10**6:
            raise HTTPException(
                413, f"That is over the limit of {MOST_MEGABYTES} MB. Zip it, or use the command."
            )
    return bytes(content)


def file_name(name: str) -> str:
    return re.sub(r'[\x00-\x1f/\\:*?"<>|]', "_", name)[-60:].strip(". ") or "meter"


@router.post("/footprint")
async def footprint(
    asked: Annotated[Upload, Query()], request: Request, snapshot: Published
) -> JSONResponse:
    reply = await run_in_threadpool(_statement, asked, await body_of(request), snapshot)
    # A question is an ordinary step, and no error.
    return JSONResponse(reply, 200 if "html" in reply or "answers" in reply else 422)


def _statement(asked: Upload, content: bytes, snapshot: Snapshot) -> dict[str, Any]:
    # Imported late, because pandas would double the time that the server takes to start.
    from gridledger.footprint import page, statement_of
    from loaders.meter import Description, Question

    options = asked.model_dump(exclude={"name", "place"})
    connection = snapshot.cursor()
    try:
        if asked.description:
            options["description"] = Description.parsed(asked.description.encode(), "That")
        with TemporaryDirectory(prefix="gridledger-") as folder:
            (file := Path(folder) / file_name(asked.name)).write_bytes(content)
            statement = statement_of(connection, snapshot.db, file, asked.place, **options)
    except Question as question:
        answers = zip(question.answers, question.outcomes, strict=True)
        return {"detail": question.problem, "answers": list(answers), "preview": question.preview}
    except SeveralPlaces as several:
        places = (
            name if name[:5].isdigit() else label.split()[0] for name, label in several.choices
        )
        labels = (f"{name}: {label}" for name, label in several.choices)
        answers = zip(({"place": one} for one in places), labels, strict=True)
        return {
            "detail": f"“{asked.place}” is in several regions. Which is yours?",
            "answers": list(answers),
        }
    except (UserError, LoadError) as error:
        return {"detail": str(error)}
    return {
        "html": page.render(statement, connection),
        "shown": page.render(statement, connection, has_button=False),
        "csv": statement.as_csv(),
        "description": statement.meter.description.as_json(),
        "preview": statement.meter.preview,
    }


class Portfolio(Strict):
    """The body is the files one after another: the list of sites, any of contracts, the rest."""

    name: list[str]
    size: list[int]
    has_contracts: bool = False
    start: date
    end: date


@router.post("/inventory")
async def inventory(
    asked: Annotated[Portfolio, Query()], request: Request, snapshot: Published
) -> dict[str, str]:
    content = await body_of(request)
    if not asked.has_contracts < len(asked.name) == len(asked.size) or sum(asked.size) != len(
        content
    ):
        raise HTTPException(422, "The files did not arrive whole. Choose them again.")
    return await run_in_threadpool(_inventory, asked, content, snapshot)


def _inventory(asked: Portfolio, content: bytes, snapshot: Snapshot) -> dict[str, str]:
    from gridledger.inventory import Period, page, take_inventory, workbook

    with TemporaryDirectory(prefix="gridledger-") as folder, refusing(422):
        stream, files = io.BytesIO(content), []
        for at, (name, size) in enumerate(zip(asked.name, asked.size, strict=True)):
            files.append(Path(folder) / str(at) / file_name(name))
            files[-1].parent.mkdir()
            files[-1].write_bytes(stream.read(size))

        def path_of(text: str) -> Path:
            """A list can name only what was sent with it, and no file of this machine."""
            name = file_name(re.split(r"[/\\]", text)[-1])
            if len(found := [one for one in files if one.name == name]) != 1:
                raise LoadError(f"Choose one file called {name} among the meter files.")
            return found[0]

        lists = files[0], files[1] if asked.has_contracts else None
        period = Period(asked.start, asked.end)
        found = take_inventory(snapshot.cursor(), snapshot.db, period, *lists, path_of=path_of)
    return {
        "html": page.render(found),
        "shown": page.render(found, has_button=False),
        "xlsx": b64encode(workbook.content(found)).decode(),
    }
