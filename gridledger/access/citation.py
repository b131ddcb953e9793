"""The data version, which names a set of results, and a line that cites it."""

from gridledger.access.published import Manifest


def data_version(manifest: Manifest) -> str:
    """The same results have the same one. A copy of an earlier release has only its own name."""
    return str(manifest.get("data_version") or manifest["version"])


def cite(manifest: Manifest) -> str:
    """One line for a list of references."""
    code = manifest.get("code")
    maker = f"gridledger {code['release']} (code {code['digest']})" if code else "gridledger"
    kind = "Simulated" if manifest.get("is_simulated") else "Reconciled"
    first, last = manifest.get("first_hour_utc"), manifest.get("last_hour_utc")
    period = f", {first[:10]} to {last[:10]} UTC" if first and last else ""
    method = f" Method {manifest['method']}." if manifest.get("method") else ""
    return (
        f"{maker}. {kind} hourly electricity and emissions{period}.{method} "
        f"Data version {data_version(manifest)}."
    )
