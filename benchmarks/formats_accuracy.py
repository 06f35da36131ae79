#!/usr/bin/python3
"""Compare `crosstalk convert` with MNE-Python's own readers, on every recording under a folder.

Channels and rate must be equal, samples within 1e-6 of each channel's range, positions within a
micrometre, and events within half a sample. Exits with 1 on any difference. Files that MNE-Python
does not open are listed and skipped. Needs a current MNE-Python, pymatreader, defusedxml and mffpy 0.11.
"""
import argparse
import os
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any, Callable

import mne
import numpy as np

LAUNCHER = Path(os.environ.get("CROSSTALK", Path(__file__).resolve().parent.parent / "crosstalk"))
READERS: dict[str, list[Callable[[Path], Any]]] = {
    ".set": [mne.io.read_raw_eeglab, mne.read_epochs_eeglab],
    ".mat": [lambda path: mne.io.read_raw_fieldtrip(path, None), lambda path: mne.read_epochs_fieldtrip(path, None)],
    ".fif": [mne.io.read_raw_fif, lambda path: mne.read_epochs(path, proj=False)],
    **{ending: [mne.io.read_raw] for ending in (".edf", ".bdf", ".vhdr", ".ahdr", ".ds", ".mff")},
}


def opened(path: Path) -> Any:
    """By MNE-Python, or else its last complaint."""
    for reader in READERS[path.suffix]:
        try:
            return reader(path).load_data()
        except Exception as error:
            complaint = repr(error)
    return complaint


def joined(recording: Any) -> np.ndarray:
    """Channels by samples, with epochs one after another."""
    data = recording.get_data()
    return data if data.ndim == 2 else np.hstack(list(data))


def sample_error(ours: Any, theirs: Any) -> float:
    a, b = joined(ours), joined(theirs)
    if a.shape != b.shape or not np.array_equal(np.isnan(a), np.isnan(b)):
        return np.inf
    a, b = np.nan_to_num(a), np.nan_to_num(b)
    size = np.where(np.ptp(b, axis=1) > 0, np.ptp(b, axis=1), np.abs(b[:, 0]) + 1e-300)
    return float((np.abs(a - b).max(axis=1) / size).max())


def position_error(ours: Any, theirs: Any) -> float:
    """In metres, over the MEG and EEG channels. An unknown position counts as the origin."""
    errors = [0.0]
    for mine, other in zip(ours.info["chs"], theirs.info["chs"]):
        if other["kind"] in (mne.io.constants.FIFF.FIFFV_MEG_CH, mne.io.constants.FIFF.FIFFV_EEG_CH):
            errors.append(float(np.linalg.norm(np.nan_to_num(mine["loc"][:3]) - np.nan_to_num(other["loc"][:3]))))
    return max(errors)


def annotations(raw: Any) -> list[tuple[str, float, float]]:
    """Label, onset and length, in samples from the first."""
    marks, rate = raw.annotations, raw.info["sfreq"]
    return sorted(zip(map(str, marks.description), (marks.onset - raw.first_time) * rate, np.nan_to_num(marks.duration) * rate))


def events(ours: Any, theirs: Any) -> tuple[int, bool]:
    """How many MNE-Python finds, and whether ours are the same. Trigger channels count as samples."""
    if isinstance(theirs, mne.BaseEpochs):
        return len(theirs), (np.array_equal(ours.events[:, [0, 2]], theirs.events[:, [0, 2]]) and ours.event_id == theirs.event_id
                             and abs(ours.tmin - theirs.tmin) * theirs.info["sfreq"] < 0.5)
    a, b = annotations(ours), annotations(theirs)
    if isinstance(theirs, mne.io.ctf.RawCTF):  # which joins separate trials without a mark
        a = [mark for mark in a if mark[0] != "EDGE boundary"]
    elif isinstance(theirs, mne.io.egi.egimff.RawMff):  # which begins a pause half a sample early
        b = sorted((label, onset + 0.5 * (label == "BAD_ACQ_SKIP"), length) for label, onset, length in b)
    return len(b), len(a) == len(b) and all(
        x[0] == y[0] and abs(x[1] - y[1]) < 0.5 and abs(x[2] - y[2]) < 0.5 for x, y in zip(a, b))


def compare(launcher: Path, path: Path, theirs: Any, out: Path) -> tuple[str, list[str]]:
    """A line of figures, and what differs."""
    call = subprocess.run([launcher, "convert", path, out], capture_output=True, text=True)
    if call.returncode:
        return call.stderr.strip(), ["refused"]
    ours = opened(out)
    if isinstance(ours, str) or isinstance(ours, mne.BaseEpochs) != isinstance(theirs, mne.BaseEpochs):
        return "", [ours if isinstance(ours, str) else "raw or epochs"]
    samples, positions = sample_error(ours, theirs), position_error(ours, theirs)
    count, same = events(ours, theirs)
    checks = {
        "channels": ours.ch_names == theirs.ch_names,
        "bad channels": set(ours.info["bads"]) == set(theirs.info["bads"]),
        "rate": abs(ours.info["sfreq"] / theirs.info["sfreq"] - 1) < 1e-7,
        "samples": samples <= 1e-6,
        "positions": positions <= 1e-6,
        "events": same,
    }
    figures = f"{len(ours.ch_names):4} channels, samples {samples:.0e}, positions {positions:.0e} m, {count} events"
    return figures, [name for name, passed in checks.items() if not passed]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--launcher", type=Path, default=LAUNCHER)
    given = parser.parse_args()
    mne.set_log_level("CRITICAL")
    warnings.simplefilter("ignore")
    results = []
    for path in sorted(path for folder in given.folders for path in folder.rglob("*") if path.suffix in READERS):
        theirs = opened(path)
        if isinstance(theirs, str):
            print(f"{path.name:34} MNE-Python does not open it: {theirs}")
            continue
        with tempfile.TemporaryDirectory() as scratch:
            figures, differences = compare(given.launcher, path, theirs, Path(scratch) / "out.fif")
        print(f"{path.name:34} {figures}" + (f"  DIFFERS: {', '.join(differences)}" if differences else ""), flush=True)
        results.append(not differences)
    print(f"{sum(results)} of {len(results)} agree with MNE-Python {mne.__version__}")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
