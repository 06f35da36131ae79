#!/usr/bin/python3
"""connectivity_speed.py TABLE SCRATCH: times `connectivity` against MNE-Python, whole process against whole process.

Eight subjects repeat the table's heads, each with its own five minutes of 306 channels at 300 Hz. One
peer takes MNE-Python's usual route; the other collapses the kernel to parcels first, in NumPy. Last,
Crosstalk takes one recording ten times as long.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import mne
import numpy as np
from scipy.fft import next_fast_len
from scipy.signal import hilbert

import recorded

SUBJECTS, SECONDS, RATE, LENGTH = 8, 300, 300.0, 5


def peer(route: str, cohort: Path, folder: Path) -> None:
    for row in recorded.rows(cohort):
        head = recorded.Head(row["anatomy"], folder, Path(row["forward"]), Path(row["covariance"]))
        raw = mne.io.read_raw_fif(row["recording"], preload=True)
        forward, noise = mne.read_forward_solution(head.forward_file), mne.read_cov(head.covariance_file)
        inverse = mne.minimum_norm.make_inverse_operator(raw.info, forward, noise, loose=0.2, depth=None)
        labels = head.labels(inverse["src"])
        if route == "usual":
            epochs = mne.make_fixed_length_epochs(raw.filter(8, 13), LENGTH, preload=True)
            estimates = mne.minimum_norm.apply_inverse_epochs(epochs, inverse, 0.01, "MNE", pick_ori="normal", return_generator=True)
            series = np.hstack(mne.extract_label_time_course(estimates, labels, inverse["src"], mode="mean_flip"))
        else:
            kernel = recorded.mean_kernel(recorded.source_kernel(raw.info, inverse), labels, inverse["src"])
            series = mne.filter.filter_data(kernel @ raw.get_data(), RATE, 8, 13)
        analytic = hilbert(series, next_fast_len(series.shape[1]))[:, : series.shape[1]]
        np.savez(cohort.parent / f"{route}-{row['subject']}.npz", **recorded.phase_locking(analytic[None]))


def main(table: Path, scratch: Path) -> None:
    heads = recorded.Head.all(table)
    lines = []
    for index in range(SUBJECTS):
        head = heads[index % len(heads)]
        head.record(SECONDS, RATE, index, eeg=False).save(scratch / f"s{index}_raw.fif")
        lines.append(head.row(f"s{index}", scratch / f"s{index}_raw.fif"))
    cohort = recorded.write_table(scratch / "cohort.tsv", lines)
    subprocess.run([recorded.LAUNCHER, "--version"], check=True)
    ours: list[str | Path] = [recorded.LAUNCHER, "connectivity", "--block-length", "all", "--subjects-dir", heads[0].folder / "subjects", "--epoch-length", str(LENGTH),
                              "--method", "MNE", "--snr", "10", "--measure", "plv", "ciplv"]
    own = recorded.timed("Crosstalk", [*ours, "--cohort", cohort, "--out", scratch / "out"])
    for route in ("usual", "collapsed"):
        ratio = recorded.timed(f"MNE-Python, {route}", [sys.executable, __file__, route, cohort, heads[0].folder]) / own
        worst = max(
            np.abs(recorded.matrix(scratch / f"out/matrices/s{index}_alpha_mean_{name}.tsv") - values)[np.triu_indices(len(values), 1)].max()
            for index in range(SUBJECTS)
            for name, values in np.load(scratch / f"{route}-s{index}.npz").items()
        )
        print(f"  Crosstalk is {ratio:.1f} times as fast; the largest difference is {worst:.1e}")
    mne.concatenate_raws([mne.io.read_raw_fif(scratch / "s0_raw.fif") for _ in range(10)]).save(scratch / "long_raw.fif")
    long = recorded.write_table(scratch / "long.tsv", [heads[0].row("long", scratch / "long_raw.fif")])
    recorded.timed("Crosstalk, one of 50 minutes", [*ours, "--cohort", long, "--out", scratch / "long"])


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    if sys.argv[1] in ("usual", "collapsed"):
        peer(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))
    else:
        Path(sys.argv[2]).mkdir(parents=True, exist_ok=True)
        main(Path(sys.argv[1]), Path(tempfile.mkdtemp(dir=sys.argv[2])).resolve())
