"""The footprint page's route. The file lasts only while it is being read."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Literal

from fastapi import APIRouter, HTTPException, Query, Request
from fastapi.concurrency import run_in_threadpool

from gridledger.web.parameters import Published, Strict, refusing
from gridledger.web.snapshot import Snapshot

router = APIRouter(prefix="/view", include_in_schema=False)

MOST_MEGABYTES = 20


class Upload(Strict):
    name: str
    place: str
    factor_set: str | None = None
    column: list[str] = []  # noqa: RUF012
    exports: str | None = None
    unit: str | None = None
    time_zone: str | None = None
    readings: Literal["counter", "interval"] | None = None
    stamps: Literal["start", "end"] | None = None
    day_first: bool | None = None


@router.post("/footprint")
async def footprint(
    asked: Annotated[Upload, Query()], request: Request, snapshot: Published
) -> dict[str, str]:
    content = bytearray()
    async for chunk in request.stream():
        content += chunk
        if len(content) > MOST_MEGABYTES * 10**6:
            raise HTTPException(
                413,
                f"The file is over the limit of {MOST_MEGABYTES} MB. Zip it, or run "
                "`gridledger footprint`.",
            )
    return await run_in_threadpool(_statement, asked, content, snapshot)


def _statement(asked: Upload, content: bytearray, snapshot: Snapshot) -> dict[str, str]:
    # Imported late, because pandas would double the time that the server takes to start.
    from gridledger.footprint import page, statement_of

    name = re.sub(r'[\x00-\x1f/\\:*?"<>|]', "_", asked.name)[-60:].strip(". ") or "meter"
    options = asked.model_dump(exclude={"name", "place"})
    connection = snapshot.cursor()
    with TemporaryDirectory(prefix="gridledger-") as folder, refusing(422):
        (file := Path(folder) / name).write_bytes(content)
        statement = statement_of(connection, snapshot.db, file, asked.place, **options)
    return {"html": page.render(statement, connection), "csv": statement.as_csv()}
