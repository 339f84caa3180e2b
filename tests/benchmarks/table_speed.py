"""How long `deepshear evaluate` takes on a large table, and how much memory it needs.

    python tests/benchmarks/table_speed.py [ROWS]

Seeded random solid beams, 16 columns with a test result and a series each, are written as a
clean CSV file, as a messy one (semicolons, decimal commas, units, dashes, one bad row in 100)
and as xlsx. Each case runs the whole command in a new process, start-up included, with its
results written to a CSV file. Time is the wall clock, with processor time beside it; memory is
the peak resident size, sampled every 10 ms. Each runs at a quarter, a half and all of ROWS
(100,000), so the last two steps in time should be in the ratio 1 : 2. The baselines are pandas
reading the same file and writing it out again, with no checks and no model.
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from deepshear_core.tables.files import write_rows


def beams(count):
    random = np.random.default_rng(7)

    def between(low, high, places=0):
        return random.uniform(low, high, count).round(places)

    b, h = between(100, 400), between(300, 1500)
    d = (0.9 * h).round(1)
    columns = {
        "specimen": [f"B{i:06}" for i in range(count)],
        "series": [f"Lab {i % 50}" for i in range(count)],
        "b": b,
        "h": h,
        "d": d,
        "a": (d * between(0.5, 2.2, 3)).round(1),
        "fc": between(20, 90, 1),
        "rho": between(0.008, 0.03, 4),
        "fy": between(400, 550),
        "rho_v": between(0.001, 0.008, 4) * (between(0, 1, 2) > 0.3),
        "fyv": between(300, 550),
        "rho_h": between(0.001, 0.008, 4) * (between(0, 1, 2) > 0.6),
        "fyh": between(300, 550),
        "load_plate": between(80, 250),
        "support_plate": between(80, 250),
        "V_test": (b * d * between(2, 9, 3) / 1000).round(1),
    }
    return pd.DataFrame(columns)


def write_tables(count, folder):
    table = beams(count)
    table.to_csv(folder / "clean.csv", index=False)
    write_rows(folder / "clean.xlsx", list(table), table.itertuples(index=False))
    messy = table.assign(b=table["b"] / 10, rho=(100 * table["rho"]).round(2)).replace(0, np.nan)
    messy.loc[::100, "d"] = 9999
    messy = messy.rename(columns={"b": "bw (cm)", "rho": "ρ [%]", "specimen": "试件编号"})
    messy.to_csv(
        folder / "messy.csv", sep=";", decimal=",", na_rep="-", index=False, encoding="gbk"
    )


def measure(arguments, folder):
    """Seconds on the clock, seconds of processor, and peak MB."""
    start, peak, used = time.perf_counter(), 0, 0.0
    with (folder / "log").open("wb") as log:
        process = psutil.Popen([sys.executable, *arguments], cwd=folder, stderr=log)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak, used = max(peak, process.memory_info().rss), sum(process.cpu_times()[:2])
            time.sleep(0.01)
    log = (folder / "log").read_text(encoding="utf-8")
    if process.returncode not in (0, 1) or "Traceback" in log:
        raise subprocess.SubprocessError(log)
    return time.perf_counter() - start, used, peak / 1e6


EVALUATE = ["-m", "deepshear_core", "evaluate", "--out", "out.csv"]
ONE = ["--model", "softened-strut"]
PANDAS = "import pandas; pandas.{}.to_csv('out.csv')"
CASES = {
    "CSV, one model": [*EVALUATE, "clean.csv", *ONE],
    "messy CSV, one model": [*EVALUATE, "messy.csv", *ONE],
    "xlsx, one model": [*EVALUATE, "clean.xlsx", *ONE],
    "CSV, every model": [*EVALUATE, "clean.csv"],
    "xlsx, every model": [*EVALUATE, "clean.xlsx"],
    "baseline: pandas, CSV": ["-c", PANDAS.format("read_csv('clean.csv')")],
    "baseline: pandas, xlsx": ["-c", PANDAS.format("read_excel('clean.xlsx', engine='openpyxl')")],
}


def main(rows=100_000):
    print(f"{'case':24}{'rows':>8}{'seconds':>9}{'processor':>11}{'MB':>6}")
    with tempfile.TemporaryDirectory() as name:
        for count in (rows // 4, rows // 2, rows):
            write_tables(count, Path(name))
            for case, arguments in CASES.items():
                seconds, used, peak = measure(arguments, Path(name))
                print(f"{case:24}{count:8}{seconds:9.1f}{used:11.1f}{peak:6.0f}", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
