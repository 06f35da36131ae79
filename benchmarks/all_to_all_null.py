#!/usr/bin/python3
"""all_to_all_null.py GRID-fwd.fif SCRATCH: how often the permutation test of `all-to-all` calls a cluster significant.

Takes every fourth sensor and every second voxel each way of the 8 mm grid that make_pairs.py writes. Each case has 30 epochs
a condition, with 60 autocorrelated dipoles and sensor noise. In 200 null cases a pair is coupled alike in both conditions;
in 20 planted ones, only in the active condition.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import mne
import numpy as np
from scipy.signal import lfilter
from scipy.stats import binomtest

import recorded

NULL, PLANTED, EPOCHS, SAMPLES, BACKGROUND, CORRELATION = 200, 20, 30, 200, 60, 0.5


def coarsened(file: Path) -> mne.Forward:
    forward = mne.read_forward_solution(file)
    space = forward["src"][0]
    places = mne.transforms.apply_trans(np.linalg.inv(forward["mri_head_t"]["trans"]), forward["source_rr"])
    kept = space["vertno"][(np.round((places - places[0]) / 0.008) % 2 == 0).all(1)]
    forward = mne.forward.restrict_forward_to_stc(forward, mne.VolSourceEstimate(np.ones((len(kept), 1)), [kept], 0, 1))
    return mne.pick_channels_forward(forward, forward.ch_names[::4])


def write_case(forward: mne.Forward, stem: Path, planted: bool, random: np.random.Generator) -> np.ndarray:
    """Gives the pair's places in millimetres: two of the better seen half of the voxels, over 60 mm apart."""
    gain = forward["sol"]["data"].reshape(forward["nchan"], -1, 3)
    strengths = np.linalg.norm(gain, axis=(0, 2))
    places = np.zeros((2, 3))
    while np.linalg.norm(places[0] - places[1]) < 60:
        pair = random.choice(np.flatnonzero(strengths > np.median(strengths)), 2)
        places = 1e3 * forward["source_rr"][pair]
    lead = np.column_stack([4 * gain[:, v] @ np.linalg.svd(gain[:, v])[2][0] for v in pair])
    others = np.einsum("cvd,vd->cv", gain[:, random.choice(len(strengths), BACKGROUND)], random.standard_normal((BACKGROUND, 3)))
    info = mne.create_info(forward.ch_names, 200, "mag")
    for condition, shared in (("active", CORRELATION), ("control", 0 if planted else CORRELATION)):
        sources = lfilter([1e-9], [1, -0.6], random.standard_normal((EPOCHS, 2 + BACKGROUND, SAMPLES)))
        sources[:, 1] = shared * sources[:, 0] + np.sqrt(1 - shared**2) * sources[:, 1]
        data = np.hstack([lead, others]) @ sources
        data += 4e-10 * np.linalg.norm(others) / np.sqrt(len(others)) * random.standard_normal(data.shape)
        mne.EpochsArray(data, info).save(f"{stem}-{condition}-epo.fif")
    return places


def main(grid: Path, scratch: Path) -> None:
    forward, random = coarsened(grid), np.random.default_rng(0)
    mne.write_forward_solution(scratch / "coarse-fwd.fif", forward)
    names = [f"null-{i}" for i in range(NULL)] + [f"planted-{i}" for i in range(PLANTED)]
    truth = {name: write_case(forward, scratch / name, name.startswith("planted"), random) for name in names}
    lines = [f"{name}\tcoarse-fwd.fif\t{name}-active-epo.fif\t{name}-control-epo.fif\n" for name in names]
    (scratch / "cohort.tsv").write_text("subject\tforward\tactive\tcontrol\n" + "".join(lines))
    options: list[str | Path] = ["--cohort", scratch / "cohort.tsv", "--out", scratch / "out", "--permutations", "60", "--top", "30"]
    subprocess.run([recorded.LAUNCHER, "all-to-all", *options], check=True)
    significant = [row for row in recorded.rows(scratch / "out/clusters.tsv") if float(row["p"]) < 0.05]
    false = len({row["subject"] for row in significant if row["subject"].startswith("null")})
    test = binomtest(false, NULL, 0.05)
    print(f"{false} of {NULL} null cases have a cluster at p < 0.05; 95% interval {np.round(test.proportion_ci(), 3)}")
    found = set()
    for row in significant:
        ends = np.array([[float(row[axis + end]) for axis in "xyz"] for end in "12"])
        if row["subject"].startswith("planted") and np.linalg.norm(truth[row["subject"]][:, None] - ends, axis=2).min(1).max() < 30:
            found.add(row["subject"])
    print(f"{len(found)} of {PLANTED} planted pairs are significant, with each end of the peak within 30 mm")
    sys.exit(test.pvalue < 0.01 or not found)


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    Path(sys.argv[2]).mkdir(parents=True, exist_ok=True)
    main(Path(sys.argv[1]), Path(tempfile.mkdtemp(dir=sys.argv[2])).resolve())
