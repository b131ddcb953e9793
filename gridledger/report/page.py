"""The HTML file. Charts and Plotly itself are packed into it, so it needs no network."""

import base64
import gzip
import json
from importlib.metadata import version
from pathlib import Path

import jinja2
from plotly.offline import get_plotlyjs

from gridledger import palette
from gridledger.report.parts import Figure, Panel, Section
from gridledger.report.summary import Headline

TEMPLATES = Path(__file__).parent / "templates"


def render(headline: Headline, sections: list[Section]) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["packed_panels"] = _packed_panels
    environment.tests["figure"] = lambda exhibit: isinstance(exhibit, Figure)
    return environment.get_template("report.html").render(
        headline=headline,
        sections=sections,
        palette=palette,
        plotly=_packed(get_plotlyjs()),
        version=version("gridledger"),
    )


def _packed_panels(panels: list[Panel]) -> str:
    text = json.dumps(list(map(vars, panels)), allow_nan=False)
    # A parallel sum's last digits vary, and the same data should give the same file.
    rounded = json.loads(text, parse_float=lambda digits: float(f"{float(digits):.7g}"))
    return _packed(json.dumps(rounded, separators=(",", ":")))


def _packed(text: str) -> str:
    """Gzip in Base64, which makes the file about a third of its size."""
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()
