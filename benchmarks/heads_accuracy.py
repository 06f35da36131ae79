#!/usr/bin/python3
"""Measure how well `crosstalk forward` places heads for which something is missing, and what a misplaced head costs.

caps   MNE-Python's montages without fiducials, names, axes or positions, against the same cap with all of them.
size   The template's size from fiducials alone, against its size from the whole digitised head.
moved  Power from a forward solution whose sensors lie elsewhere than the recording's.

DATA is the folder of public recordings. SUBJECTS_DIR must hold fsaverage5 with its BEM.
"""
import argparse
import os
import subprocess
import warnings
from pathlib import Path

import mne
import numpy as np
from mne.surface import _project_onto_surface
from mne.transforms import apply_trans
from scipy.spatial.transform import Rotation

from recorded import LAUNCHER, rows

COARSE = ("--spacing", "ico2", "--ico", "3")
CAPS = ("GSN-HydroCel-32", "GSN-HydroCel-64_1.0", "GSN-HydroCel-128", "GSN-HydroCel-256", "biosemi64", "biosemi128",
        "biosemi160", "biosemi256", "easycap-M10", "mgh60", "sample")
Table = dict[str, dict[str, str]]


def crosstalk(job: str, out: Path, table: Table, *options: str) -> Table:
    """Runs a job on these rows, and gives those of its subjects.tsv. A row that is refused is missing."""
    columns = sorted({column for row in table.values() for column in row})
    lines = [["subject", *columns], *([name, *(row.get(c, "") for c in columns)] for name, row in table.items())]
    out.with_suffix(".tsv").write_text("".join("\t".join(line) + "\n" for line in lines))
    with out.with_suffix(".log").open("w") as log:
        subprocess.run([LAUNCHER, job, "--cohort", out.with_suffix(".tsv"), "--out", out, "--on-error", "skip", *options],
                       stdout=log, stderr=log)
    return {row["subject"]: row for row in rows(out / "subjects.tsv")}


def sample(data: Path) -> mne.Info:
    info = mne.read_evokeds(data / "vectorview/test-ave.fif.gz", 0).info
    with info._unlock():
        info.update(projs=[], bads=[], sfreq=200.0, lowpass=60.0)
    return info


def cap(name: str, data: Path) -> mne.Info:
    if name == "sample":
        info = sample(data)
        info = mne.pick_info(info, mne.pick_types(info, eeg=True))
        with info._unlock():
            info["dig"] = [point for point in info["dig"] if point["kind"] in (1, 3)]
        return info
    montage = mne.channels.make_standard_montage(name)
    return mne.create_info(montage.ch_names, 200, "eeg").set_montage(montage)


def places(info: mne.Info) -> np.ndarray:
    return np.array([channel["loc"][:3] for channel in info["chs"]])


def header(file: Path, names: list[str], at: np.ndarray) -> dict[str, str]:
    """A FIF header, whose frame is the head's, without any digitised point."""
    info = mne.create_info(names, 200, "eeg")
    for channel, place in zip(info["chs"], at):
        channel["loc"][:6] = [*place, 0, 0, 0]
    mne.io.write_info(file, info)
    return {"info": str(file)}


def layout(file: Path, names: list[str], at: np.ndarray) -> dict[str, str]:
    file.write_text("".join(f"{name.replace(' ', '')} {x} {y} {z}\n" for name, (x, y, z) in zip(names, 1e3 * at)))
    return {"electrodes": str(file)}


def on_template(folder: Path, row: dict[str, str]) -> np.ndarray:
    """Where a row's electrodes touch the unscaled template's scalp, in millimetres."""
    forward = mne.read_forward_solution(folder / f"{row['subject']}-fwd.fif")
    at = apply_trans(np.linalg.inv(forward["mri_head_t"]["trans"]), places(forward["info"])) / float(row["scale_x"])
    scalp = mne.read_bem_surfaces(Path(os.environ["SUBJECTS_DIR"]) / "fsaverage5/bem/fsaverage-head.fif")[0]
    return 1e3 * _project_onto_surface(at, scalp, project_rrs=True)[2]


