"""The route that explains one hour of one region."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Query
from pydantic import Field

from gridledger.explanation import read_explanation, summary
from gridledger.explanation.reading import NoSuchHour
from gridledger.web.parameters import Published, Somewhere, Start, refuse_repeats

router = APIRouter(prefix="/api", dependencies=[Depends(refuse_repeats)])


class OneHour(Somewhere):
    hour: Start = Field(description="Its start, as an ISO time. UTC unless it has an offset.")


@router.get("/explain", summary="Why a region's intensity was what it was in one hour")
def explain(asked: Annotated[OneHour, Query()], snapshot: Published) -> dict[str, Any]:
    place = asked.place(snapshot).on(asked.hour.date())
    try:
        return summary.as_dict(read_explanation(snapshot.cursor(), snapshot.db, place, asked.hour))
    except NoSuchHour as error:
        raise HTTPException(404, f"hour: {error}") from None
