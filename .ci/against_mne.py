#!/usr/bin/python3
"""Checks Crosstalk's files with MNE-Python and nibabel.

against_mne.py demo OUT                     opens the demo's inputs and outputs
against_mne.py resolution TABLE OUT METHOD  recomputes the maps of a `resolution` run
"""
import csv
import sys
from pathlib import Path

import mne
import nibabel
import numpy as np
from mne.minimum_norm import apply_inverse, make_inverse_operator, resolution_metrics

METRICS = ("peak_err", "cog_err", "sd_ext", "peak_amp", "sum_amp")
HALF = 10_242


def rows(table: Path) -> list[dict[str, str]]:
    with table.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def resolution_matrix(folder: Path, row: dict[str, str], method: str) -> tuple[np.ndarray, mne.SourceSpaces]:
    noise = mne.read_cov(folder / row["covariance"])
    forward = mne.read_forward_solution(folder / row["forward"])
    forward = mne.pick_channels_forward(forward, exclude=noise["bads"] + forward["info"]["bads"])
    info = mne.create_info(forward.ch_names, 1000.0)
    with info._unlock():
        info.update(chs=forward["info"]["chs"], projs=noise["projs"])
    inverse = make_inverse_operator(info, forward, noise, loose=0.2, depth=None)
    kernel = apply_inverse(mne.EvokedArray(np.eye(len(info.ch_names)), info), inverse, 1 / 9, method, "normal").data
    return kernel @ mne.convert_forward_solution(forward, force_fixed=True)["sol"]["data"], forward["src"]


def check_demo(out: Path) -> None:
    cohort = out / "cohort"
    for row in rows(cohort / "cohort.tsv"):
        matrix, _ = resolution_matrix(cohort, row, "MNE")
        assert np.isfinite(matrix).all() and matrix.trace() > 10
        assert mne.io.read_info(cohort / row["forward"].replace("-fwd", "-info"))["nchan"] == 366
    for name in ("aparc", "sam-aparc", "rg"):
        sizes = {row["parcel"]: int(row["vertices"]) for row in rows(out / name / "parcels.tsv")}
        assert mne.read_source_estimate(str(out / name / "rvctf")).data.shape == (2 * HALF, len(sizes))
        read = {}
        for side in ("lh", "rh"):
            file = out / name / f"{side}.{name}.annot"
            assert len(nibabel.freesurfer.read_annot(file)[0]) == HALF
            labels = mne.read_labels_from_annot("fsaverage5", annot_fname=str(file), subjects_dir=cohort / "subjects")
            read.update({label.name: len(label.vertices) for label in labels if label.name != f"unknown-{side}"})
        assert read == sizes, name
    for row in rows(cohort / "connectivity.tsv"):
        assert mne.io.read_raw_fif(cohort / row["recording"], preload=True).get_data().shape == (366, 6000)
    print("MNE-Python and nibabel open the demo's inputs and outputs")


def check_resolution(table: Path, out: Path, method: str) -> None:
    maps: dict[str, list[np.ndarray]] = {}
    for row in rows(table):
        matrix, sources = resolution_matrix(table.parent, row, method)
        morph = mne.compute_source_morph(
            sources, row["subject"], "fsaverage5", table.parent / "subjects", spacing=[np.arange(HALF)] * 2, warn=False
        ).morph_mat
        for function, ordered in (("ctf", matrix), ("psf", np.asfortranarray(matrix))):
            for metric in METRICS:
                values = resolution_metrics(ordered, sources, function, metric).data[:, 0]
                maps.setdefault(f"{function}-{metric}", []).append(morph @ values)
            points = 100 * np.vstack([space["rr"][space["vertno"]] for space in sources])
            sizes = np.abs(ordered if function == "ctf" else ordered.T)
            radii = [np.linalg.norm(points[size > size.max() / 2] - own, axis=1).max() for size, own in zip(sizes, points)]
            maps.setdefault(f"{function}-max_radius", []).append(morph @ radii)
    shares = []
    for name, each in maps.items():
        expected = np.mean(each, axis=0)
        error = np.abs(mne.read_source_estimate(str(out / name)).data[:, 0] - expected)
        shares.append(np.mean(error <= 1e-3 * expected.max()))
        print(f"{name:16}{shares[-1]:8.2%} of vertices within 1e-3 of the peak")
    assert min(shares) >= 0.99


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    if sys.argv[1] == "demo":
        check_demo(Path(sys.argv[2]))
    else:
        check_resolution(Path(sys.argv[2]), Path(sys.argv[3]), sys.argv[4])
