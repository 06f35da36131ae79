#!/usr/bin/env python3
"""measures_accuracy.py TABLE SCRATCH: compares measures of `connectivity` with mne-connectivity on the table's first head.

The parcels' signals are made with MNE-Python. Prints the largest difference and the largest value of each measure, and exits 1
if a difference exceeds 1e-4. It needs mne-connectivity 0.9 or later.
"""
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from itertools import combinations, permutations
from pathlib import Path

import mne
import numpy as np
from mne_connectivity import phase_slope_index, spectral_connectivity_epochs

import recorded

RATE, BAND, LENGTH, COMPONENTS, REACH, LAGS = 200.0, (8, 13), 2, 3, 40, 20
BIVARIATE = {"wpli-debiased": "wpli2_debiased", "ppc": "ppc", "wpli-epochs": "wpli", "plv-epochs": "plv"}
Pairs = Sequence[tuple[int, ...]]


def between_parcels(signals: np.ndarray, pairs: Pairs, methods: list[str], low: float, high: float) -> list[np.ndarray]:
    """For each method, pairs x the band's bins. Takes epochs x parcels x components x samples."""
    used, each = sorted({parcel for pair in pairs for parcel in pair}), signals.shape[2]
    data = signals[:, used] / signals[:, used].std((0, 3), keepdims=True)
    ends = tuple([list(used.index(pair[end]) * each + np.arange(each)) for pair in pairs] for end in (0, 1))
    found = spectral_connectivity_epochs(
        data.reshape(len(data), -1, data.shape[-1]), method=methods, indices=ends, sfreq=RATE, fmin=low, fmax=high,
        rank=([each] * len(pairs),) * 2, gc_n_lags=LAGS)
    hertz = np.array(found[0].freqs)
    return [one.get_data()[:, (hertz >= BAND[0]) & (hertz <= BAND[1])] for one in found]


def expected(signals: np.ndarray, chosen: list[int]) -> dict[str, tuple[Pairs, np.ndarray]]:
    """Pairs and their values. The peer is slow with several components, so those measures get only the chosen parcels."""
    everyone, some, ordered = list(combinations(range(signals.shape[1]), 2)), list(combinations(chosen, 2)), list(permutations(chosen[:4], 2))
    common = {"indices": tuple(np.array(everyone).T), "sfreq": RATE, "fmin": BAND[0], "fmax": BAND[1]}
    single = spectral_connectivity_epochs(signals[:, :, 0], method=list(BIVARIATE.values()), faverage=True, **common)
    mim, mic = between_parcels(signals, some, ["mim", "mic"], *BAND)
    forward, reverse = (each.mean(1) for each in between_parcels(signals, ordered, ["gc", "gc_tr"], 0, REACH))
    back = [ordered.index(pair[::-1]) for pair in ordered]
    return {
        **{name: (everyone, one.get_data()[:, 0]) for name, one in zip(BIVARIATE, single)},
        "psi": (everyone, phase_slope_index(signals[:, :, 0], **common).get_data()[:, 0]),
        "mim": (some, mim.mean(1)),
        "mic": (some, np.abs(mic).mean(1)),  # the peer's sign at each bin is that of an eigenvector
        "gc": (ordered, forward),
        "trgc": (ordered, forward - forward[back] - reverse + reverse[back]),
    }


def main(table: Path, scratch: Path) -> bool:
    head = recorded.Head.all(table)[0]
    head.record(60, RATE, 1).save(scratch / "planted_raw.fif")
    raw = mne.io.read_raw_fif(scratch / "planted_raw.fif", preload=True)
    forward, noise = mne.read_forward_solution(head.forward_file), mne.read_cov(head.covariance_file)
    inverse = mne.minimum_norm.make_inverse_operator(raw.info, forward, noise, loose=0.2, depth=None)
    labels, kernel = head.labels(inverse["src"]), recorded.source_kernel(raw.info, inverse)
    band, names = np.cov(raw.copy().filter(*BAND).get_data()), [label.name for label in labels]
    components = []
    for label in labels:
        own = kernel[recorded.columns(label, inverse["src"])]
        axes = np.linalg.eigh(own @ band @ own.T)[1][:, :-COMPONENTS - 1:-1]
        components.append(axes.T @ own * np.sign(mne.label_sign_flip(label, inverse["src"]) @ axes[:, 0]))
    epochs = mne.make_fixed_length_epochs(raw, LENGTH, proj=False, preload=True).get_data()
    planted = [names.index(name) for name in (*recorded.PAIR, recorded.LONE)]
    values = expected(np.array(components)[None] @ epochs[:, None], planted + [i for i in range(0, len(names), 7) if i not in planted])

    cohort = recorded.write_table(scratch / "cohort.tsv", [head.row("s", scratch / "planted_raw.fif")])
    command: list[str | Path] = [recorded.LAUNCHER, "connectivity", "--block-length", "all", "--cohort", cohort, "--subjects-dir", head.folder / "subjects", "--out", scratch / "out"]
    command += ["--method", "MNE", "--snr", "10"]
    subprocess.run([*command, "--extract", "pca", "--epoch-length", str(LENGTH), "--measure", *values], check=True, stdout=subprocess.DEVNULL)
    differences = []
    for name, (pairs, peer) in values.items():
        ours = recorded.matrix(scratch / f"out/matrices/s_alpha_pca_{name}.tsv")[tuple(np.array(pairs).T)]
        differences.append(np.abs(ours - peer).max())
        print(f"{name:16}{len(pairs):6} pairs, up to {np.abs(peer).max():.2f}, differ by {differences[-1]:.1e}")
    return all(difference <= 1e-4 for difference in differences)


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    Path(sys.argv[2]).mkdir(parents=True, exist_ok=True)
    sys.exit(not main(Path(sys.argv[1]), Path(tempfile.mkdtemp(dir=sys.argv[2])).resolve()))
