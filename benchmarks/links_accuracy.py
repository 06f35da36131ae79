#!/usr/bin/python3
"""links_accuracy.py WHAT ...: `links` against the truth, on data without links, and against itself.

score CASES                   beside the reference and the matrices, on a folder of the reference's make_networks.py; also timed
own CASES                     `links` alone
null CASES COHORT SECONDS     400 cases without a link, from the first member of the COHORT folder that CASES was made of
real CASES COHORT STUDY       400 whose sources are one channel each of different people's EDF files in STUDY
halves TABLE SCRATCH          whether links and the strongest edges repeat in the other half of each recording
"""
import json
import subprocess
import sys
from pathlib import Path
from typing import Callable

import mne
import nibabel
import numpy as np
from scipy import stats

import recorded

REFERENCE = Path(__file__).resolve().parents[2] / "shared/reference"
sys.path.insert(0, str(REFERENCE))
import make_networks  # noqa: E402
import score_links  # noqa: E402

NULLS, BANDS = 400, ("delta=1:4", "alpha=8:13", "beta=13:30")


def crosstalk(job: str, table: Path, out: Path, *options: str) -> float:
    subprocess.run(["rm", "-rf", out], check=True)
    return recorded.timed(job, [recorded.LAUNCHER, job, "--cohort", table, "--out", out, *options])


def claims(results: Path) -> list[dict[str, str]]:
    return [row for row in recorded.rows(results / "links.tsv") if float(row["p"]) <= 0.05]


def white(cases: Path) -> np.ndarray:
    subjects = Path(recorded.rows(cases / "cohort.tsv")[0]["subjects_dir"])
    return np.vstack([nibabel.freesurfer.read_geometry(subjects / f"fsaverage5/surf/{side}.white")[0] for side in recorded.HEMIS])


def show(cases: Path, results: Path) -> None:
    for name, figures in score_links.score(cases, results).items():
        print(f"  {results.name:8}{name:12}", ", ".join(f"{figure} {value:.3f}" for figure, value in figures.items()), flush=True)


def own(cases: Path) -> float:
    """A claim stems from a true link if both its ends are within 30 mm of that link's; patches are 40 mm apart."""
    table = cases / "cohort.tsv"
    if recorded.rows(table)[0]["anatomy"] == "sub-01":  # the member whose cortex made the cases
        header, *lines = table.read_text().splitlines()
        table = cases / "one-person.tsv"
        table.write_text("".join([f"{header}\tperson\n", *(f"{line}\tsub-01\n" for line in lines)]))
    seconds = crosstalk("links", table, cases / "links", "--band", "8:12")
    show(cases, cases / "links")
    points, truth, held, radii = white(cases), recorded.rows(cases / "truth.tsv"), [], []
    for claim in claims(cases / "links"):
        ends, radius = points[[int(claim["vertex_a"]), int(claim["vertex_b"])]], np.array([claim["radius_a"], claim["radius_b"]], float)
        misses = [np.linalg.norm(ends - points[[int(link["vertex_a"]), int(link["vertex_b"])][::order]], axis=1)
                  for link in truth if link["subject"] == claim["subject"] for order in (1, -1)]
        if misses and np.max(misses, axis=1).min() < 30:
            held.append(all(min(misses, key=max) <= radius))
            radii.extend(radius)
    print(f"  Both radii hold in {np.mean(held):.3f} of the {len(held)} claims that stem from a link; the median is {np.median(radii):.0f} mm")
    return seconds


def score(cases: Path) -> None:
    table, seconds = cases / "cohort.tsv", own(cases)
    for method in ("scan", "mim"):
        peer = recorded.timed(f"reference, {method}", [sys.executable, REFERENCE / "links.py", table, cases / method, "--method", method])
        show(cases, cases / method)
        if method == "scan":
            print(f"  links is {peer / seconds:.1f} times as fast")
    for inverse, extract, measures in (("eLORETA", "mean", "ciplv"), ("MNE", "mean", "ciplv"), ("SAM", "pca", "imcoh,mim")):
        crosstalk("connectivity", table, cases / inverse, "--band", "band=8:12", "--method", inverse, "--extract", extract, "--measure", measures,
                  "--keep", "matrices", "--annealings", "1", "--decimate", "auto", *(("--snr", "10") if inverse == "MNE" else ()))
        show(cases, cases / inverse)


