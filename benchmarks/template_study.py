#!/usr/bin/python3
"""The template study of docs/agreement.md, on simulated recordings, with every ICC checked against NumPy and SciPy.

COHORT is a test cohort's table, ATLAS is AAL's ROI_MNI_V4.nii.gz. Steps that are finished for the same subjects are
skipped, and the others resume, so the script may be stopped and run again.
"""
import argparse
import json
import subprocess
import time
from pathlib import Path

import mne
import numpy as np
from scipy import stats

from recorded import LAUNCHER, Head, matrix, rows

RATE, SAMPLES, EPOCHS = 625 / 4, 1024, 24
BANDS = {"delta": (0.5, 4), "theta": (4, 8), "alpha1": (8, 10), "alpha2": (10, 13), "beta": (13, 30), "gamma": (30, 48)}
NOT_CORTEX = [f"{name}*" for name in ("Cerebellum", "Vermis", "Hippocampus", "Amygdala", "Caudate", "Putamen", "Pallidum", "Thalamus")]
GLOBAL = ["power", "pli"] + [f"pli_{name}" for name in ("clustering", "path_length", "modularity", "modules", "mst_leaf_fraction", "mst_diameter")]


def resting(head: Head, seed: int) -> mne.io.RawArray:
    """MEG of 1/f activity all over the cortex, and six patches with a lagged rhythm in each band, in the head's own noise.

    The slope, the patches, and each rhythm's frequency, size and coupling are drawn for the member, and sizes wax and wane.
    """
    random = np.random.default_rng(seed)
    forward = mne.convert_forward_solution(mne.read_forward_solution(head.forward_file), force_fixed=True)
    gain, places = forward["sol"]["data"][:306], forward["source_rr"]
    count = SAMPLES * EPOCHS
    hertz = np.fft.rfftfreq(count, 1 / RATE)

    def analytic(shape: np.ndarray, signals: int) -> np.ndarray:
        spectra = shape * (random.standard_normal((signals, len(hertz))) + 1j * random.standard_normal((signals, len(hertz))))
        waves = np.fft.ifft(spectra, count)
        return waves / waves.real.std(axis=1, keepdims=True)

    background = analytic(np.maximum(hertz, 0.5) ** -random.uniform(0.4, 0.7), 1000).real.copy()  # NumPy multiplies views slowly
    data = 2e-9 * gain[:, random.choice(len(places), 1000, replace=False)] @ background
    for low, high in BANDS.values():
        shape = np.exp(-0.5 * ((hertz - random.uniform(0.75 * low + 0.25 * high, 0.25 * low + 0.75 * high)) / ((high - low) / 5)) ** 2)
        coupling = random.uniform(0.2, 0.9)
        waves = np.sqrt(coupling) * analytic(shape, 1) * np.exp(2j * np.pi * random.random((6, 1))) + np.sqrt(1 - coupling) * analytic(shape, 6)
        size = random.lognormal(0, 0.4) * (5e-9 if low >= 30 else 2e-8) * np.exp(0.4 * analytic(hertz < 0.1, 1).real)
        patches = [np.linalg.norm(places - centre, axis=1) < 0.006 for centre in places[random.choice(len(places), 6)]]
        data += np.array([gain[:, patch].mean(axis=1) for patch in patches]).T @ (size * waves.real)
    noise = mne.read_cov(head.covariance_file)
    spread = np.sqrt(noise.data.diagonal()[:306])
    power, axes = np.linalg.eigh(noise.data[:306, :306] / np.outer(spread, spread))
    data += (spread[:, None] * axes * np.sqrt(power.clip(0))) @ random.standard_normal((306, count))
    info = mne.io.read_info(head.forward_file.with_name(f"{head.name}-info.fif"))
    info = mne.pick_info(info, np.arange(306))
    with info._unlock():
        info.update(sfreq=RATE, lowpass=RATE / 2, projs=noise["projs"])
    return mne.io.RawArray(data, info)


