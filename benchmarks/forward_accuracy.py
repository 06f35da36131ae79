#!/usr/bin/python3
"""Compare `crosstalk forward` with MNE-Python on the same files. Exits 1 if a limit is missed.

COHORT is a test cohort, of which sub-01 is used, and DATA the folder of public recordings.
Errors are |ours - theirs| / |theirs| over the whole gain of one sensor type, unless named otherwise.
"""
import argparse
import itertools
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

import mne
import nibabel as nib
import numpy as np
from mne.transforms import apply_trans, invert_transform
from scipy.spatial import cKDTree

LAUNCHER = Path(os.environ.get("CROSSTALK", Path(__file__).resolve().parent.parent / "crosstalk"))
SUBJECT = "sub-01"
COILS = [2, 2000, 3012, 3013, 3014, 3015, 3022, 3023, 3024, 3025, 4001, 4002, 4003, 4004, 4005, 5001, 5002,
         5003, 5004, 6001, 6002, 7001, 7002, 7003, 7004, 7501, 8001, 8002, 8101, 8201, 9001, 9101]
# MNE-Python's weights for these OPMs have four digits, and do not add up to one.
ROUNDED = {8001: 24 * 0.0417, 8002: 24 * 0.0417, 8101: 24 * 0.0417, 8201: 9 * 0.1111}
SYSTEMS = {"ctf151": "somMDYO-18av.ds_raw.fif", "ctf274": "test_ctf_comp_raw.fif", "4d": "exported4D_linux_raw.fif"}
Rows = dict[str, tuple[Path, Path | str]]


@dataclass
class Bench:
    cohort: Path
    data: Path
    out: Path
    missed: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.subjects = self.cohort / "subjects"
        self.info, self.trans = (self.cohort / f"meg/{SUBJECT}/{SUBJECT}-{kind}.fif" for kind in ("info", "trans"))
        self.bem = next((self.subjects / SUBJECT / "bem").glob("*-bem.fif"))
        self.own: Rows = {"vectorview": (self.info, self.trans)}

    def forward(self, name: str, rows: Rows, *options: object) -> dict[str, mne.Forward]:
        table = self.out / f"{name}.tsv"
        lines = [f"{row}\t{info}\t{trans}\t{SUBJECT if trans else ''}\n" for row, (info, trans) in rows.items()]
        table.write_text("subject\tinfo\ttrans\tanatomy\n" + "".join(lines))
        shutil.rmtree(self.out / name, ignore_errors=True)
        call = [LAUNCHER, "forward", "--cohort", table, "--subjects-dir", self.subjects, "--out", self.out / name]
        done = subprocess.run([str(word) for word in (*call, *options)], capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr)
        return {row: mne.read_forward_solution(self.out / name / f"{row}-fwd.fif") for row in rows}

    def sources(self, spacing: str = "oct4", patches: str | bool = False) -> mne.SourceSpaces:
        return mne.setup_source_space(SUBJECT, spacing, subjects_dir=self.subjects, add_dist=patches)

    def report(self, what: str, value: float, limit: float) -> None:
        print(f"{what:62}{value:10.3g}   limit {limit:.3g}{'' if value <= limit else '   MISSED'}", flush=True)
        if not value <= limit:
            self.missed.append(what)

    def compare(self, what: str, ours: mne.Forward, theirs: mne.Forward, limit: float) -> None:
        assert ours.ch_names == theirs.ch_names
        kinds = np.array(ours["info"].get_channel_types())
        for kind in dict.fromkeys(kinds):
            self.report(f"{what}, {kind}", error(gain(ours)[kinds == kind], gain(theirs)[kinds == kind]), limit)


def gain(forward: mne.Forward) -> np.ndarray:
    return forward["sol"]["data"].astype(float)


def error(ours: np.ndarray, theirs: np.ndarray) -> float:
    return float(np.linalg.norm(ours - theirs) / np.linalg.norm(theirs))


def median_error(ours: mne.Forward, theirs: mne.Forward, kind: str) -> float:
    """The median over sources of each source's relative difference."""
    rows = np.array(ours["info"].get_channel_types()) == kind
    a, b = (gain(forward)[rows].reshape(rows.sum(), -1, 3) for forward in (ours, theirs))
    return float(np.median(np.linalg.norm(a - b, axis=(0, 2)) / np.linalg.norm(b, axis=(0, 2))))


def other_systems(bench: Bench) -> Rows:
    """The head is moved to where the helmet leaves it most room."""
    scalp = cKDTree(mne.read_bem_surfaces(bench.bem)[0]["rr"])
    rows: Rows = {}
    for name, file in SYSTEMS.items():
        info, trans = mne.io.read_info(bench.data / "sensors" / file), mne.read_trans(bench.trans)
        coils = np.array([info["chs"][i]["loc"][:3] for i in mne.pick_types(info, meg=True, ref_meg=False)])
        coils = apply_trans(trans, apply_trans(info["dev_head_t"], coils))
        shifts = np.array(list(itertools.product(np.linspace(-0.02, 0.02, 9), repeat=3)))
        trans["trans"][:3, 3] += max(shifts, key=lambda shift: scalp.query(coils + shift)[0].min())
        mne.write_trans(bench.out / f"{name}-trans.fif", trans, overwrite=True)
        rows[name] = (bench.data / "sensors" / file, bench.out / f"{name}-trans.fif")
    return rows


