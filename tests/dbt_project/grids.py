"""Small made-up grids, as frames of hours by (region, field, fuel or partner)."""

from itertools import combinations

import numpy as np
import pandas as pd

TOTALS = {"D": "demand", "G": "generation", "T": "total_interchange"}


def hours(start, count):
    return pd.date_range(start, periods=count, freq="h", name="hour_start_utc")


def steady(index, **regions):
    """The same values in every hour. Keys are D, G, T, a fuel, or a partner in capitals."""
    columns = {
        (region, key): value for region, values in regions.items() for key, value in values.items()
    }
    return pd.DataFrame(columns, index=index, dtype=float)


def lively_pair(index, name, seed=0):
    """A region with five fuels and its neighbour, `name` + X, both obeying every law."""
    random = np.random.default_rng(seed)
    day = np.sin(2 * np.pi * (index.hour.to_numpy() - 9) / 24)

    def wander(size):
        return np.round(
            size * np.convolve(random.normal(size=len(index) + 11), np.ones(12), "valid") / 3.5
        )

    demand = np.round(5000 + 900 * day) + wander(120)
    flow = np.round(600 + 200 * np.roll(day, 5)) + wander(60)
    fuels = {
        "nuclear": 1200 + 0 * day,
        "solar": np.round(np.maximum(day, 0) * (700 + wander(60))),
        "hydro": np.round(800 + 200 * day) + wander(40),
        "oil": 0 * day,
    }
    fuels["gas"] = demand + flow - sum(fuels.values())
    other, other_demand = name + "X", np.round(3000 + 500 * np.roll(day, 2)) + wander(80)
    return steady(
        index,
        **{
            name: {"D": demand, "G": demand + flow, "T": flow, other: flow, **fuels},
            other: {
                "D": other_demand,
                "G": other_demand - flow,
                "T": -flow,
                name: -flow,
                "coal": other_demand - flow,
            },
        },
    )


def weather_grid(index, name, seed=0):
    """Regions `name`, `name` + X and `name` + Y, each tied to the others and obeying every law.

    Heat, wind, cloud and prices change over a few days, so no two days are alike. To spoil a
    report, assign to it: `grid.loc["2024-01-20":, (name, "wind")] = 0`.
    """
    random = np.random.default_rng(seed)
    day = np.sin(2 * np.pi * (index.hour.to_numpy() - 9) / 24)
    workday = np.where(index.day_of_week < 5, 1, 0.93)

    def spell(length_hours):
        """Smooth noise with a standard deviation of 1."""
        kernel = np.hanning(length_hours)
        noise = random.normal(size=len(index) + length_hours - 1)
        return np.convolve(noise, kernel / np.linalg.norm(kernel), "valid")

    sizes = {name: 8000, name + "X": 5000, name + "Y": 3000}
    regions = {region: {} for region in sizes}
    for first, second in combinations(sizes, 2):
        flow = np.round(sizes[second] * (0.03 + 0.03 * day + 0.05 * spell(96) + 0.01 * spell(8)))
        regions[first][second], regions[second][first] = flow, -flow
    for region, size in sizes.items():
        exports = sum(regions[region].values())
        heat = 0.06 * spell(120)
        demand = np.round(size * workday * (1 + heat + (0.17 + heat / 2) * day + 0.01 * spell(8)))
        shares = {
            "nuclear": 0.15 + 0.0005 * spell(24),
            "wind": 0.25 / (1 + np.exp(0.7 - 1.2 * spell(60) - 0.15 * spell(6))),
            "solar": np.maximum(day, 0) * 0.2 / (1 + np.exp(-0.7 - spell(48))),
            "hydro": 0.1 + 0.03 * day + 0.01 * spell(200) + 0.003 * spell(6),
        }
        fuels = {fuel: np.round(size * share) for fuel, share in shares.items()}
        thermal = demand + exports - sum(fuels.values())
        fuels["coal"] = np.round(thermal * (0.4 + 0.05 * spell(120)))
        fuels["gas"] = thermal - fuels["coal"]
        regions[region] |= {"D": demand, "G": demand + exports, "T": exports, **fuels}
    return steady(index, **regions)


def noisy_grid(index, name, seed=0):
    """The weather grid as Europe would report it: with no totals, and with many plants left out.

    In each hour a region's fuels fall 15 to 50% short of its load plus exports.
    """
    random = np.random.default_rng([seed, 1])
    grid = weather_grid(index, name, seed)
    for region, usual_share in zip(grid.columns.unique(0), (0.74, 0.68, 0.61), strict=True):
        drift = np.interp(
            np.arange(len(index)) / 24,
            np.arange(len(index) // 24 + 2),
            random.uniform(-0.07, 0.07, len(index) // 24 + 2),
        )
        for fuel in filter(str.islower, grid[region]):
            # Small plants go unreported: few of them are nuclear, and many burn gas.
            share = {"nuclear": 1, "gas": usual_share - 0.12}.get(fuel, usual_share)
            noise = 0 if fuel == "nuclear" else drift + random.normal(0, 0.015, len(index))
            grid[region, fuel] = np.round(grid[region, fuel] * (share + noise))
    return grid.drop(columns=["G", "T"], level=1)


def derived_grid(index, name, seed=0):
    """The weather grid as metered, with demand derived. After spoiling it, call `with_derived`."""
    random = np.random.default_rng([seed, 2])
    grid = weather_grid(index, name, seed)
    return with_derived(np.round(grid * random.normal(1, 0.003, grid.shape)))


def with_derived(grid):
    """G is the sum of the fuels, T that of the ties, and D is G - T. So they share every error."""
    grid = grid.copy()
    for region in grid.columns.unique(0):
        parts = grid[region].drop(columns=list(TOTALS))
        is_fuel = parts.columns.str.islower()
        grid[region, "G"] = parts.loc[:, is_fuel].sum(axis=1)
        grid[region, "T"] = parts.loc[:, ~is_fuel].sum(axis=1)
        grid[region, "D"] = grid[region, "G"] - grid[region, "T"]
    return grid


def write_long(path, *frames):
    parts = []
    for frame in frames:
        for (region, key), values in frame.items():
            is_fuel = key.islower()
            field = TOTALS.get(key, "fuel_generation" if is_fuel else "interchange")
            part = values.dropna().rename("value_mwh").reset_index()
            parts.append(
                part.assign(
                    region=region,
                    field=field,
                    fuel=key if is_fuel else None,
                    partner=key if field == "interchange" else None,
                )
            )
    pd.concat(parts).to_csv(path, index=False)
    return path