def on_sphere(at: np.ndarray) -> np.ndarray:
    """Directions from the centre of the sphere that fits best."""
    at = at - np.linalg.lstsq(np.c_[2 * at, np.ones(len(at))], (at**2).sum(1), rcond=None)[0][:3]
    return at / np.linalg.norm(at, axis=1, keepdims=True)


def caps(data: Path, out: Path) -> None:
    table: Table = {}
    for name in CAPS:
        info = cap(name, data)
        at, numbers = places(info), [f"EEG{i:03}" for i in range(len(info.ch_names))]
        turned = (at - at.mean(0))[:, [1, 0, 2]] * [1, -1, 1] + 1e-6
        askew = Rotation.from_euler("xyz", [70, 20, 130], degrees=True).apply(turned)
        mne.io.write_info(out / f"{name}-info.fif", info)
        table[name] = {"info": str(out / f"{name}-info.fif")}
        table[f"{name}+names"] = header(out / f"{name}-names.fif", info.ch_names, at)
        table[f"{name}+axes"] = header(out / f"{name}-axes.fif", numbers, at)
        table[f"{name}+turned"] = layout(out / f"{name}-turned.sfp", numbers, turned)
        table[f"{name}+askew"] = layout(out / f"{name}-askew.sfp", numbers, askew)
        table[f"{name}+mirrored"] = layout(out / f"{name}-mirrored.sfp", info.ch_names, at * [-1, 1, 1])
        table[f"{name}+unplaced"] = header(out / f"{name}-unplaced.fif", info.ch_names, 0 * at)
    table = {name.replace("+", "_"): row for name, row in table.items()}
    done = crosstalk("forward", out / "caps", table, *COARSE)
    kinds = ("names", "axes", "turned", "askew", "mirrored", "unplaced")
    print(f"{'mm from the twin: median, most':32}", *(f"{kind:>12}" for kind in kinds))
    for name in CAPS:
        twin, cells = on_template(out / "caps", done[name]), []
        for kind in kinds:
            row = done.get(f"{name}_{kind}")
            apart = np.linalg.norm(on_template(out / "caps", row) - twin, axis=1) if row else None
            cells.append("refused" if apart is None else f"{np.median(apart):.1f}, {apart.max():.1f}")
        print(f"{name:32}", *(f"{cell:>12}" for cell in cells))
    for name in (name for name in CAPS if name.startswith("biosemi")):
        ours, theirs = (on_sphere(at) for at in (on_template(out / "caps", done[f"{name}_unplaced"]), places(cap(name, data))))
        apart = 95 * np.linalg.norm(Rotation.align_vectors(theirs, ours)[0].apply(ours) - theirs, axis=1)
        print(f"{name}, constructed against MNE-Python's, on a sphere of 95 mm: {np.median(apart):.1f}, {apart.max():.1f}")


def size(data: Path, out: Path) -> None:
    """Each head's MEG is the sample's, moved clear of it. Its fiducials are exact, or off by 5 mm along each axis."""
    rng, table, meg = np.random.default_rng(0), {}, sample(data)
    meg = mne.pick_info(meg, mne.pick_types(meg, meg="mag")[40:44])
    meg["dev_head_t"]["trans"][2, 3] += 0.03
    heads = {"sample": sample(data)["dig"], "colin": cap("mgh70", data)["dig"], "egi": cap("GSN-HydroCel-256", data)["dig"],
             "4d": mne.io.read_info(data / "sensors/exported4D_linux_raw.fif")["dig"]}
    for name, points in heads.items():
        for factor in (1, 0.8):
            for draw in ("whole", "exact", *range(8)):
                error = 0.005 * isinstance(draw, int)
                with meg._unlock():
                    meg["dig"] = [type(p)(p, r=factor * p["r"] + rng.normal(0, error, 3))
                                  for p in points if draw == "whole" or p["kind"] == 1]
                key = f"{name}{round(100 * factor)}_{draw}"
                mne.io.write_info(out / f"{key}.fif", meg)
                table[key] = {"info": str(out / f"{key}.fif")}
    scale = {key: float(row["scale_x"]) for key, row in crosstalk("forward", out / "size", table, *COARSE).items()}
    print("head        true size   error in %: unscaled   from exact fiducials   from noisy ones (rms)")
    for key in (key[:-6] for key in scale if key.endswith("_whole")):
        true = scale[f"{key}_whole"]
        noisy = np.sqrt(np.mean([(scale[f"{key}_{draw}"] / true - 1) ** 2 for draw in range(8)]))
        print(f"{key:12}{true:9.3f}{100 * (1 / true - 1):23.1f}{100 * (scale[f'{key}_exact'] / true - 1):23.1f}{100 * noisy:24.1f}")


