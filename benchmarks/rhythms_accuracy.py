#!/usr/bin/python3
"""rhythms_accuracy.py ACTIVITY ...: the fits of `activity` beside those of fooof, on the same spectra and range.

Each argument is the folder of a finished run, such as a study's activity/. fooof takes no knee, at most 6 peaks, widths from 1 to 8 Hz
and heights from 0.1. Its dominant peak is its highest from 4 to 14 Hz.
"""
import json
import sys
import time
from pathlib import Path

import numpy as np
import pyarrow.parquet as pq
from fooof import FOOOF

MOST = 200


def peer(hertz: np.ndarray, power: np.ndarray, fit_range: list[float]) -> list[float]:
    model = FOOOF(peak_width_limits=(1, 8), max_n_peaks=6, min_peak_height=0.1, verbose=False)
    model.fit(hertz, power, fit_range)
    slow = [peak for peak in model.peak_params_ if 4 <= peak[0] <= 14]
    frequency, height = max(slow, key=lambda peak: peak[1])[:2] if slow else (np.nan, np.nan)
    return [*model.aperiodic_params_, frequency, height, model.error_]


def compare(folder: Path) -> None:
    fit_range = json.loads((folder / "summary.json").read_text())["settings"]["fit_range"]
    long = pq.read_table(folder / "parquet/spectra").to_pydict()
    spectra: dict[tuple[str, str], list[tuple[float, float]]] = {}
    for subject, parcel, hertz, power in zip(long["subject"], long["parcel"], long["frequency"], long["power"]):
        spectra.setdefault((subject, parcel), []).append((hertz, power))
    rows = pq.read_table(folder / "parquet/rhythms").to_pylist()
    rows = [rows[i] for i in sorted(np.random.default_rng(1).permutation(len(rows))[:MOST])]
    columns = ["offset", "exponent", "peak_frequency", "peak_height", "fit_error"]
    ours = np.array([[row[column] for column in columns] for row in rows], float)
    start = time.time()
    pairs = [np.array(spectra[row["subject"], row["parcel"]]) for row in rows]
    theirs = np.array([peer(own[:, 0], own[:, 1], fit_range) for own in pairs])
    print(f"{folder}: {len(rows)} spectra, {fit_range[0]} to {fit_range[1]} Hz; fooof takes {1e3 * (time.time() - start) / len(rows):.0f} ms each")
    for column, a, b in zip(columns, ours.T, theirs.T):
        both = np.isfinite(a + b)
        difference = (a - b)[both]
        print(f"  {column:15} medians {np.nanmedian(a):.3f} and {np.nanmedian(b):.3f}, r {np.corrcoef(a[both], b[both])[0, 1]:.2f},"
              f" |difference| median {np.median(abs(difference)):.2f}, 95th percentile {np.percentile(abs(difference), 95):.2f},"
              f" missing {np.isnan(a).sum()} and {np.isnan(b).sum()}")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        compare(Path(argument))
