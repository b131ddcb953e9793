"""The status as lines for a person."""

from warehouse.status.survey import LISTED, OPEN_DAYS, Status


def render(status: Status) -> str:
    title = status["warehouse"] + (" (SIMULATED data)" if status["is_simulated"] else "")
    lines = [title, *([f"{status['note']}."] if status["note"] else [])]
    if status["read_from"] == "published":
        lines += filter(None, ["What follows is from the published copy.", status["build_due"]])
    sections = {
        "Coverage": _coverage(status),
        "Newest reports": [
            f"{field:<18} {_time(fresh['last_hour_utc'])}  {_age(fresh['age_hours'])}"
            for field, fresh in status["freshness"].items()
        ],
        **({"Feeds": [*map(_feed, status["feeds"])]} if status["feeds"] else {}),
        "Failed hours": _failures(status),
        "Open findings": _findings(status),
        "Published": [_time(status["published_at_utc"] or "never")],
        "Last runs": [
            f"{_time(run['started_at_utc'])}  {run['command']:<8} {run['outcome']:<7} "
            f"{run['summary']}".rstrip()
            for run in status["runs"]
        ],
    }
    if status["read_from"] is None:
        sections = {"Last runs": sections["Last runs"]}
    if status["stale"]:
        sections["STALE"] = status["stale"]
    lines.append("")
    for heading, rows in sections.items():
        lines += [f"{heading if not n else '':<16}{row}" for n, row in enumerate(rows or ["none"])]
    return "\n".join([*lines, "", "Times are UTC, and an hour is named by its start."])


def _coverage(status: Status) -> list[str]:
    stretches = status["coverage"]
    earlier = len(stretches) - LISTED
    return [f"({earlier:,} earlier stretches)"] * (earlier > 0) + [
        f"{_time(one['first_hour_utc'])} to {_time(one['last_hour_utc'])}  {one['hours']:,} hours"
        for one in stretches[-LISTED:]
    ]


def _feed(feed: Status) -> str:
    state = f"FAILED: {feed['problem']}" if feed["problem"] else "ok"
    return f"{feed['region']:<5} newest hour {_time(feed['last_hour_utc'] or 'none'):<16}  {state}"


def _failures(status: Status) -> list[str]:
    rows = [
        f"{_time(hour['hour_start_utc'])}  {hour['status']}  {hour['message'] or ''}".rstrip()
        for hour in status["latest_failures"]
    ]
    return rows and [f"{status['failed_hours']:,}; see the table hourly_solves", *rows]


def _findings(status: Status) -> list[str]:
    rows = [
        " ".join(filter(None, (one[part] for part in ("region", "field", "fuel", "partner"))))
        + f", from {_time(one['start_utc'])}: {one['description']}"
        for one in status["largest_findings"]
    ]
    count = (
        f"{status['major_findings']:,} major in all the data, and "
        f"{status['open_findings']:,} of any size in its last {OPEN_DAYS} days"
    )
    return rows and [f"{count}; see the table data_quality", *rows]


def _time(iso: str) -> str:
    return iso[:16].replace("T", " ")


def _age(hours: float) -> str:
    return f"{hours:,.1f} hours old" if hours < 96 else f"{hours / 24:,.0f} days old"