def moved(data: Path, out: Path) -> None:
    """One recording is given headers that misplace its sensors, by a shift along or a turn about each axis."""
    rng, whole = np.random.default_rng(0), sample(data)
    for kind in ("meg", "eeg"):
        info = mne.pick_info(whole, mne.pick_types(whole, **{kind: True}))
        mne.io.write_info(out / f"{kind}-info.fif", info)
        crosstalk("forward", out / kind, {"true": {"info": str(out / f"{kind}-info.fif")}}, "--spacing", "ico3", "--ico", "3")
        forward = mne.read_forward_solution(out / kind / "true-fwd.fif")
        forward = mne.convert_forward_solution(forward, force_fixed=True, use_cps=False)
        gain, places_on_cortex = forward["sol"]["data"], forward["source_rr"]
        strength = np.where(places_on_cortex[:, 1:2] < -0.04, 8e-9, 3e-9)
        signals = gain @ (strength * rng.standard_normal((gain.shape[1], 4000)))
        signals += 0.1 * signals.std(1, keepdims=True) * rng.standard_normal(signals.shape)
        true = mne.io.RawArray(signals, info)
        true.save(out / f"{kind}_raw.fif", overwrite=True)
        table = {"true": {"recording": str(out / f"{kind}_raw.fif")}}
        at = apply_trans(info["dev_head_t"], places(info)) if kind == "meg" else places(info)
        centre = np.array([0, 0.012, 0.045])
        for mm in (2, 5, 10, 20):
            for way in range(6 if kind == "meg" else 3):
                axis, move = np.eye(3)[way % 3], np.eye(4)
                if way < 3:
                    turn = Rotation.from_rotvec(1e-3 * mm * axis / np.median(np.linalg.norm(np.cross(at - centre, axis), axis=1)))
                    move[:3, :3], move[:3, 3] = turn.as_matrix(), centre - turn.apply(centre)
                else:
                    move[:3, 3] = 1e-3 * mm * axis
                raw = true.copy()
                if kind == "meg":
                    raw.info["dev_head_t"]["trans"] = move @ info["dev_head_t"]["trans"]
                for channel in raw.info["chs"] if kind == "eeg" else ():
                    channel["loc"][:3] = apply_trans(move, channel["loc"][:3])
                raw.save(out / f"{kind}{mm}_{way}_raw.fif", overwrite=True)
                table[f"{mm}_{way}"] = {"recording": str(out / f"{kind}{mm}_{way}_raw.fif")}
        crosstalk("forward", out / kind, table, "--spacing", "ico3", "--ico", "3")
        solved = {row.pop("subject"): {**row, "forward": str(out / kind / row["forward"])} for row in rows(out / kind / "cohort.tsv")}
        crosstalk("connectivity", out / f"{kind}-power", solved, "--atlas", "aparc", "--band", "alpha=8:13", "--measure", "ciplv")
        power: dict[str, list[float]] = {}
        for row in rows(out / f"{kind}-power/power.tsv"):
            power.setdefault(row["subject"], []).append(float(row["power"] or "nan"))
        for mm in (2, 5, 10, 20):
            error = 100 * np.abs(np.array([power[key] for key in power if key.startswith(f"{mm}_")]) / power["true"] - 1)
            print(f"{kind} {mm:3} mm, {len(error)} ways: a parcel's power is off by a median of {np.nanmedian(error):.1f}%,"
                  f" the 95th percentile {np.nanpercentile(error, 95):.0f}%, at most {np.nanmax(error):.0f}%")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("part", choices=("caps", "size", "moved"))
    parser.add_argument("data", type=Path)
    parser.add_argument("out", type=Path)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    mne.set_log_level("ERROR")
    arguments.out.mkdir(parents=True)
    {"caps": caps, "size": size, "moved": moved}[arguments.part](arguments.data, arguments.out.resolve())
