#!/usr/bin/python3
"""hubs_accuracy.py TABLE SCRATCH: repeats `simulate hubs` on the table's first head, source by source, with MNE-Python.

The noise differs, so the degrees can only agree as well as two draws do. Exits 1 if they correlate by less than 0.9.
"""
import subprocess
import sys
from pathlib import Path

import mne
import nibabel
import numpy as np
from mne.time_frequency import multitaper
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import cKDTree

import recorded

REGIONS = ("rostralmiddlefrontal-lh", "lateraloccipital-lh", "bankssts-lh")
RATE, BASELINE, SIGNAL, DELAY = 1000.0, 125, 600, 0.012


def patches(head: recorded.Head, vertices: np.ndarray) -> list[np.ndarray]:
    """The left hemisphere's sources within 15 mm of each region's centre, on the template."""
    subjects = head.folder / "subjects"

    def sphere(subject: str) -> np.ndarray:
        points = nibabel.freesurfer.read_geometry(subjects / f"{subject}/surf/lh.sphere.reg")[0]
        return points / np.linalg.norm(points, axis=1, keepdims=True)

    template = sphere("fsaverage5")
    homes = cKDTree(template).query(sphere(head.name)[vertices])[1]
    white, triangles = nibabel.freesurfer.read_geometry(subjects / "fsaverage5/surf/lh.white")
    edges = mne.surface.mesh_dist(triangles, white)
    atlas = {label.name: label.vertices for label in mne.read_labels_from_annot("fsaverage5", "aparc", subjects_dir=subjects)}
    centres = [atlas[name][np.argmax(template[atlas[name]] @ template[atlas[name]].mean(0))] for name in REGIONS]
    return [np.flatnonzero(distances[homes] <= 15) for distances in dijkstra(edges, indices=centres)]


def coherency(head: recorded.Head) -> tuple[list[str], np.ndarray]:
    forward, noise = mne.read_forward_solution(head.forward_file), mne.read_cov(head.covariance_file)
    info = mne.io.read_info(head.folder / f"meg/{head.name}/{head.name}-info.fif")
    fixed = mne.convert_forward_solution(forward, surf_ori=True, force_fixed=True)
    inverse = mne.minimum_norm.make_inverse_operator(info, forward, noise, loose=0.2, depth=None)
    each = mne.EvokedArray(np.eye(fixed["nchan"]), mne.pick_info(info, [info.ch_names.index(n) for n in fixed.ch_names]))
    kernel = mne.minimum_norm.apply_inverse(each, inverse, 1 / 9, "MNE", pick_ori="normal")
    labels = head.labels(forward["src"])
    filters = mne.extract_label_time_course(kernel, labels, forward["src"], mode="mean_flip")
    mixing = filters @ fixed["sol"]["data"]

    active = patches(head, forward["src"][0]["vertno"])
    tapers, concentrations, _ = multitaper._compute_mt_params(BASELINE + SIGNAL, RATE, None, True, True)
    random, times, total = np.random.default_rng(0), np.arange(SIGNAL) / RATE, 0
    for _ in range(50):
        sources = random.normal(0, np.sqrt(0.5), (mixing.shape[1], BASELINE + SIGNAL))
        angles = [2 * np.pi * (hertz * times + random.random()) for hertz in (20, 10)]
        hub = sum(np.sin(angle - 2 * np.pi * hertz * DELAY) for angle, hertz in zip(angles, (20, 10)))
        for patch, wave in zip(active, (*np.sin(angles), hub)):
            sources[patch, :BASELINE] = random.normal(0, 1 / 3, (len(patch), BASELINE))
            sources[patch, BASELINE:] = wave
        spectra, frequencies = multitaper._mt_spectra(mixing @ sources, tapers, RATE)
        band = (frequencies >= 5) & (frequencies <= 35)
        weights = multitaper._psd_from_mt_adaptive(spectra, concentrations, band, return_weights=True)[1]
        weighted = spectra[..., band] * weights / np.linalg.norm(weights, axis=1, keepdims=True)
        total = total + np.einsum("ikf,jkf->ijf", weighted, weighted.conj())
    power = np.einsum("iif->if", total).real
    return [label.name for label in labels], total / np.sqrt(power[:, None] * power)


def degrees(values: np.ndarray) -> np.ndarray:
    first, second = np.triu_indices(len(values), 1)
    kept = np.argsort(-values[first, second])[: round(0.06 * len(first))]
    return np.bincount(np.r_[first[kept], second[kept]], minlength=len(values))


def main(table: Path, scratch: Path) -> int:
    mne.set_log_level("ERROR")
    head = recorded.Head.all(table)[0]
    scratch.mkdir(parents=True, exist_ok=True)
    (scratch / "one.tsv").write_text(f"subject\tforward\tcovariance\n{head.name}\t{head.forward_file}\t{head.covariance_file}\n")
    where: list[str | Path] = ["--cohort", scratch / "one.tsv", "--subjects-dir", head.folder / "subjects", "--out", scratch / "hubs"]
    subprocess.run([recorded.LAUNCHER, "simulate", "hubs", *where, "--algorithm", "--networks", "0"], check=True)
    rows = [row for row in recorded.rows(scratch / "hubs/degrees.tsv") if row["scenario"] == "leakage"]
    names, expected = coherency(head)
    least = 1.0
    for measure, values in (("coh", np.abs(expected).mean(-1)), ("imcoh", np.abs(expected.imag.mean(-1)))):
        ours = {row["parcel"]: float(row["degree"]) for row in rows if row["measure"] == measure}
        r = np.corrcoef([ours[name] for name in names], degrees(values))[0, 1]
        print(f"{measure}: the parcels' degrees with leakage correlate by {r:.3f}")
        least = min(least, r)
    return int(least < 0.9)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
