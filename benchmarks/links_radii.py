#!/usr/bin/python3
"""links_radii.py WHAT SCRATCH ...: whether the radii of `links` hold when the template stands in for a person's head.

make SCRATCH COHORT SEED MEMBER...   plants links on the cortex of members of the reference's make_cohort.py
run SCRATCH                          fits the template to each, and finds the links
score SCRATCH                        an end is right if the template's vertex for its true place is within its radius

A recording of two minutes is seen by 306 MEG sensors, by 60 digitised electrodes, and by 19 that have only their names.
"""
import shutil
import sys
from pathlib import Path

import mne
import numpy as np
from scipy.linalg import block_diag

import recorded
from links_accuracy import REFERENCE, claims, crosstalk, make_networks, white

CASES, SECONDS, SETUPS = 40, 120, ("meg", "eeg", "names")
NAMES = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split()
STEMS = 45  # mm: a claim whose ends are both so near to a true link's stems from it


def root(covariance: np.ndarray) -> np.ndarray:
    spread = np.sqrt(covariance.diagonal())
    power, axes = np.linalg.eigh(covariance / np.outer(spread, spread))
    return spread[:, None] * axes * np.sqrt(power.clip(0))


def fixed(forward: mne.Forward, info: mne.Info) -> np.ndarray:
    forward = mne.pick_channels_forward(forward, info["ch_names"], ordered=True)
    return mne.convert_forward_solution(forward, surf_ori=True, force_fixed=True)["sol"]["data"].astype(float)


def cap(cohort: Path, member: str, sources: mne.SourceSpaces, random: np.random.Generator) -> np.ndarray:
    """The gain of MNE-Python's 10-20 cap on the member's scalp, worn some 5 mm off along each axis."""
    info = mne.create_info(NAMES, make_networks.RATE, "eeg").set_montage("standard_1020")
    shift = random.normal(0, 0.005, 3)
    for channel in info["chs"]:
        channel["loc"][:3] += shift + random.normal(0, 0.003, 3)
    shells = mne.read_bem_surfaces(cohort / f"subjects/{member}/bem/{member}-1280-1280-1280-bem.fif")
    forward = mne.make_forward_solution(info, cohort / f"meg/{member}/{member}-trans.fif", sources, mne.make_bem_solution(shells))
    return fixed(forward, info)


def make(scratch: Path, cohort: Path, seed: int, members: list[str]) -> None:
    for folder in ("fsaverage5", "template"):
        shutil.copytree(REFERENCE.parent / "data" / folder, scratch / "subjects/fsaverage5", dirs_exist_ok=True, copy_function=shutil.copyfile)
    template = make_networks.Template(cohort / "subjects", "fsaverage5")
    table, truth = ["subject\trecording\tcovariance\tsubjects_dir"], ["subject\tparcels_a\tparcels_b\tvertex_a\tvertex_b"]
    for number, member in enumerate(members):
        random, stem = np.random.default_rng([seed, number]), cohort / f"meg/{member}/{member}"
        info, forward, noise = mne.io.read_info(f"{stem}-info.fif"), mne.read_forward_solution(f"{stem}-fwd.fif"), mne.read_cov(f"{stem}-cov.fif")
        with info._unlock():
            info["sfreq"], info["lowpass"], info["projs"] = make_networks.RATE, make_networks.RATE / 2, []
        info["dev_head_t"]["trans"][:3, 3] += random.normal(0, 0.0017, 3)
        infos = [mne.pick_info(info, mne.pick_types(info, meg=meg, eeg=not meg)) for meg in (True, False)]
        roots = [root(mne.pick_channels_cov(noise, one["ch_names"], exclude=[], ordered=True).data) for one in infos]
        sources = forward["src"].copy()
        for space in sources:
            mne.transform_surface_to(space, "mri", forward["mri_head_t"])
        gain = np.vstack([*(fixed(forward, one) for one in infos), cap(cohort, member, sources, random)])
        infos.append(mne.create_info(NAMES, make_networks.RATE, "eeg"))
        roots.append(np.median(np.linalg.norm(roots[1], axis=1)) * np.eye(len(NAMES)))
        homes = make_networks.homes(template, member, forward["src"])
        parcels = make_networks.parcel_names(template)[homes]
        for case in range(CASES):
            data, pairs = make_networks.case(random, 1 + case % 4, gain, forward["source_rr"], parcels, block_diag(*roots), SECONDS)
            for setup, own, rows in zip(SETUPS, infos, np.split(data, np.cumsum([len(one) for one in roots])[:-1])):
                name = f"{setup}-{member}-{case}"
                mne.io.RawArray(rows, own).save(scratch / f"{name}_raw.fif", overwrite=True)
                table.append(f"{name}\t{name}_raw.fif\t{'' if setup == 'names' else f'{stem}-cov.fif'}\t{scratch / 'subjects'}")
                truth += ["\t".join([name, *(",".join(set(parcels[end]) - {""}) for end in ends), *(str(homes[end[0]]) for end in ends)]) for ends in pairs]
    (scratch / "cohort.tsv").write_text("\n".join(table) + "\n")
    (scratch / "truth.tsv").write_text("\n".join(truth) + "\n")


def run(scratch: Path) -> None:
    """The template's skull conducts half as well again as the true one."""
    if not (scratch / "forward/cohort.tsv").exists():
        crosstalk("forward", scratch / "cohort.tsv", scratch / "forward", "--ico", "3", "--conductivity", "0.3", "0.009", "0.3", "--share")
    crosstalk("links", scratch / "forward/cohort.tsv", scratch / "links", "--band", "8:12")


def ends(scratch: Path, setup: str) -> np.ndarray:
    """For each claim and end: its distance from the nearest true link's, its radius, in_parcel, and whether that parcel is right."""
    points, truth, found = white(scratch), recorded.rows(scratch / "truth.tsv"), []
    for claim in claims(scratch / "links"):
        if claim["subject"].startswith(setup):
            found.append(min(
                ([[np.linalg.norm(points[int(claim[f"vertex_{own}"])] - points[int(link[f"vertex_{true}"])]), float(claim[f"radius_{own}"]),
                   float(claim[f"in_parcel_{own}"]), claim[f"parcel_{own}"] in link[f"parcels_{true}"].split(",")] for own, true in zip("ab", order)]
                 for link in truth if link["subject"] == claim["subject"] for order in ("ab", "ba")),
                key=lambda pair: max(pair[0][0], pair[1][0])))
    return np.array(found)


def score(scratch: Path) -> None:
    for setup in SETUPS:
        every = ends(scratch, setup)
        stemming = every[every[..., 0].max(1) < STEMS]
        miss, radius, stated, right = stemming.transpose(2, 0, 1)
        print(f"{setup:6}{len(stemming)} of {len(every)} claims stem from a link. A radius holds in {np.mean(miss <= radius):.3f}, both in"
              f" {np.mean((miss <= radius).all(1)):.3f} ({np.mean((every[..., 0] <= every[..., 1]).all(1)):.3f} of all claims). Median miss"
              f" {np.median(miss):.0f} mm, radius {np.median(radius):.0f} mm. The parcel is right in {right.mean():.2f}; in_parcel says {stated.mean():.2f}")


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    folder = Path(sys.argv[2]).resolve()
    if sys.argv[1] == "make":
        make(folder, Path(sys.argv[3]).resolve(), int(sys.argv[4]), sys.argv[5:])
    else:
        {"run": run, "score": score}[sys.argv[1]](folder)