def write_tables(heads: list[Head], out: Path) -> None:
    tables = {"native": ["subject\trecording\tcovariance\ttrans\n"], "template": ["subject\trecording\tcovariance\tanatomy\n"]}
    for seed, head in enumerate(heads):
        recording = out / f"{head.name}_raw.fif"
        if not recording.exists():
            resting(head, seed).save(out / "unfinished_raw.fif", overwrite=True)
            (out / "unfinished_raw.fif").rename(recording)
        start = f"{head.name}\t{recording}\t{head.covariance_file}\t"
        tables["native"].append(f"{start}{head.forward_file.with_name(f'{head.name}-trans.fif')}\n")
        tables["template"].append(f"{start}fsaverage5\n")
    for name, lines in tables.items():
        (out / f"{name}.tsv").write_text("".join(lines))


def recipe(launcher: Path, names: list[str], subjects: Path, atlas: Path, out: Path) -> None:
    def run(*words: object) -> None:
        done = Path(str(words[-1])) / "subjects.tsv"
        if not done.exists() or {row["subject"] for row in rows(done)} != set(names):
            start = time.time()
            subprocess.run([launcher, *map(str, words)], check=True, stdout=subprocess.DEVNULL)
            print(f"{done.parent.name}: {time.time() - start:.0f} s", flush=True)

    for head in ("native", "template"):
        run("forward", "--cohort", out / f"{head}.tsv", "--subjects-dir", subjects, "--channels", "meg",
            "--model", "overlapping-spheres", "--spheres-on-scalp", "--grid", 5, "--out", out / f"{head}-heads")
        run("connectivity", "--cohort", out / f"{head}-heads/cohort.tsv", "--method", "SAM", "--atlas", atlas, "--exclude", *NOT_CORTEX,
            "--extract", "peak", "centroid", "--measure", "pli", "--filter", "fft", "--epoch-length", SAMPLES / RATE,
            "--band", *(f"{name}={low}:{high}" for name, (low, high) in BANDS.items()), "--keep", "time-series", "--out", out / head)
    run("agreement", out / "native", out / "template", "--out", out / "agreement")


def textbook(ratings: np.ndarray) -> dict[str, float]:
    """McGraw and Wong's formulas, for targets x raters."""
    n, k = ratings.shape
    between, raters = k * ratings.mean(1).var(ddof=1), n * ratings.mean(0).var(ddof=1)
    error = ((ratings - ratings.mean(1, keepdims=True) - ratings.mean(0) + ratings.mean()) ** 2).sum() / (n - 1) / (k - 1)
    low, high = between / error / stats.f.ppf([0.975, 0.025], n - 1, (n - 1) * (k - 1))
    absolute = (between - error) / (between + (k - 1) * error + k * (raters - error) / n)
    a, b = k * absolute / (n * (1 - absolute)), 1 + k * absolute * (n - 1) / (n * (1 - absolute))
    freedom = (a * raters + b * error) ** 2 / ((a * raters) ** 2 / (k - 1) + (b * error) ** 2 / (n - 1) / (k - 1))
    first, second, rest = stats.f.ppf(0.975, n - 1, freedom), stats.f.ppf(0.975, freedom, n - 1), k * raters + (k * n - k - n) * error
    return {
        "icc": (between - error) / (between + (k - 1) * error),
        "icc_low": (low - 1) / (low + k - 1),
        "icc_high": (high - 1) / (high + k - 1),
        "icc_absolute": absolute,
        "icc_absolute_low": n * (between - first * error) / (first * rest + n * between),
        "icc_absolute_high": n * (second * between - error) / (rest + n * second * between),
        "limit_high": np.diff(ratings).mean() + 1.96 * np.diff(ratings).std(ddof=1),
        "bias_p": stats.ttest_rel(*ratings.T).pvalue,
    }


