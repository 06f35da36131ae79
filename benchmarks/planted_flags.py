#!/usr/bin/python3
"""planted_flags.py REFERENCE SCRATCH: how often `study` flags a planted change of the cortex as something else.

REFERENCE holds make_studies.py, whose people, heads and patches are used. Each study has a change of power in every band,
and one of a link. In every other study they are where artefacts are: delta and theta at the front of the frontal lobe, beta and
gamma at the side of the temporal lobe. Elsewhere they lie anywhere. Studies also take turns in narrow rhythms and ones that
fill their band, and in one patch and twelve. Results that are already in SCRATCH are not computed again.
"""
import argparse
import importlib
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

import recorded

BANDS = {"delta": (1, 4), "theta": (4, 8), "alpha": (8, 13), "beta": (13, 30), "gamma": (30, 45)}
CENTRES = {"delta": (2, 3), "theta": (5.5, 6.5), "alpha": (9.5, 11.5), "beta": (17, 25), "gamma": (34, 40)}
FRONT, SIDE = np.array([0.022, 0.055, 0.005]), np.array([0.06, -0.015, -0.012])
ARTEFACT_SITES = {"delta": FRONT, "theta": FRONT, "beta": SIDE, "gamma": SIDE}
NUISANCE_FLAGS = {"muscle", "eyes", "rank", "sensors", "passband", "mains", "position"}


def write(options: argparse.Namespace) -> None:
    sys.path.insert(0, str(options.reference))
    maker: Any = importlib.import_module("make_studies")
    maker.BANDS = BANDS
    maker.mne.set_log_level("ERROR")
    narrow, places, study = maker.rhythm, maker.cortex()[2], -1

    def wide(rng: np.random.Generator, samples: int, centre: float, delay: float = 0.0, of: Any = None) -> np.ndarray:
        hertz = np.fft.rfftfreq(samples, 1 / maker.RATE)
        low, high = min(BANDS.values(), key=lambda band: abs(np.log(centre / np.mean(band))))
        return narrow(rng, samples, centre, delay, of) if of is not None else maker.noise(rng, 1, samples, 1.0 * ((hertz >= low) & (hertz < high)))[0]

    def draw(rng: np.random.Generator, _count: int, seen: np.ndarray, strength: float, _broad: bool) -> list[dict[str, Any]]:
        nonlocal study
        study += 1
        maker.rhythm = wide if study // 2 % 2 else narrow
        cortex = maker.cortex()[4]
        choices = np.flatnonzero(cortex & (seen > np.quantile(seen[cortex], 1 / 3)))

        def near(place: np.ndarray, metres: float, count: int) -> np.ndarray:
            return rng.choice(choices[np.linalg.norm(places[choices] - place, axis=1) < metres], count)

        changes = []
        for band, quantity in [*((band, "power") for band in BANDS), (rng.choice(list(BANDS)[1:]), "link")]:
            ends = rng.choice(choices, 1 + (quantity == "link"))
            if study % 2 == 0 and band in ARTEFACT_SITES:
                ends[0] = near(ARTEFACT_SITES[band] * [rng.choice([-1, 1]), 1, 1], 0.02, 1)[0]
            changes.append(dict(quantity=quantity, band=band, sign=rng.choice([-1, 1]), ends=ends, hertz=rng.uniform(*CENTRES[band]),
                                radius=rng.uniform(0.006, 0.02), size=strength * np.exp(rng.uniform(np.log(0.7), np.log(3)))))
            if study // 4 % 2 and quantity == "power":
                changes[-1]["spread"] = near(places[ends[0]], 0.045, 12)
        return changes

    maker.draw_changes = draw
    maker.write_studies(options.scratch, options.studies, options.seed, options.background, options.design, options.people, options.strength)


def score(scratch: Path) -> None:
    counts: dict[str, Counter[str]] = {}
    for change in recorded.rows(scratch / "truth.tsv"):
        out = scratch / "results" / change["study"]
        if not (out / "group/tests.tsv").exists():
            subprocess.run([recorded.LAUNCHER, "study", scratch / change["study"], "--pattern", "P{person}_{level}_raw.fif",
                            "--compare", "level", "b", "a", "--out", out], check=True, stdout=subprocess.DEVNULL)
        of_power = change["quantity"] == "power"
        found = [row for row in recorded.rows(out / "group/tests.tsv")
                 if row["band"] == change["band"] and (row["quantity"] == "power" if of_power else row["parcel_b"])
                 and float(row["p_run"] or "nan") <= 0.05 and float(row["effect"]) * int(change["sign"]) > 0]
        flagged = [bool(NUISANCE_FLAGS & set(row["flags"].split(", "))) for row in sorted(found, key=lambda row: -abs(float(row["t"])))]
        at_artefacts = int(change["study"][-2:]) % 2 == 0 and change["band"] in ARTEFACT_SITES
        kind = f"{change['band']} power{' at the artefacts' * at_artefacts}" if of_power else "links"
        for key in kind, "all":
            counts.setdefault(key, Counter()).update(planted=1, found=bool(found), strongest=any(flagged[:1]), anywhere=any(flagged))
    print(f"{'':30}planted  significant  flagged at its strongest  flagged anywhere")
    for key, count in sorted(counts.items()):
        print(f"{key:30}{count['planted']:7}{count['found']:13}{count['strongest']:26}{count['anywhere']:18}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reference", type=Path)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--studies", type=int, default=8)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--background", choices=("real", "simulated"), default="real")
    parser.add_argument("--design", choices=("paired", "groups"), default="paired")
    parser.add_argument("--people", type=int, default=24)
    parser.add_argument("--strength", type=float, default=2)
    parser.add_argument("--write-only", action="store_true")
    given = parser.parse_args()
    if not (given.scratch / "truth.tsv").exists():
        write(given)
    if not given.write_only:
        score(given.scratch)
