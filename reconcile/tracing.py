"""Follows power from the regions that generate it, through any number of ties, to where it is used.

A region's supply is its own generation and its imports, evenly mixed, so its shares s(r) solve

    s(r) · (own(r) + Σ imports(r, q)) - Σ s(q) · imports(r, q) = own(r) · (1 at r, 0 elsewhere)
"""

from collections.abc import Mapping

import numpy as np

from reconcile.layout import Layout
from reconcile.records import Flags, Floats, Integers, Origins, Series
from reconcile.threads import on_all_cores

# Generation or a flow below this is the solver's rounding, and supplies nothing.
DUST_MWH = 1e-6
SMALLEST_SHARE = 1e-11
SHARES_PER_BLOCK = 2_500_000


def trace(
    series: Mapping[int, Series], hour: Integers, series_id: Integers, reconciled_mwh: Floats
) -> Origins:
    """The origin of each region's supply, from values sorted by hour and then by series.

    Negative generation is load. A region that no generation reaches has no rows, and neither has
    an hour without fuels or with a NaN.
    """
    layout = Layout(hour, series_id)
    generation_ids = {one.region: id_ for id_, one in series.items() if one.field == "generation"}
    no_ids = np.empty(0, dtype=np.int32)
    no_rows: tuple[np.ndarray, ...] = (layout.hours[:0], no_ids, no_ids, np.empty(0))

    def trace_block(hours: slice) -> tuple[np.ndarray, ...]:
        block = layout.block(hours)
        present = [series[id_] for id_ in block.series_ids.tolist()]
        if not any(one.field == "fuel_generation" for one in present):
            return no_rows
        regions = sorted(
            {one.region for one in present} & generation_ids.keys(), key=generation_ids.__getitem__
        )
        ids = np.array([generation_ids[region] for region in regions], dtype=np.int32)
        shares = _shares(*_supplies(present, regions, block.table(reconciled_mwh, 0.0)))
        region, origin = np.nonzero(shares.max(axis=2) >= SMALLEST_SHARE)
        shares = np.ascontiguousarray(shares[region, origin].T)
        is_kept = shares >= SMALLEST_SHARE
        columns = (layout.hours[hours, None], ids[region], ids[origin], shares)
        return tuple(np.broadcast_to(column, shares.shape)[is_kept] for column in columns)

    # A bytearray grows in place, where joining the blocks at the end would double the memory.
    columns = [bytearray() for _ in no_rows]
    block_size = 1 + SHARES_PER_BLOCK // (1 + len(generation_ids)) ** 2
    for rows in on_all_cores(trace_block, layout.runs_of_hours(block_size)):
        for column, part in zip(columns, rows, strict=True):
            column += part.data
    arrays = [np.frombuffer(raw, like.dtype) for raw, like in zip(columns, no_rows, strict=True)]
    return Origins(*arrays)


def _supplies(
    present: list[Series], regions: list[str], table: Floats
) -> tuple[Floats, Integers, Floats]:
    """Own generation (regions by hours), each tie's importer and exporter, and its imports."""
    table = np.where(np.isfinite(table).all(axis=0), table, 0)
    table[np.abs(table) < DUST_MWH] = 0
    position = {region: index for index, region in enumerate(regions)}
    own = np.zeros((len(regions), table.shape[1]))
    ends, tie_rows = [], []
    for row, one in enumerate(present):
        if one.region not in position:
            continue
        if one.field == "fuel_generation":
            own[position[one.region]] += np.maximum(table[row], 0)
        elif one.field == "interchange" and one.partner in position and one.partner != one.region:
            ends.append((position[one.region], position[one.partner]))
            tie_rows.append(row)
    return own, np.array(ends, dtype=int).reshape(-1, 2).T, np.maximum(-table[tie_rows], 0)


def _is_supplied(own: Floats, ends: Integers, imports: Floats) -> Flags:
    """Regions by hours: whether any generation reaches the region."""
    importer, exporter = ends
    is_supplied = own > 0
    while True:
        ties, hours = np.nonzero((imports > 0) & is_supplied[exporter] & ~is_supplied[importer])
        if not len(ties):
            return is_supplied
        is_supplied[importer[ties], hours] = True


def _shares(own: Floats, ends: Integers, imports: Floats) -> Floats:
    """Regions by origins by hours. The shares of a region without supply are 0.

    This is Gaussian elimination, for all hours at once. A region is taken out by having its
    neighbours draw directly on its sources. Nothing is ever subtracted, so no share is negative,
    and a loop that carries far more than feeds it loses no accuracy.
    """
    importer, exporter = ends
    regions = np.arange(len(own))
    generated = np.zeros((len(own), *own.shape))
    generated[regions, regions] = own
    imported = np.zeros(generated.shape)
    # Flows that no generation feeds, as around an idle loop, carry nothing.
    imported[importer, exporter] = imports * _is_supplied(own, ends, imports)[exporter]

    order = _elimination_order(len(own), ends)
    for region, neighbours in order:
        supply = generated[region].sum(axis=0) + imported[region, neighbours].sum(axis=0)
        per_supply = 1 / np.where(supply > 0, supply, 1)
        generated[region] *= per_supply
        imported[region, neighbours] = passed_on = imported[region, neighbours] * per_supply
        for neighbour in neighbours:
            generated[neighbour] += imported[neighbour, region] * generated[region]
            imported[neighbour, neighbours] += imported[neighbour, region] * passed_on
    for region, neighbours in reversed(order):
        for neighbour in neighbours:
            generated[region] += imported[region, neighbour] * generated[neighbour]
    return generated


def _elimination_order(region_count: int, ends: Integers) -> list[tuple[int, list[int]]]:
    """Regions with the fewest neighbours first, each with the neighbours that it has by then."""
    graph: dict[int, set[int]] = {region: set() for region in range(region_count)}
    for importer, exporter in ends.T.tolist():
        graph[importer].add(exporter)
        graph[exporter].add(importer)
    order = []
    while graph:
        region = min(graph, key=lambda region: len(graph[region]))
        neighbours = graph.pop(region)
        for neighbour in neighbours:
            graph[neighbour] = (graph[neighbour] | neighbours) - {region, neighbour}
        order.append((region, sorted(neighbours)))
    return order
