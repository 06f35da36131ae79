#!/usr/bin/python3
"""skew_accuracy.py WHAT ...: `links` on channels that were sampled in turn, all within one sample.

score CASES [RUN ...]              a folder of the reference's make_networks.py: plain, and with a skew that is undone or kept
null CASES COHORT SECONDS COUNT    cases without a link and with a skew, as in links_accuracy.py
"""
import json
import sys
from pathlib import Path

import mne
import numpy as np

import links_accuracy
import recorded

RUNS = ("plain", "undo", "keep")


def in_turn(data: np.ndarray) -> np.ndarray:
    """A channel that is read later shows each event earlier."""
    shifts = np.arange(len(data)) / len(data)
    return np.fft.irfft(np.fft.rfft(data) * np.exp(2j * np.pi * np.outer(shifts, np.fft.rfftfreq(data.shape[1]))), data.shape[1])


def skewed_table(cases: Path) -> Path:
    table = cases / "skewed.tsv"
    if not table.exists():
        for row in recorded.rows(cases / "cohort.tsv"):
            raw = mne.io.read_raw_fif(cases / row["recording"])
            mne.io.RawArray(in_turn(raw.get_data()), raw.info).save(cases / row["recording"].replace("_raw", "_skewed_raw"), overwrite=True)
        table.write_text((cases / "cohort.tsv").read_text().replace("_raw.fif", "_skewed_raw.fif"))
    return table


def show_amplifiers(results: Path) -> None:
    found = json.loads((results / "summary.json").read_text()).get("skew", {}).get("amplifiers", [])
    print("  skews:", [f"{len(one['subjects'])} {one['order']}, over {1e3 * one['spread']:.3f} ms" for one in found], flush=True)


def score(cases: Path, runs: list[str]) -> None:
    for run in runs or RUNS:
        table = cases / "cohort.tsv" if run == "plain" else skewed_table(cases)
        links_accuracy.crosstalk("links", table, cases / run, "--band", "8:12", "--skew", "keep" if run == "keep" else "undo")
        links_accuracy.show(cases, cases / run)
        show_amplifiers(cases / run)


def null(cases: Path, cohort: Path, seconds: int, count: int) -> None:
    def draw(random: np.random.Generator, gain: np.ndarray, points: np.ndarray, noise: np.ndarray) -> np.ndarray:
        return in_turn(links_accuracy.make_networks.case(random, 0, gain, points, np.full(len(points), "any"), noise, seconds)[0])

    links_accuracy.NULLS = count
    links_accuracy.nulls(cases, cohort, "skewed-null", draw, "alpha=8:12", "beta=13:30")
    show_amplifiers(cases / "skewed-null/links")


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    if sys.argv[1] == "null":
        null(Path(sys.argv[2]), Path(sys.argv[3]), int(sys.argv[4]), int(sys.argv[5]))
    else:
        score(Path(sys.argv[2]), sys.argv[3:])
