"""Reading a report's charts and tables without a browser."""

import base64
import gzip
import html
import json
import re

from click.testing import CliRunner

from warehouse.cli import cli


def write(db, folder, *options):
    output = folder / "report.html"
    arguments = ["--db", str(db), "report", "-o", str(output), *options]
    result = CliRunner().invoke(cli, arguments, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return Report(output)


class Report:
    def __init__(self, path):
        self.path = path
        self.source = path.read_text(encoding="utf-8")
        bare = re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>", " ", self.source)
        self.text = " ".join(html.unescape(bare).split())

    def panels(self, figure, view=""):
        """The panels by title, of the figure with these words, and its view that begins so."""
        [source] = [
            part
            for part in self.source.split("<figure>")[1:]
            if figure in part.split("</b>")[0] and "<select" in part
        ]
        options = re.findall(r'data-panels="(.*?)">(.*?)</option>', source)
        packed = next(packed for packed, name in options if name.startswith(view))
        panels = json.loads(gzip.decompress(base64.b64decode(packed)))
        return {panel["title"]: panel for panel in panels}


def series(panel, name=None):
    """The known values of a panel's named trace, or of its only one."""
    [trace] = [trace for trace in panel["traces"] if name in (None, trace.get("name"))]
    return [value for value in trace["y"] if value is not None]
