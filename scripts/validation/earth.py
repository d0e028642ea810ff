"""earth.py RUN [DATA]: holds a run of Earth against the targets of docs/validation.md, and draws rain.png and zonal.png
into its folder. The climate is that of the five years after the first; drifts are those of all the years after the first.
"""

import re
import sys
from pathlib import Path

import numpy as np
from common import DAY, HPA_AN_HOUR, MONTHS, area_mean, correlation, finish, history, observations, regrid, rms, show
from matplotlib import colors, pyplot

RAIN_CORRELATION = {"January": 0.80, "July": 0.75}
RAIN_ERROR = {"January": 1.6, "July": 2.0}
ZONAL_ERROR = {"ua": 4, "ta": 3}
RAIN_LEVELS = [0.5, 1, 2, 3, 4, 6, 8, 10, 14, 18]


def annual(field):
    return field.weighted(field.time.dt.days_in_month).mean("time")


def global_means(model):
    rain, evaporation = (area_mean(annual(model[name])) * DAY for name in ("pr", "evspsbl"))
    show("Rain, mm/day", rain, 2.6, 3.1)
    show("Rain over evaporation, less one", rain / evaporation - 1, -0.01, 0.01)
    show("Cumulus share of the rain", area_mean(annual(model.prc)) * DAY / rain)
    for name in ("tas", "prw", "clwvi", "clt"):
        show(f"{model[name].long_name}, {model[name].units}", area_mean(annual(model[name])))
    show("Outgoing longwave, W m-2", area_mean(annual(model.rlut)), 235, 245)
    show("Net radiation at the top, W m-2", area_mean(annual(model.rsdt - model.rsut - model.rlut)), -2, 2)


def drifts(run, model):
    show("Least monthly humidity", model.hus.min(), 0)
    log = Path(run, "run.log").read_text()
    air = [float(value) for value in re.findall(r"mass +([0-9.]+) kg", log)]
    show("Relative drift of the air's mass in a year", (air[-1] / air[0] - 1) * 12 / (len(air) - 1), -1e-5, 1e-5)
    show("Energy unexplained, W m-2", np.mean([float(value) for value in re.findall(r"unexplained (\S+) W", log)]), -0.5, 0.5)
    if model.sizes["time"] >= 60:
        for name, field, bound in (("2 m temperature", model.tas, 0.03), ("50 hPa temperature", model.ta.sel(plev=5000), 0.1)):
            years = area_mean(field).groupby("time.year").mean()
            show(f"Trend of the {name}, K a year", np.polyfit(years.year, years, 1)[0], -bound, bound)


def rain_belt(climate):
    for name, month in MONTHS.items():
        tropics = climate.pr.sel(month=month, lat=slice(-25, 25)).mean("lon")
        bounds = (None, 0) if month == 1 else (0, None)
        show(f"{name}: latitude of the most zonal mean rain", tropics.idxmax("lat"), *bounds)
        show(f"{name}: centre of the rain within 25 degrees", area_mean(tropics * tropics.lat) / area_mean(tropics), *bounds)


def rain_maps(run, model, climate, gpcp):
    figure, axes = pyplot.subplots(2, 2 if gpcp else 1, figsize=(12 if gpcp else 7, 6), layout="constrained", squeeze=False, sharex=True, sharey=True)
    for row, (name, month) in zip(axes, MONTHS.items()):
        panels = {"gcm": climate.pr.sel(month=month) * DAY}
        if gpcp:
            observed = panels["GPCP"] = gpcp.pr.isel(time=month - 1, drop=True) * DAY
            ours = regrid(panels["gcm"], model, gpcp)
            show(f"{name} rain: correlation with GPCP", correlation(ours, observed), RAIN_CORRELATION[name])
            show(f"{name} rain: RMS error, mm/day", rms(ours - observed), None, RAIN_ERROR[name])
            show(f"{name} zonal mean rain: correlation", correlation(ours.mean("lon"), observed.mean("lon")), 0.92)
        for axis, (source, rain) in zip(row, panels.items()):
            norm = colors.BoundaryNorm(RAIN_LEVELS, 256, extend="both")
            shades = axis.pcolormesh(rain.lon, rain.lat, rain, norm=norm, cmap="YlGnBu")
            axis.contour(model.lon, model.lat, model.sftlf, [50], colors="k", linewidths=0.5)
            axis.set(title=f"{source}, {name}", xticks=range(0, 361, 60), yticks=range(-90, 91, 30))
    figure.colorbar(shades, ax=axes, label="Precipitation (mm/day)", ticks=RAIN_LEVELS, format="%g", shrink=0.8)
    figure.savefig(Path(run, "rain.png"), dpi=90)


def zonal_means(run, climate, era):
    figure, axes = pyplot.subplots(2, 3, figsize=(15, 7), layout="constrained")
    for row, (name, month) in zip(axes, MONTHS.items()):
        ours = climate.sel(month=month).mean("lon")
        for axis, variable, interval in zip(row, ("ua", "ta"), (5, 10)):
            observed = era[variable].isel(time=month - 1, drop=True).interp(lat=ours.lat, plev=ours.plev)
            error = ours[variable] - observed
            show(f"{name} zonal mean {variable}: RMS error from 850 to 200 hPa", rms(error.sel(plev=slice(85000, 20000))), None, ZONAL_ERROR[variable])
            shades = axis.contourf(ours.lat, ours.plev / 100, error, np.arange(-13, 14, 2), cmap="RdBu_r", extend="both")
            axis.clabel(axis.contour(ours.lat, ours.plev / 100, ours[variable], np.arange(-50, 320, interval), colors="k", linewidths=0.5))
            axis.set(title=f"{name} {variable}, and its difference from ERA-40", ylim=(1000, 50), ylabel="hPa")
            figure.colorbar(shades)
        figure.colorbar(row[2].pcolormesh(ours.lat, ours.lev, ours.mcb * HPA_AN_HOUR, cmap="viridis"), label="hPa/h")
        row[2].set(title=f"{name} cloud-base mass flux", ylim=(1, 0), ylabel="Sigma at the cloud top")
    figure.savefig(Path(run, "zonal.png"), dpi=80)


def main(run, data=None):
    spun_up = history(run).isel(time=slice(12, None))
    model = spun_up.isel(time=slice(60))
    climate = model[["pr", "ua", "ta", "mcb"]].groupby("time.month").mean()
    global_means(model)
    drifts(run, spun_up)
    rain_belt(climate)
    rain_maps(run, model, climate, data and observations(data, "pr_gpcp"))
    if data:
        interim = observations(data, "tas_erainterim")
        show("Annual 2 m temperature: RMS error, K", rms(regrid(annual(model.tas), model, interim) - interim.tas.mean("time")), None, 2.5)
        zonal_means(run, climate, observations(data, "zonal_ua_ta_era40"))
    else:
        print("skipped: the scores against observations, since GCM_DATA is not set")
    finish()


if __name__ == "__main__":
    main(*sys.argv[1:])
