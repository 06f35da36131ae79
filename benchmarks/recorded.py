"""What the scripts share: tables, timing, recordings with a planted network, and MNE-Python's way from them to parcels."""
import csv
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import mne
import nibabel
import numpy as np
from scipy.spatial import cKDTree

LAUNCHER = Path(os.environ.get("CROSSTALK", Path(__file__).resolve().parent.parent / "crosstalk"))
PAIR = ("rostralmiddlefrontal-lh", "inferiorparietal-rh")
LONE = "postcentral-lh"
HEMIS = ("lh", "rh")


def rows(table: Path) -> list[dict[str, str]]:
    with table.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def timed(name: str, command: list[str | Path]) -> float:
    ran = subprocess.run(["/usr/bin/time", "-f", "%e %M", *command], check=True, capture_output=True, text=True)
    seconds, kilobytes = map(float, ran.stderr.split()[-2:])
    print(f"{name:28}{seconds:7.1f} s{kilobytes * 1024 / 1e9:6.2f} GB resident", flush=True)
    return seconds


def matrix(file: Path) -> np.ndarray:
    return np.genfromtxt(file, delimiter="\t", skip_header=1)[:, 1:]


@dataclass
class Head:
    """A member of a test cohort, with each source in the aparc parcel of its nearest template vertex."""

    name: str
    folder: Path
    forward_file: Path
    covariance_file: Path

    @staticmethod
    def all(table: Path) -> list["Head"]:
        folder = table.resolve().parent
        return [Head(row["subject"], folder, folder / row["forward"], folder / row["covariance"]) for row in rows(table)]

    def labels(self, sources: mne.SourceSpaces) -> list[mne.Label]:
        def sphere(subject: str, hemi: str) -> np.ndarray:
            points = nibabel.freesurfer.read_geometry(self.folder / f"subjects/{subject}/surf/{hemi}.sphere.reg")[0]
            return points / np.linalg.norm(points, axis=1, keepdims=True)

        own = {hemi: space["vertno"] for hemi, space in zip(HEMIS, sources)}
        homes = {hemi: cKDTree(sphere("fsaverage5", hemi)).query(sphere(self.name, hemi)[own[hemi]])[1] for hemi in HEMIS}
        atlas = mne.read_labels_from_annot("fsaverage5", "aparc", subjects_dir=self.folder / "subjects")
        return [
            mne.Label(own[label.hemi][np.isin(homes[label.hemi], label.vertices)], hemi=label.hemi, name=label.name)
            for label in atlas
            if label.name[:-3] not in ("unknown", "corpuscallosum")
        ]

    def record(self, seconds: float, rate: float, seed: int, eeg: bool = True, lone: int | None = None) -> mne.io.RawArray:
        """A lagged pair and a lone source of 30 nAm near 10 Hz, in the head's own noise.

        Each is its parcel's strongest source, unless `lone` gives that one's number. Such a
        source may lie deep, so it gets twice the moment.
        """
        random = np.random.default_rng(seed)
        forward = mne.convert_forward_solution(mne.read_forward_solution(self.forward_file), force_fixed=True)
        noise = mne.read_cov(self.covariance_file)
        info = mne.io.read_info(self.forward_file.with_name(f"{self.name}-info.fif"))
        with info._unlock():
            info.update(sfreq=rate, lowpass=rate / 2, projs=noise["projs"])
        spread = np.sqrt(noise.data.diagonal())
        power, axes = np.linalg.eigh(noise.data / np.outer(spread, spread))
        count = round(seconds * rate)
        data = (spread[:, None] * axes * np.sqrt(power.clip(0))) @ random.standard_normal((len(power), count))
        members = {label.name: columns(label, forward["src"]) for label in self.labels(forward["src"])}
        gain = forward["sol"]["data"]
        if lone is not None:
            members[LONE] = np.array([lone])
        for names in (PAIR, (LONE,)):
            phase = np.cumsum(2 * np.pi * 10 / rate + 3 / np.sqrt(rate) * random.standard_normal(count))
            size = 1 + 0.5 * np.sin(2 * np.pi * random.uniform(0.2, 0.5) * np.arange(count) / rate)
            size *= 2 if lone is not None and names == (LONE,) else 1
            for end, name in enumerate(names):
                source = members[name][np.linalg.norm(gain[:306, members[name]], axis=0).argmax()]
                data += np.outer(gain[:, source], 3e-8 * size * np.sin(phase - end * np.pi / 2))
        return mne.io.RawArray(data, info, first_samp=1234).pick_types(meg=True, eeg=eeg, exclude=())

    def row(self, name: str, recording: Path) -> str:
        return f"{name}\t{self.forward_file}\t{self.covariance_file}\t{recording}\t{self.name}\n"


def write_table(file: Path, lines: list[str]) -> Path:
    file.write_text("subject\tforward\tcovariance\trecording\tanatomy\n" + "".join(lines))
    return file


def columns(label: mne.Label, sources: mne.SourceSpaces) -> np.ndarray:
    side = HEMIS.index(label.hemi)
    return np.searchsorted(sources[side]["vertno"], label.vertices) + side * sources[0]["nuse"]


def mean_kernel(kernel: np.ndarray, labels: list[mne.Label], sources: mne.SourceSpaces) -> np.ndarray:
    return np.array([mne.label_sign_flip(label, sources) @ kernel[columns(label, sources)] / len(label) for label in labels])


def source_kernel(info: mne.Info, inverse: mne.minimum_norm.InverseOperator) -> np.ndarray:
    identity = mne.EvokedArray(np.eye(info["nchan"]), info)
    return mne.minimum_norm.apply_inverse(identity, inverse, 0.01, "MNE", "normal").data


def phase_locking(epochs: np.ndarray) -> dict[str, np.ndarray]:
    """Takes analytic signals, as epochs x parcels x samples."""
    unit = np.hstack(list(epochs / np.abs(epochs)))
    mean = unit @ unit.conj().T / unit.shape[1]
    return {"plv": np.abs(mean), "ciplv": np.abs(mean.imag) / np.sqrt(np.maximum(1 - mean.real**2, 1e-12))}
