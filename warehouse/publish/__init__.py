"""Publishing: a copy of the marts as Parquet by month, which readers use without a lock."""

from warehouse.publish.publishing import (
    PublishResult,
    open_current,
    publish,
    publish_if_behind,
)

__all__ = ["PublishResult", "open_current", "publish", "publish_if_behind"]