def check(names: list[str], out: Path) -> None:
    table = {(row["band"], row["extract"], row["measure"], row["region"]): row for row in rows(out / "agreement/agreement.tsv")}
    electrodes = {(row["band"], row["extract"], row["region"]): row for row in rows(out / "agreement/electrodes.tsv")}
    runs = [out / "native", out / "template"]
    labels = [row["parcel"] for row in rows(runs[0] / "group/delta_peak_pli.tsv")]
    epochs: list[dict] = [{} for _ in runs]
    for run, values in zip(runs, epochs):
        for row in (row for name in names for row in rows(run / f"epochs/{name}.tsv")):
            values.setdefault((row["band"], row["extract"], row["parcel"]), {})[row["subject"], row["onset"]] = float(row["pli"])
    worst = {"global": 0.0, "regional": 0.0, "time series": 0.0}

    def compare(kind: str, row: dict[str, str], ratings: list) -> None:
        worst[kind] = np.max([worst[kind]] + [abs(float(row[column]) - value) for column, value in textbook(np.array(ratings)).items()])

    for band, extract in ((band, extract) for band in BANDS for extract in ("peak", "centroid")):
        pairs = np.triu_indices(len(labels), 1)
        compare("global", table[band, extract, "pli", "global"],
                [[np.nanmean(matrix(run / f"matrices/{name}_{band}_{extract}_pli.tsv")[pairs]) for run in runs] for name in names])
        for label in labels:
            first, second = (values[band, extract, label] for values in epochs)
            compare("regional", table[band, extract, "pli", label], [[first[epoch], second[epoch]] for epoch in first if epoch in second])
        iccs = []
        for name in names:
            x, y = (np.load(run / f"time-series/{name}_{band}_{extract}.npy")[:, 0].astype(float) for run in runs)
            x, y = x - x.mean(1, keepdims=True), y - y.mean(1, keepdims=True)
            iccs.append(np.median(2 * np.sign((x * y).sum()) * (x * y).sum(1) / (x * x + y * y).sum(1)))
        worst["time series"] = np.max([worst["time series"], abs(np.median(iccs) - float(electrodes[band, extract, labels[0]]["series_icc"]))])
    print(f"{len(names)} subjects, {len(labels)} regions. Largest differences from NumPy and SciPy: {json.dumps(worst)}")
    for extract in ("peak", "centroid"):
        print(f"\n| {extract} | " + " | ".join(BANDS) + " |")
        for column in ("icc", "icc_absolute"):
            for measure in GLOBAL:
                print(f"| {measure}, {column} | " + " | ".join(f"{float(table[band, extract, measure, 'global'][column]):.2f}" for band in BANDS) + " |")
        for measure in ("power", "pli", "pli_mst_degree"):
            print(f"| regional {measure} | " + " | ".join(f"{np.median([float(table[band, extract, measure, label]['icc']) for label in labels]):.2f}" for band in BANDS) + " |")
        for column in ("distance", "series_icc"):
            print(f"| {column} | " + " | ".join(f"{np.median([float(electrodes[band, extract, label][column]) for label in labels]):.2f}" for band in BANDS) + " |")
    if not all(difference < 1e-6 for difference in worst.values()):
        raise SystemExit("The tables differ from the textbook's formulas.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for argument in ("cohort", "atlas", "out"):
        parser.add_argument(argument, type=Path)
    parser.add_argument("--subjects", type=int, default=12)
    parser.add_argument("--launcher", type=Path, default=LAUNCHER)
    args = parser.parse_args()
    mne.set_log_level("ERROR")
    args.out.mkdir(parents=True, exist_ok=True)
    members = Head.all(args.cohort)[: args.subjects]
    write_tables(members, args.out.resolve())
    names = [head.name for head in members]
    recipe(args.launcher, names, members[0].folder / "subjects", args.atlas.resolve(), args.out.resolve())
    check(names, args.out.resolve())
