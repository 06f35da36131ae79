#!/usr/bin/python3
"""scaling.py TABLE SCRATCH: times parcellate on 17 and on 170 subjects, from empty work stores.

The subjects repeat the table's heads, each with its own covariance, so that nothing is reused.
"""
import csv
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import mne
import numpy as np

LAUNCHER = Path(__file__).resolve().parent.parent / "crosstalk"
SIZES = (17, 170)


def write_rows(table: Path, scratch: Path) -> list[str]:
    with table.open() as file:
        heads = list(csv.DictReader(file, delimiter="\t"))
    rows = []
    for index in range(max(SIZES)):
        head = heads[index % len(heads)]
        covariance = mne.read_cov(table.parent / head["covariance"])
        gains = np.random.default_rng(index).uniform(0.9, 1.1, len(covariance.data))
        covariance["data"] = covariance.data * np.outer(gains, gains)
        mne.write_cov(scratch / f"{index}-cov.fif", covariance)
        rows.append(f"s{index}\t{table.parent / head['forward']}\t{index}-cov.fif\t{head['subject']}\n")
    return rows


def seconds(command: list[str | Path]) -> float:
    started = time.monotonic()
    subprocess.run(command, check=True, capture_output=True)
    return time.monotonic() - started


def main() -> None:
    mne.set_log_level("ERROR")
    table = Path(sys.argv[1]).resolve()
    Path(sys.argv[2]).mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(dir=sys.argv[2]))
    rows = write_rows(table, scratch)
    seconds([LAUNCHER, "--version"])
    times = []
    for size in SIZES:
        cohort, out = scratch / f"cohort-{size}.tsv", scratch / f"out-{size}"
        cohort.write_text("subject\tforward\tcovariance\tanatomy\n" + "".join(rows[:size]))
        command: list[str | Path] = [LAUNCHER, "parcellate", "--cohort", cohort, "--subjects-dir", table.parent / "subjects", "--out", out]
        times.append(seconds(command))
        stored = sum(file.stat().st_size for file in (out / "work").rglob("*.entry"))
        print(f"{size:4} subjects: {times[-1]:6.1f} s, rerun {seconds(command):4.1f} s, store {stored / 1e6:6.0f} MB")
    print(f"ratio {times[1] / times[0]:.1f}; {(times[1] - times[0]) / (SIZES[1] - SIZES[0]):.2f} s for each further subject")


if __name__ == "__main__":
    main()
