"""What the validation scripts share: reading history and observations, area means, regridding and verdicts."""

import sys
from pathlib import Path

import matplotlib
import numpy as np
import xarray as xr

matplotlib.use("Agg")

DAY = 86400
GRAVITY = 9.80616
HPA_AN_HOUR = GRAVITY * 3600 / 100  # in a mass flux of 1 kg m-2 s-1
MONTHS = {"January": 1, "July": 7}
_misses = []


def history(run, stream="monthly"):
    files = sorted(Path(run, "history").glob(f"{stream}_*.nc"))
    years = [xr.open_dataset(file, use_cftime=True) for file in files]
    return xr.concat(years, "time", data_vars="minimal", coords="minimal", compat="override")


def observations(data, name):
    return xr.open_dataset(Path(data, "climate", f"{name}.nc"), decode_times=False)


def area_mean(field):
    return field.weighted(np.cos(np.radians(field.lat))).mean([d for d in ("lat", "lon") if d in field.dims])


def _overlap(target, source):
    """The share of each target interval that each source interval covers."""
    low = np.maximum(target.min(1)[:, None], source.min(1))
    high = np.minimum(target.max(1)[:, None], source.max(1))
    return np.maximum(high - low, 0) / np.ptp(target, axis=1)[:, None]


def regrid(field, source, target):
    """Conserves area means, from the grid of one dataset to that of another."""
    rows = _overlap(*(np.sin(np.radians(grid.lat_bnds.values)) for grid in (target, source)))
    columns = sum(_overlap(target.lon_bnds.values, source.lon_bnds.values + turn) for turn in (-360, 0, 360))
    return xr.DataArray(rows @ field.values @ columns.T, coords={"lat": target.lat, "lon": target.lon})


def correlation(a, b):
    a, b = a - area_mean(a), b - area_mean(b)
    return float(area_mean(a * b) / np.sqrt(area_mean(a * a) * area_mean(b * b)))


def rms(difference):
    return float(np.sqrt(area_mean(difference**2).mean()))


def show(name, value, low=None, high=None):
    """Prints a figure, and holds it against its bounds where it has any."""
    value = float(value)
    verdict = ""
    if low is not None or high is not None:
        good = (low is None or value >= low) and (high is None or value <= high)
        verdict = f"{'ok  ' if good else 'MISS'} [{'' if low is None else f'{low:g}'}, {'' if high is None else f'{high:g}'}]"
        if not good:
            _misses.append(name)
    print(f"{name:<58} {value:>10.4g}  {verdict}")


def finish():
    sys.exit(f"missed: {'; '.join(_misses)}" if _misses else 0)