def bem(bench: Bench) -> None:
    rows, sources = bench.own | other_systems(bench), bench.sources()
    surfaces = mne.read_bem_surfaces(bench.bem)
    for layers in (3, 1):
        options = ["--conductivity", "0.3"] if layers == 1 else []
        solution = mne.make_bem_solution(surfaces[-layers:])
        for name, ours in bench.forward(f"bem{layers}", rows, "--spacing", "oct4", *options).items():
            info, trans = rows[name]
            theirs = mne.make_forward_solution(
                mne.io.read_info(info), trans, sources, solution, eeg=layers == 3, mindist=5)
            bench.compare(f"BEM of {layers}, {name}", ours, theirs, 1e-3)


def spheres(bench: Bench) -> None:
    """Crosstalk puts electrodes on the sphere and MNE-Python does not, so both get them there."""
    model = mne.make_sphere_model((0, 0.01, 0.045), 0.095)
    info = mne.io.read_info(bench.info)
    for pick, at in itertools.product(mne.pick_types(info, eeg=True, exclude=()), (slice(0, 3), slice(3, 6))):
        offset = info["chs"][pick]["loc"][at] - model["r0"]
        info["chs"][pick]["loc"][at] = model["r0"] + 0.095 * offset / np.linalg.norm(offset)
    mne.io.write_info(bench.out / "round-info.fif", info)
    for i, pick in enumerate(mne.pick_types(info, meg=True, exclude=())):
        info["chs"][pick]["coil_type"] = COILS[i % len(COILS)]
    mne.io.write_info(bench.out / "coils-info.fif", info)
    rows = {name: (bench.out / f"{name}-info.fif", bench.trans) for name in ("round", "coils")} | other_systems(bench)
    for name, ours in bench.forward(
            "sphere", rows, "--model", "sphere", "--spacing", "oct4", "--sphere", 0, 10, 45, 95).items():
        theirs = mne.make_forward_solution(mne.io.read_info(rows[name][0]), rows[name][1], ours["src"], model)
        if name == "coils":
            errors = {coil: error(gain(ours)[i:306:len(COILS)], gain(theirs)[i:306:len(COILS)] / ROUNDED.get(coil, 1))
                      for i, coil in enumerate(COILS)}
            worst = max(errors, key=errors.__getitem__)
            bench.report(f"sphere, worst of {len(COILS)} coil types ({worst})", errors[worst], 1e-5)
            continue
        for meg, limit in ((True, 1e-5), (False, 1e-2))[:2 if name == "round" else 1]:
            both = [mne.pick_types_forward(f, meg=meg, eeg=not meg, ref_meg=False) for f in (ours, theirs)]
            bench.compare(f"sphere, {name}", both[0], both[1], limit)


def shells(bench: Bench) -> None:
    common = ("--spacing", "oct5", "--channels", "meg")
    [one] = bench.forward("one", bench.own, "--conductivity", 0.3, *common).values()
    [shell] = bench.forward("shell", bench.own, "--model", "single-shell", *common).values()
    [local] = bench.forward("local", bench.own, "--model", "overlapping-spheres", *common).values()
    info, to_head = mne.io.read_info(bench.info), invert_transform(mne.read_trans(bench.trans))
    centre = mne.bem._fit_sphere(apply_trans(to_head, mne.read_bem_surfaces(bench.bem)[-1]["rr"]), disp=False)[1]
    single = mne.make_forward_solution(info, bench.trans, one["src"], mne.make_sphere_model(centre, None), eeg=False)
    for kind in ("grad", "mag"):
        bench.report(f"single shell from one-layer BEM, median, {kind}", median_error(shell, one, kind), 0.05)
        bench.report(f"overlapping spheres, the same, {kind} (limit: one sphere)",
                     median_error(local, one, kind), median_error(single, one, kind))


def surfaces(bench: Bench) -> None:
    [ours] = bench.forward("ico5", bench.own, "--spacing", "ico5", "--mindist", 3).values()
    info = mne.io.read_info(bench.info)
    solution = mne.make_bem_solution(mne.read_bem_surfaces(bench.bem)[-1:])
    few = mne.pick_info(info, [0])
    theirs = mne.make_forward_solution(few, bench.trans, bench.sources("ico5", "patch"), solution, mindist=3)
    pairs = list(zip(ours["src"], theirs["src"]))
    bench.report(f"ico5: sources that differ, of {theirs['nsource']}",
                 sum(np.setxor1d(a["vertno"], b["vertno"]).size for a, b in pairs), 0)
    bench.report("ico5: vertices in another patch", sum((a["nearest"] != b["nearest"]).sum() for a, b in pairs), 0)
    noise = mne.read_cov(bench.cohort / f"meg/{SUBJECT}/{SUBJECT}-cov.fif")
    inverse = mne.minimum_norm.make_inverse_operator(info, ours, noise)
    bench.report("ico5: sources that MNE-Python's inverse lacks", ours["nsource"] - inverse["nsource"], 0)


