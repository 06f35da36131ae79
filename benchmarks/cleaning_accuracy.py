#!/usr/bin/python3
"""Plant faults in real recordings, and count what `crosstalk clean` finds and costs. Exits 1 if a limit is missed.

STUDIES holds `arithmetic` (Zyma et al.) and `eyes` (runs 1 and 2 of Schalk et al.), both from PhysioNet.
Sizes are multiples of the channel's own standard deviation, drawn evenly on a logarithmic scale.
"""
import argparse
import subprocess
import sys
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from json import loads
from pathlib import Path

import mne
import numpy as np
from scipy import signal

from recorded import LAUNCHER, rows

CHANNEL_FAULTS = ["flat", "flat at times", "muted at times", "saturated", "missing", "large", "small", "wrong unit", "noisy",
                  "disconnected", "erratic", "bridged"]
SPAN_FAULTS = ["movement", "muscle", "jump", "dead", "muted", "railed", "gap"]
COVERED = 0.8


def read(file: Path) -> mne.io.BaseRaw:
    raw = mne.io.read_raw_edf(file, preload=True)
    raw.rename_channels(lambda name: name.removeprefix("EEG "))
    return raw.drop_channels([name for name in raw.ch_names if name in ("A2-A1", "ECG ECG")])


@dataclass
class Planted:
    """One recording with faults. A bridge is found if either of its electrodes goes."""

    data: np.ndarray
    rate: float
    random: np.random.Generator
    channels: list[tuple[str, set[int]]] = field(default_factory=list)
    spans: list[tuple[str, float, float]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.spread = self.data.std(axis=1)
        self.likeness = np.corrcoef(self.data) - 2 * np.eye(len(self.data))

    def size(self, low: float, high: float) -> float:
        return float(np.exp(self.random.uniform(np.log(low), np.log(high))))

    def noise(self, shape: tuple[int, ...], low: float, high: float) -> np.ndarray:
        band = signal.butter(2, [low, min(high, 0.49 * self.rate)], "band", fs=self.rate, output="sos")
        noise = signal.sosfilt(band, self.random.standard_normal(shape))
        return noise / noise.std(axis=-1, keepdims=True)

    def spoil_span(self, kind: str, earliest: float) -> None:
        start, length = earliest + self.random.uniform(0, 12), self.size(0.5, 4)
        time = slice(round(start * self.rate), round((start + length) * self.rate))
        some = self.random.permutation(len(self.data))[: round(self.random.uniform(0.3, 1) * len(self.data))]
        shape, spread = self.data[some, time].shape, self.spread[some, None]
        if kind == "movement":
            self.data[some, time] += self.size(4, 30) * spread * self.noise(shape, 1, 8) * signal.windows.tukey(shape[1], 0.2)
        elif kind == "muscle":
            self.data[some, time] += self.size(2, 15) * spread * self.noise(shape, 20, 150)
        elif kind == "muted":
            self.data[:, time] /= self.size(30, 1000)
        elif kind == "jump":
            steps = self.random.standard_normal((len(some), 2 + int(3 * length)))
            self.data[some, time] += self.size(6, 50) * spread * steps[:, np.arange(shape[1]) * steps.shape[1] // shape[1]]
        else:
            self.data[some, time] = {"dead": 0, "railed": self.size(10, 100) * spread, "gap": np.nan}[kind]
        self.spans.append((kind, start, start + length))

    def hum(self) -> None:
        """Mains of another size in each channel, which is no fault."""
        wave = np.sin(2 * np.pi * 50 * np.arange(self.data.shape[1]) / self.rate)
        for row, spread in zip(self.data, self.spread):
            row += self.size(0.5, 10) * spread * wave

    def spoil_channel(self, kind: str) -> None:
        taken = {i for _, both in self.channels for i in both}
        i = int(self.random.choice([j for j in range(len(self.data)) if j not in taken]))
        own, spread, count = self.data[i], self.spread[i], self.data.shape[1]
        part = np.roll(np.arange(count) < self.random.uniform(0.25, 0.9) * count, self.random.integers(count))
        near = next(int(j) for j in np.argsort(-self.likeness[i]) if j not in taken)
        rail = self.size(0.2, 1.5) * spread
        faults: dict[str, Callable[[], np.ndarray]] = {
            "flat": lambda: np.full(count, self.random.choice([0, rail])),
            "flat at times": lambda: np.where(part, 0, own),
            "muted at times": lambda: np.where(part, own / self.size(30, 1000), own),
            "saturated": lambda: np.clip(own, -rail, rail),
            "missing": lambda: np.where(part, np.nan, own),
            "large": lambda: own * self.size(3, 50),
            "small": lambda: own / self.size(4, 50),
            "wrong unit": lambda: own * self.random.choice([1e-3, 1e3, 1e6]),
            "noisy": lambda: own + self.size(1, 20) * spread * self.random.standard_normal(count),
            "disconnected": lambda: self.size(0.5, 3) * np.roll(np.nan_to_num(own), self.random.integers(count // 4, count // 2)),
            "erratic": lambda: own + part * self.size(4, 30) * spread * self.noise((count,), 1, 20),
            "bridged": lambda: self.data[near] + self.size(0.005, 0.1) * spread * self.random.standard_normal(count),
        }
        self.data[i] = faults[kind]()
        self.channels.append((kind, {i, near} if kind == "bridged" else {i}))


@dataclass
class Bench:
    launcher: Path
    out: Path
    missed: list[str] = field(default_factory=list)

    def clean(self, name: str, recordings: list[tuple[Path, str]]) -> Path:
        table = self.out / f"{name}.tsv"
        table.write_text("subject\trecording\tperson\n" + "".join(f"{f.stem}\t{f}\t{who}\n" for f, who in recordings))
        call = [self.launcher, "clean", "--cohort", table, "--out", self.out / name, "--pictures", "0", "--on-error", "skip"]
        ran = subprocess.run([str(word) for word in call], capture_output=True, text=True)
        if ran.returncode not in (0, 3):
            sys.exit(ran.stderr)
        self.state(f"{name}: subjects stopped", len(loads((self.out / name / "summary.json").read_text())["skipped"]), 0, np.inf)
        return self.out / name

    def state(self, what: str, value: float, least: float, most: float) -> None:
        print(f"{what:64}{value:8.3g}", flush=True)
        if not least <= value <= most:
            self.missed.append(what)

    def planted(self, files: list[Path], seed: int) -> None:
        random = np.random.default_rng(seed)
        truth = {}
        for number, file in enumerate(files):
            raw = read(file)
            faulty = Planted(raw.get_data(), raw.info["sfreq"], random)
            if number % 4 < 2:
                faulty.hum()
            for earliest in (2, 21, 40):
                faulty.spoil_span(str(random.choice(SPAN_FAULTS)), earliest)
            for kind in random.choice(CHANNEL_FAULTS, 3 if len(raw.ch_names) < 32 else 6):
                faulty.spoil_channel(str(kind))
            copy = self.out / f"{file.stem}-{number}_raw.fif"
            mne.io.RawArray(faulty.data, raw.info).save(copy, overwrite=True)
            truth[copy] = (raw.ch_names, faulty.channels, faulty.spans)
        decisions = rows(self.clean("planted", [(copy, copy.stem) for copy in truth]) / "decisions.tsv")
        found: dict[str, list[bool]] = defaultdict(list)
        for copy, (names, channels, spans) in truth.items():
            own = [row for row in decisions if row["subject"] == copy.stem and row["action"] == "remove"]
            dropped = {names.index(row["name"]) for row in own if row["kind"] == "channel"}
            cut = [(float(row["start"]), float(row["end"])) for row in own if row["kind"] == "span"]
            for kind, either in channels:
                found[kind].append(bool(either & dropped))
            for kind, start, end in spans:
                found[kind].append(sum(max(0.0, min(end, b) - max(start, a)) for a, b in cut) >= COVERED * (end - start))
            found["sound"] += [i in dropped for i in range(len(names)) if not any(i in either for _, either in channels)]
            copy.unlink()
        for what, kinds in (("channels", CHANNEL_FAULTS), ("spans", SPAN_FAULTS)):
            print("  " + ", ".join(f"{kind} {sum(found[kind])}/{len(found[kind])}" for kind in kinds))
            hits = [hit for kind in kinds for hit in found[kind]]
            self.state(f"planted: % found of {len(hits)} bad {what}", 100 * float(np.mean(hits)), 95, 100)
        self.state("planted: % of the other channels dropped", 100 * float(np.mean(found["sound"])), 0, 5)

    def arithmetic(self, files: list[Path]) -> None:
        totals = loads((self.clean("arithmetic", [(f, f.stem[:-2]) for f in files]) / "summary.json").read_text())["totals"]
        self.state("arithmetic: % of channels taken", 100 * totals["bad_channels"] / totals["channels"], 0, 5)
        self.state("arithmetic: % of time taken", 100 - 100 * totals["seconds_kept"] / totals["seconds"], 0, 10)

    def eyes(self, files: list[Path]) -> None:
        """MNE-Python applies the decisions, and finds the blinks for itself."""
        folder = self.clean("eyes", [(f, f.stem[:4]) for f in files])
        subjects = loads((folder / "findings.json").read_text())["subjects"]
        for opened, closed in zip(files[::2], files[1::2]):
            pairs = [before_and_after(file, subjects[file.stem]["found"]["decisions"]) for file in (opened, closed)]
            rise = [alpha(pairs[1][i]) / alpha(pairs[0][i]) for i in (0, 1)]
            self.state(f"{opened.stem[:4]}: % kept of alpha's rise by {rise[0]:.1f} times", 100 * (rise[1] - 1) / (rise[0] - 1), 90, np.inf)
            forehead = [raw.copy().filter(1, 10).get_data(["Fp1.", "Fp2."]).mean(axis=0) for raw in pairs[0]]
            peaks = signal.find_peaks(forehead[0], height=forehead[0].max() / 2, distance=pairs[0][0].info["sfreq"] / 2)[0]
            left = 100 * abs(np.median(forehead[1][peaks]) / np.median(forehead[0][peaks]))
            self.state(f"{opened.stem[:4]}: % left of the height of {len(peaks)} blinks", left, 0, 10)


def before_and_after(file: Path, decisions: dict) -> tuple[mne.io.BaseRaw, mne.io.BaseRaw]:
    before = read(file).crop(0, 60)
    after = before.copy()
    for decision in decisions["all"]:
        if decision["kind"] == "CHANNEL":
            after.drop_channels([decision["name"]])
        elif decision["kind"] == "SPAN":
            after.annotations.append(decision["start"], decision["end"] - decision["start"], "BAD")
    removed = [decision["name"] for decision in decisions["all"] if decision["remove"]]
    for pattern in decisions["patterns"]:
        if pattern["description"] in removed:
            vectors = np.reshape(pattern["vectors"]["data"], (-1, len(pattern["channels"])))
            data = dict(nrow=len(vectors), ncol=vectors.shape[1], row_names=None, col_names=pattern["channels"], data=vectors)
            after.add_proj(mne.Projection(data=data, desc=pattern["description"]))
    return before.set_eeg_reference(projection=True).apply_proj(), after.set_eeg_reference(projection=True).apply_proj()


def alpha(raw: mne.io.BaseRaw) -> float:
    picks = [name for name in ("O1..", "Oz..", "O2..") if name in raw.ch_names]
    data = raw.get_data(picks, reject_by_annotation="omit")
    frequencies, power = signal.welch(data, raw.info["sfreq"], nperseg=round(2 * raw.info["sfreq"]))
    return float(power[:, (frequencies >= 8) & (frequencies <= 13)].mean())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--tuning", action="store_true", help="plant in the people on whom the defaults were chosen")
    parser.add_argument("--launcher", type=Path, default=LAUNCHER)
    options = parser.parse_args()
    mne.set_log_level("error")
    options.out.mkdir(parents=True, exist_ok=True)
    bench = Bench(options.launcher, options.out.resolve())
    arithmetic, eyes = (sorted((options.studies / name).resolve().glob("*.edf")) for name in ("arithmetic", "eyes"))
    bench.planted(arithmetic[:36] * 2 + eyes[:4] * 4 if options.tuning else arithmetic[36:] * 2 + eyes[4:] * 8, options.seed)
    if not options.tuning:
        bench.arithmetic(arithmetic)
        bench.eyes(eyes)
    sys.exit("Missed: " + "; ".join(bench.missed) if bench.missed else 0)


if __name__ == "__main__":
    main()