def nulls(cases: Path, cohort: Path, name: str, draw: Callable[..., np.ndarray], *bands: str) -> None:
    first, folder = recorded.rows(cases / "cohort.tsv")[0], cases / name
    folder.mkdir(exist_ok=True)
    info, noise = mne.io.read_info(cases / first["recording"]), mne.read_cov(cases / first["covariance"]).data
    forward = mne.pick_channels_forward(mne.read_forward_solution(cohort / "meg/sub-01/sub-01-fwd.fif"), info["ch_names"], ordered=True)
    gain = mne.convert_forward_solution(forward, surf_ori=True, force_fixed=True)["sol"]["data"].astype(float)
    spread = np.sqrt(noise.diagonal())
    power, axes = np.linalg.eigh(noise / np.outer(spread, spread))
    lines = ["\t".join(first)]
    for case in range(NULLS):
        data = draw(np.random.default_rng([7, case]), gain, forward["source_rr"], spread[:, None] * axes * np.sqrt(power.clip(0)))
        mne.io.RawArray(data, info).save(folder / f"{case}_raw.fif", overwrite=True)
        lines.append("\t".join((first | {"subject": f"null-{case}", "recording": f"{name}/{case}_raw.fif"}).values()))
    (cases / f"{name}.tsv").write_text("\n".join(lines) + "\n")
    crosstalk("links", cases / f"{name}.tsv", folder / "links", "--band", *bands)
    for band, found in json.loads((folder / "links/summary.json").read_text())["bands"].items():
        interval = stats.binomtest(found["subjects_with_links"], NULLS).proportion_ci()
        print(f"  {band}: {found['subjects_with_links']} of {NULLS} get a claim ({interval.low:.1%} to {interval.high:.1%})")
    for file in folder.glob("*_raw.fif"):
        file.unlink()


def real(cases: Path, cohort: Path, study: Path) -> None:
    """Each person's first recording gives one source, from a random channel and moment."""
    raws = [mne.io.read_raw_edf(file) for file in sorted(study.glob("*_1.edf"))]
    people = [raw.load_data().pick([name for name in raw.ch_names if "ECG" not in name]).resample(make_networks.RATE).get_data()
              for raw in raws]

    def draw(random: np.random.Generator, gain: np.ndarray, points: np.ndarray, noise: np.ndarray) -> np.ndarray:
        samples = 54 * make_networks.RATE
        waves = np.array([random.choice(one)[random.integers(one.shape[1] - samples):][:samples] for one in people])
        brain = gain[:, random.choice(len(points), len(waves), replace=False)] @ (waves / waves.std(1, keepdims=True))
        sensors = noise @ random.standard_normal((noise.shape[1], samples))
        return sensors + 5 * brain * np.linalg.norm(sensors) / np.linalg.norm(brain)

    nulls(cases, cohort, "real", draw, *BANDS)


def halves(table: Path, scratch: Path) -> None:
    """Takes a table with forward solutions. Two links are the same if each end is within 30 mm of its counterpart."""
    rows = recorded.rows(table)
    subjects, columns = Path(rows[0]["subjects_dir"]), ("subject", "forward", "recording", "anatomy", "subjects_dir")
    scratch.mkdir(exist_ok=True, parents=True)
    lines = ["\t".join(columns)]
    for number, row in enumerate(rows):
        raw = mne.io.read_raw(table.parent / row["recording"], preload=True)
        for half in (0, 1):
            file = scratch.resolve() / f"{number}-{half}_raw.fif"
            raw.copy().crop(half * raw.times[-1] / 2, (half + 1) * raw.times[-1] / 2).save(file, overwrite=True)
            lines.append("\t".join([f"{number}-{half}", str((table.parent / row["forward"]).resolve()), str(file), row["anatomy"], str(subjects)]))
    (scratch / "cohort.tsv").write_text("\n".join(lines) + "\n")
    crosstalk("links", scratch / "cohort.tsv", scratch / "links")
    crosstalk("connectivity", scratch / "cohort.tsv", scratch / "edges", "--method", "eLORETA", "--snr", "3", "--measure", "ciplv", "--annealings", "1")
    points = white(scratch)
    centres = {label.name: points[label.vertices + len(points) // 2 * (label.hemi == "rh")].mean(0)
               for label in mne.read_labels_from_annot("fsaverage5", "aparc", subjects_dir=subjects)}
    found: dict[str, dict[str, list[np.ndarray]]] = {"links": {}, "strongest edges": {}}
    for claim in claims(scratch / "links"):
        found["links"].setdefault(claim["subject"], []).append(points[[int(claim["vertex_a"]), int(claim["vertex_b"])]])
    for name, links in found["links"].items():
        pairs = score_links.ranked_pairs(scratch / f"edges/matrices/{name}_alpha_mean_ciplv.tsv")[:len(links)]
        found["strongest edges"][name] = [np.array([centres[end] for end in pair]) for pair in pairs]
    for kind, by_half in found.items():
        def repeats(shift: int) -> list[bool]:
            return [any(np.linalg.norm(ends - other[::order], axis=1).max() < 30 for order in (1, -1)
                        for other in by_half.get(f"{(number + shift) % len(rows)}-{1 - half}", []))
                    for number in range(len(rows)) for half in (0, 1) for ends in by_half.get(f"{number}-{half}", [])]
        others = np.mean([repeats(shift) for shift in range(1, len(rows))])
        print(f"  {kind}: {np.mean(repeats(0)):.2f} of {len(repeats(0))} repeat in the same person's other half, and {others:.2f} in another person's")


def main(what: str, cases: Path, *more: str) -> None:
    mne.set_log_level("ERROR")
    if what == "null":
        nulls(cases, Path(more[0]), "null", lambda random, gain, points, noise: make_networks.case(
            random, 0, gain, points, np.full(len(points), "any"), noise, int(more[1]))[0], "8:12")
    elif what == "real":
        real(cases, Path(more[0]), Path(more[1]))
    elif what == "halves":
        halves(cases, Path(more[0]))
    elif what == "own":
        own(cases)
    else:
        score(cases)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), *sys.argv[3:])
