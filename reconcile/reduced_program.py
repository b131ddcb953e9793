"""An hour's program, restated in fewer free directions for HiGHS.

An active-set method factors a dense matrix with a row for each direction in which it can move,
and most directions only trade one of a region's fuels for another. Those trades have a closed
form. Values that appear in one and the same equation, and in no other, form a pool: at the optimum
each is clip(guess + coefficient · price / weight), at one price for the pool.

The prices at which a member meets a bound cut the pool's range into segments, and each segment
becomes a variable. Their costs rise, so they fill in order, and only one of them is ever free.
Nothing is approximated: the optimum is the same.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from reconcile.programs import Programs
from reconcile.records import Floats, Integers


@dataclass(frozen=True)
class Moves:
    """Minimise Σ weight · (move + offset)² within the bounds, with `matrix @ move = shortfall`.

    The hour's values are `start + spread @ move`. No move at all is within the bounds.
    """

    matrix: sparse.csc_array
    shortfall: Floats
    weight: Floats
    offset: Floats
    lower: Floats
    upper: Floats
    start: Floats
    spread: sparse.csc_array


def moves_of_hour(programs: Programs, hour: int) -> Moves:
    guess, lower, upper = programs.guess[:, hour], programs.lower[:, hour], programs.upper[:, hour]
    rows, free = np.flatnonzero(programs.applies[:, hour]), np.flatnonzero(lower < upper)
    matrix = programs.matrix[rows].tocsc()
    start = np.clip(guess, lower, upper)

    pool, coefficient = _pools(matrix, free)
    mwh_per_price = coefficient / programs.weight[free, hour]
    prices_at_bounds = np.sort((np.array([lower, upper]) - guess)[:, free] / mwh_per_price, axis=0)
    member, segment, low, high = _segments(pool, prices_at_bounds)

    freedom = np.bincount(segment, (coefficient * mwh_per_price)[member])
    shares = mwh_per_price[member] / freedom[segment]
    spread = sparse.csc_array((shares, (free[member], segment)), shape=(len(start), len(low)))
    price_at_start = np.clip(0, low, high)
    return Moves(
        matrix=matrix @ spread,
        shortfall=programs.target[rows] - matrix @ start,
        # HiGHS's tolerances are absolute, so the least weight sets the accuracy.
        weight=freedom.max(initial=0) / freedom,
        offset=freedom * price_at_start,
        lower=freedom * (low - price_at_start),
        upper=freedom * (high - price_at_start),
        start=start,
        spread=spread,
    )


def _pools(matrix: sparse.csc_array, free: Integers) -> tuple[Integers, Floats]:
    """Each free value's pool and coefficient. A value in several equations is a pool by itself."""
    equation_count, count = matrix.shape
    pool, coefficient = equation_count + np.arange(count), np.ones(count)
    is_pooled = np.diff(matrix.indptr) == 1
    entries = matrix.indptr[:-1][is_pooled]
    pool[is_pooled], coefficient[is_pooled] = matrix.indices[entries], matrix.data[entries]
    return pool[free], coefficient[free]


def _segments(
    pool: Integers, prices_at_bounds: Floats
) -> tuple[Integers, Integers, Floats, Floats]:
    """Pairs of a member and a segment in which it moves; each segment's low and high price."""
    order = np.lexsort((prices_at_bounds.ravel(), np.tile(pool, 2)))
    cuts = prices_at_bounds.ravel()[order]
    first, last = np.argsort(order).reshape(2, -1)
    counts = last - first
    member = np.repeat(np.arange(len(pool)), counts)
    cut = np.arange(len(member)) + np.repeat(last - np.cumsum(counts), counts)
    has_width = cuts[cut] < cuts[cut + 1]
    low_cuts, segment = np.unique(cut[has_width], return_inverse=True)
    return member[has_width], segment, cuts[low_cuts], cuts[low_cuts + 1]
