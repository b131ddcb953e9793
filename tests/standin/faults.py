"""Ways to spoil a reply, for `StandIn.fail`."""

import json
import time
from dataclasses import replace

from harness.standin.messages import Reply, json_reply


def status(code, body=b"<html>Trouble</html>", **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    return lambda reply: Reply(code, body, headers)


def error_with_200(code):
    return lambda reply: json_reply(200, {"error": {"code": code, "message": "Trouble"}})


def cut_off(reply):
    return replace(reply, cut_at=len(reply.body) // 2)


def shortened(reply):
    """Cut off, by something on the way that corrects the length."""
    return replace(reply, body=reply.body[: len(reply.body) // 2])


def stall(seconds):
    return lambda reply: time.sleep(seconds) or reply


def edit(change):
    """`change` alters the `response` object of an API reply in place."""

    def spoil(reply):
        content = json.loads(reply.body)
        change(content["response"])
        return json_reply(200, content)

    return spoil


@edit
def no_rows(response):
    response["data"] = []


@edit
def row_displaced(response):
    response["data"][-1:] = response["data"][:1]


@edit
def total_changed(response):
    response["total"] = str(int(response["total"]) + 1)
