#!/usr/bin/python3
"""Time `crosstalk forward` and MNE-Python on the first subjects of a test cohort, one after the other.

Crosstalk's time is that of the whole command, with an empty work store. MNE-Python's is that of
setup_source_space, make_bem_solution and make_forward_solution alone, without start-up or writing.
Both results are left as cohort tables, OUT/ours/cohort.tsv and OUT/theirs/cohort.tsv.
"""
import argparse
import resource
import shutil
import subprocess
import time
from pathlib import Path

import mne
import numpy as np

LAUNCHER = Path(__file__).resolve().parent.parent / "crosstalk"


def file(cohort: Path, name: str, kind: str) -> Path:
    return cohort / f"meg/{name}/{name}-{kind}.fif"


def bem(cohort: Path, name: str) -> Path:
    return next((cohort / "subjects" / name / "bem").glob("*-bem.fif"))


def subdivided(source: Path, target: Path) -> Path:
    """The same surfaces with four triangles for each one."""
    finer = []
    for surface in mne.read_bem_surfaces(source):
        points, corners = surface["rr"], surface["tris"]
        sides = np.sort(np.stack([corners, np.roll(corners, -1, 1)], -1).reshape(-1, 2))
        edges, middles = np.unique(sides, axis=0, return_inverse=True)
        middles = middles.reshape(-1, 3) + len(points)
        points = np.vstack([points, points[edges].mean(1)])
        corners = np.vstack([np.c_[corners[:, k], middles[:, k], middles[:, k - 1]] for k in range(3)] + [middles])
        finer.append(surface | dict(rr=points, tris=corners, np=len(points), ntri=len(corners), nn=None))
    mne.write_bem_surfaces(target, finer, overwrite=True)
    return target


def ours(cohort: Path, bems: dict[str, Path], out: Path) -> float:
    rows = [[name, *(file(cohort, name, kind) for kind in ("info", "trans", "cov")), bems[name]] for name in bems]
    table = out / "recordings.tsv"
    table.write_text("subject\tinfo\ttrans\tcovariance\tbem\n" + "".join("\t".join(map(str, r)) + "\n" for r in rows))
    shutil.rmtree(out / "ours", ignore_errors=True)
    subprocess.run([LAUNCHER, "--version"], check=True, capture_output=True)  # builds, if need be
    start = time.perf_counter()
    subprocess.run([LAUNCHER, "forward", "--cohort", table, "--subjects-dir", cohort / "subjects", "--model", "bem",
                    "--spacing", "ico5", "--mindist", "3", "--out", out / "ours"], check=True)
    return time.perf_counter() - start


def theirs(cohort: Path, bems: dict[str, Path], out: Path) -> float:
    seconds, rows = 0.0, []
    (out / "theirs").mkdir(exist_ok=True)
    for name, surfaces in bems.items():
        info = mne.io.read_info(file(cohort, name, "info"))
        start = time.perf_counter()
        sources = mne.setup_source_space(name, "ico5", subjects_dir=cohort / "subjects", add_dist="patch")
        solution = mne.make_bem_solution(mne.read_bem_surfaces(surfaces))
        forward = mne.make_forward_solution(info, file(cohort, name, "trans"), sources, solution, mindist=3)
        seconds += time.perf_counter() - start
        mne.write_forward_solution(out / f"theirs/{name}-fwd.fif", forward, overwrite=True)
        rows.append(f"{name}\t{name}-fwd.fif\t{file(cohort, name, 'cov')}\t{cohort / 'subjects'}\n")
        other = mne.read_forward_solution(out / f"ours/{name}-fwd.fif")
        differing = sum(np.setxor1d(a["vertno"], b["vertno"]).size for a, b in zip(forward["src"], other["src"]))
        print(f"{name}: {forward['nsource']} sources, {differing} differ", flush=True)
    (out / "theirs/cohort.tsv").write_text("subject\tforward\tcovariance\tsubjects_dir\n" + "".join(rows))
    return seconds


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for folder in ("cohort", "out"):
        parser.add_argument(folder, type=lambda path: Path(path).resolve())
    parser.add_argument("--subjects", type=int, default=4)
    parser.add_argument("--fine", action="store_true", help="subdivide each BEM surface to 5,120 triangles")
    parser.add_argument("--alone", action="store_true", help="do not run MNE-Python")
    args = parser.parse_args()
    mne.set_log_level("ERROR")
    args.out.mkdir(parents=True, exist_ok=True)
    bems = {name: bem(args.cohort, name) for name in (f"sub-{i + 1:02d}" for i in range(args.subjects))}
    if args.fine:
        bems = {name: subdivided(path, args.out / f"{name}-bem.fif") for name, path in bems.items()}
    seconds = ours(args.cohort, bems, args.out)
    print(f"Crosstalk: {seconds:.1f} s, {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 2**20:.1f} GB", flush=True)
    if not args.alone:
        peer = theirs(args.cohort, bems, args.out)
        print(f"MNE-Python {mne.__version__}: {peer:.1f} s, {peer / seconds:.1f} times as long")