def volumes(bench: Bench) -> None:
    atlas = bench.data / "atlas/ROI_MNI_V4.nii.gz"
    [ours] = bench.forward("grid", bench.own, "--grid", 7, "--atlas", atlas).values()
    skull = mne.read_bem_surfaces(bench.bem)[-1]
    [theirs] = mne.setup_volume_source_space(pos=7.0, surface=dict(rr=1e3 * skull["rr"], tris=skull["tris"]))
    used = ours["src"][0]["vertno"]
    bench.report(f"7 mm grid: sources that differ, of {theirs['nuse']}", np.setxor1d(used, theirs["vertno"]).size, 0)
    lines = (bench.subjects / SUBJECT / "mri/transforms/talairach.xfm").read_text().replace(";", "").splitlines()
    to_mni, image = np.vstack([np.loadtxt(lines[-3:]), [0, 0, 0, 1]]), nib.load(atlas)
    ours_image = nib.load(bench.out / "grid/vectorview-atlas.nii.gz")

    def sample(volume: nib.Nifti1Image, world: np.ndarray) -> np.ndarray:
        voxels = np.rint(apply_trans(np.linalg.inv(volume.affine), world)).astype(int)
        inside = ((voxels >= 0) & (voxels < volume.shape)).all(1)
        return np.where(inside, volume.get_fdata()[tuple((voxels * inside[:, None]).T)], 0)

    points = 1e3 * theirs["rr"][used]
    differing = (sample(ours_image, points) != sample(image, apply_trans(to_mni, points))).sum()
    bench.report("7 mm grid: AAL labels that differ from nibabel's", differing, 0)
    noise = mne.read_cov(bench.cohort / f"meg/{SUBJECT}/{SUBJECT}-cov.fif")
    inverse = mne.minimum_norm.make_inverse_operator(mne.io.read_info(bench.info), ours, noise)
    mne.minimum_norm.write_inverse_operator(bench.out / "grid-inv.fif", inverse, overwrite=True)
    drawn = mne.VolSourceEstimate(np.ones((len(used), 1)), [used], 0, 1).as_volume(ours["src"])
    bench.report("7 mm grid: affine against as_volume's, mm", np.abs(drawn.affine - ours_image.affine).max(), 1e-3)


def template(bench: Bench) -> None:
    """Both fits are measured alike: the mean distance of the head shape and electrodes to the scaled scalp."""
    folder = bench.subjects / "fsaverage5/bem"
    scalp = mne.read_bem_surfaces(folder / "fsaverage-head.fif")[0]
    (bench.out / "subjects/head/bem").mkdir(parents=True, exist_ok=True)
    mne.write_bem_surfaces(bench.out / "subjects/head/bem/head-head.fif", scalp, overwrite=True)
    recording = bench.data / "vectorview/test-ave.fif.gz"
    info, fiducials = mne.io.read_info(recording), mne.io.read_fiducials(folder / "fsaverage-fiducials.fif")[0]
    points = np.array([point["r"] for point in info["dig"] if point["kind"] in (3, 4)], float)

    def residual(scale: np.ndarray, to_head: np.ndarray) -> float:
        surface = dict(rr=apply_trans(to_head, scalp["rr"] * scale), tris=scalp["tris"])
        feet = mne.surface._project_onto_surface(points, surface, project_rrs=True)[2]
        return float(1e3 * np.linalg.norm(points - feet, axis=1).mean())

    for ours_name, their_name in (("none", None), ("uniform", "uniform"), ("axes", "3-axis")):
        bench.forward(ours_name, {"real": (recording, "")}, "--model", "sphere", "--grid", 20, "--scale", ours_name)
        header, cells = (line.split("\t") for line in (bench.out / ours_name / "subjects.tsv").read_text().splitlines())
        row = dict(zip(header, cells))
        to_head = np.array([[float(row[f"rotation_{a}{b}"]) for b in "xyz"] + [float(row[f"shift_{a}"]) / 1e3]
                            for a in "xyz"] + [[0, 0, 0, 1]])
        peer = mne.coreg.Coregistration(info, "head", bench.out / "subjects", fiducials=fiducials)
        peer.set_scale_mode(their_name and "uniform").fit_fiducials().set_scale_mode(their_name)
        best = min(residual(peer.fit_icp(20, nasion_weight=weight).scale, np.linalg.inv(peer.trans["trans"]))
                   for weight in (10.0, 1.0))
        bench.report(f"template fit, --scale {ours_name}, mm (limit: Coregistration)",
                     residual(np.array([float(row[f"scale_{a}"]) for a in "xyz"]), to_head), best)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (bem, spheres, shells, surfaces, volumes, template)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for folder in ("cohort", "data", "out"):
        parser.add_argument(folder, type=lambda path: Path(path).resolve())
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    args = parser.parse_args()
    mne.set_log_level("ERROR")
    args.out.mkdir(parents=True, exist_ok=True)
    bench = Bench(args.cohort, args.data, args.out)
    for name in args.only:
        parts[name](bench)
    sys.exit(1 if bench.missed else 0)
