"""The web application: the pages, their files, the API, and errors as plain messages."""

import hashlib
import mimetypes
from importlib.metadata import version
from pathlib import Path

import duckdb
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, JSONResponse, RedirectResponse
from fastapi.staticfiles import StaticFiles
from fastapi_offline import FastAPIOffline
from starlette.exceptions import HTTPException
from starlette.types import Scope

from gridledger.errors import UserError
from gridledger.web import api, electricity_maps, explain, openapi, uploads, views
from gridledger.web.snapshot import Snapshots

RELEASE = version("gridledger")
STATIC = Path(__file__).parent / "static"
PAGES = ("/", "/map", "/regions", "/regions/{region:path}", "/quality", "/footprint")
NO_PAGES = ("/api/", "/view/", "/static/", "/assets/", *electricity_maps.PREFIXES)
# The pages run only this server's script files, and call no other host.
PAGE_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:"
DESCRIPTION = """
Reconciled hourly electricity and emissions, read-only, as JSON or CSV. Fields are named as the
warehouse's columns are. Times are UTC and name the start of the hour, exports are positive, and
null means unknown. [Back to the dashboard](/).
"""

# Windows may have .js registered as plain text, which a browser will not run as a module.
mimetypes.add_type("text/javascript", ".js")


def _page() -> HTMLResponse:
    """Its files have an address that changes with them, so a browser never asks for one twice."""
    stamps = sorted((str(file), file.stat().st_mtime_ns) for file in STATIC.rglob("*"))
    edition = hashlib.sha256(repr((RELEASE, stamps)).encode()).hexdigest()[:12]
    text = (STATIC / "index.html").read_text(encoding="utf-8")
    return HTMLResponse(
        text.replace('"/static/', f'"/assets/{edition}/'),
        headers={"Content-Security-Policy": PAGE_POLICY, "Cache-Control": "no-cache"},
    )


def _refusal(request: Request, status: int, cause: str) -> JSONResponse:
    if not request.url.path.startswith(electricity_maps.PREFIXES):
        return JSONResponse({"detail": cause}, status)
    status = 400 if status == 422 else status
    reply = {"status": "error", "error": cause, "message": cause}
    is_of_zone = status == 404 and "route" in request.scope
    return JSONResponse(reply | ({"code": "zone_not_found"} if is_of_zone else {}), status)


def _refused(request: Request, error: HTTPException) -> Response:
    is_browsed = "text/html" in request.headers.get("accept", "")
    if error.status_code == 404 and is_browsed and not request.url.path.startswith(NO_PAGES):
        page = _page()
        page.status_code = 404
        return page
    reply = _refusal(request, error.status_code, error.detail)
    reply.headers.update(error.headers or {})
    return reply


def _bad_parameters(request: Request, error: RequestValidationError) -> JSONResponse:
    causes = []
    for problem in error.errors()[:5]:
        is_unknown = problem["type"] == "extra_forbidden"
        cause = "there is no such parameter. See /api/docs" if is_unknown else problem["msg"]
        names = [str(name)[:40] for name in problem["loc"][1:2]]
        causes.append(": ".join([*names, cause.removeprefix("Value error, ")]))
    return _refusal(request, 422, "; ".join(causes))


def _unreadable(request: Request, error: Exception) -> JSONResponse:
    return _refusal(request, 503, f"The published copy cannot be read: {error}")


class _Files(StaticFiles):
    def __init__(self, caching: str) -> None:
        super().__init__(directory=STATIC)
        self._caching = caching

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers["Cache-Control"] = self._caching
        return response


def create_app(snapshots: Snapshots) -> FastAPI:
    app = FastAPIOffline(
        title="gridledger API",
        version=RELEASE,
        description=DESCRIPTION,
        docs_url="/api/docs",
        redoc_url=None,
        openapi_url="/api/openapi.json",
        static_url="/swagger",
        favicon_url="/static/icon.svg",
        # Colouring a long reply would hang the tab.
        swagger_ui_parameters={
            "tryItOutEnabled": True,
            "validatorUrl": None,
            "syntaxHighlight": False,
        },
        exception_handlers={RequestValidationError: _bad_parameters, HTTPException: _refused}
        | dict.fromkeys([UserError, duckdb.IOException, duckdb.InvalidInputException], _unreadable),
    )
    app.state.snapshots = snapshots
    for routes in (api, explain):
        app.include_router(routes.router, tags=["Data"])
    for routes in (electricity_maps, uploads, views):
        app.include_router(routes.router)
    for path in PAGES:
        app.add_api_route(path, _page, methods=["GET", "HEAD"], include_in_schema=False)
    app.get("/api", include_in_schema=False)(lambda: RedirectResponse("/api/docs"))
    app.mount("/static", _Files("no-cache"))
    app.mount("/assets/{edition}", _Files("max-age=31536000, immutable"))
    plain = app.openapi
    app.openapi = lambda: openapi.described(plain(), snapshots.newest())  # type: ignore[method-assign]
    return app
