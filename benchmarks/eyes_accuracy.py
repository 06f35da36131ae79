#!/usr/bin/python3
"""Plant eye activity, and brain activity that resembles it, and compare the power that `crosstalk study` gives with the clean twin's.

DATA holds `studies/arithmetic` (Zyma et al.), `studies/eyes` and `studies/fists` (Schalk et al.), and MNE-Python's `vectorview` sample.
On electrodes the eyes have the patterns of the people in `fists`, measured here. MEG is simulated in a sphere, eyes and brain alike.
Every other recording gets EOG channels. Exits 1 if a limit is missed.
"""
import argparse
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import mne
import numpy as np
from scipy import signal

from recorded import LAUNCHER, rows

RATE, SECONDS = 160, 60
COUNT = RATE * SECONDS
TIMES = np.arange(COUNT) / RATE
MODERN = {"T3": "T7", "T4": "T8", "T5": "P7", "T6": "P8"}
EYES = {"blinks": ["blink"], "saccades": ["saccade"], "both": ["blink", "saccade"], "pursuit": ["pursuit"]}
BRAIN = ["theta", "slowwaves", "lateral"]
CASES: dict[str, list[str]] = {"twin": [], **EYES, **{kind: [kind] for kind in BRAIN}}
Fields = dict[str, np.ndarray]


def read(file: Path) -> mne.io.BaseRaw:
    raw = mne.io.read_raw_edf(file, preload=True)
    raw.rename_channels(lambda name: name.removeprefix("EEG ").strip(".").upper())
    raw.rename_channels(lambda name: MODERN.get(name, name))
    return raw.drop_channels([name for name in raw.ch_names if name in ("A2-A1", "ECG ECG")])


def real_eyes(file: Path) -> dict[str, dict[str, float]]:
    """A person's mean blink, and their mean jump between F7 and F8 away from blinks. The largest of each is 1."""
    raw = read(file).filter(0.5, 20)
    data, at = raw.get_data(), raw.ch_names.index
    data -= np.median(data, axis=0)
    forehead = data[at("FP1")] + data[at("FP2")]
    blinks = signal.find_peaks(forehead, height=np.percentile(forehead, 99) / 2, distance=RATE / 2)[0]
    jumps = data[:, 12:] - data[:, :-12]
    across = jumps[at("F7")] - jumps[at("F8")] + jumps[at("AF7")] - jumps[at("AF8")]
    peaks = signal.find_peaks(abs(across), distance=RATE / 4)[0]
    peaks = peaks[abs(peaks[:, None] - blinks).min(axis=1) > RATE / 2]
    peaks = peaks[np.argsort(-abs(across[peaks]))[:30]]
    found = {"blink": np.median(data[:, blinks], axis=1), "saccade": np.median(jumps[:, peaks] / across[peaks], axis=1)}
    return {kind: dict(zip(raw.ch_names, field / abs(field).max())) for kind, field in found.items()}


def electrodes(files: list[Path], donors: list[Path]) -> Iterator[tuple[mne.Info, np.ndarray, Fields]]:
    places = {name.upper(): place for name, place in mne.channels.make_standard_montage("standard_1005").get_positions()["ch_pos"].items()}
    eyes = [real_eyes(donor) for donor in donors]
    for number, file in enumerate(files):
        raw = read(file).resample(RATE)
        own = np.array([places[name] for name in raw.ch_names])
        fields = {kind: np.array([field[name] for name in raw.ch_names]) for kind, field in eyes[number % len(eyes)].items()}
        for kind, centre, reach in (("theta", "AFFZ", 0.06), ("slowwaves", "FZ", 0.11), ("lateral", "F7", 0.06)):
            fields[kind] = np.exp(-((np.linalg.norm(own - places[centre], axis=1) / reach) ** 2))
        yield mne.create_info(raw.ch_names, RATE, "eeg"), raw.get_data()[:, :COUNT], {kind: 1e-6 * field for kind, field in fields.items()}


def helmets(folder: Path, people: int, random: np.random.Generator) -> Iterator[tuple[mne.Info, np.ndarray, Fields]]:
    """Sizes are in units of 10 fT at the magnetometer that sees most, so that a blink is 1 to 4 pT."""
    info = mne.io.read_info(folder / "test-ave.fif.gz")
    info = mne.pick_info(info, mne.pick_types(info, meg=True, exclude=[]))
    with info._unlock():
        info.update(sfreq=RATE, lowpass=RATE / 2, highpass=0, projs=[], bads=[])
    centre, magnetometers = np.array([0, 0.01, 0.045]), mne.pick_types(info, meg="mag")

    def gain(places: np.ndarray, moments: np.ndarray) -> np.ndarray:
        sources = mne.setup_volume_source_space(pos=dict(rr=places, nn=np.tile([0.0, 0, 1], (len(places), 1))))
        forward = mne.make_forward_solution(info, None, sources, mne.make_sphere_model(centre, None), eeg=False)
        return np.einsum("csk,sk->cs", forward["sol"]["data"].reshape(306, -1, 3), moments)

    def field(places: list[list[float]], moment: list[float]) -> np.ndarray:
        total = gain(np.array(places) + random.normal(0, 0.004, 3), np.tile(moment, (len(places), 1))).sum(axis=1)
        return 1e-14 * total / abs(total[magnetometers]).max()

    for _ in range(people):
        ways = random.standard_normal((400, 3))
        ways[:, 2] = abs(ways[:, 2]) - 0.3
        places = centre + ways / np.linalg.norm(ways, axis=1, keepdims=True) * random.uniform(0.045, 0.07, (400, 1))
        waves = signal.lfilter([1], [1, -0.95], random.standard_normal((400, COUNT)))
        waves += 6 * (places[:, [1]] < -0.03) * band(random.standard_normal((400, COUNT)), 9, 11)
        data = gain(places, random.standard_normal((400, 3))) @ waves
        data *= 2.5e-13 / data[magnetometers].std()
        data += np.where(np.arange(306) % 3 == 2, 3e-14, 3e-12)[:, None] * random.standard_normal(data.shape)
        eyes = [[-0.032, 0.08, -0.005], [0.032, 0.08, -0.005]]
        yield info, data, {"blink": field(eyes, [0, 0.3, 1]), "saccade": field(eyes, [1, 0, 0]), "theta": field([[0, 0.06, 0.07]], [0, -0.5, 1]),
                           "slowwaves": field([[-0.02, 0.065, 0.07], [0.02, 0.065, 0.07]], [0, -0.5, 1]),
                           "lateral": field([[-0.05, 0.045, 0.04]], [0, 0, 1])}


def band(noise: np.ndarray, low: float, high: float) -> np.ndarray:
    passed = signal.sosfiltfilt(signal.butter(2, (low, high), "band", fs=RATE, output="sos"), noise)
    return passed / passed.std()


@dataclass
class Courses:
    """In microvolts. Sizes and rates are drawn evenly on a logarithmic scale."""

    random: np.random.Generator

    def between(self, low: float, high: float) -> float:
        return float(np.exp(self.random.uniform(np.log(low), np.log(high))))

    def events(self, a_second: float, shape: np.ndarray) -> np.ndarray:
        return np.convolve((self.random.random(COUNT) < a_second / RATE) * self.random.lognormal(0, 0.25, COUNT), shape, "same")

    def bursts(self, low: float, high: float) -> np.ndarray:
        return band(self.random.standard_normal(COUNT), low, high) * np.minimum(1, self.events(0.15, signal.windows.tukey(3 * RATE)))

    def blink(self) -> np.ndarray:
        rise = np.arange(RATE) / RATE / self.between(0.025, 0.06)
        return self.between(80, 400) * self.events(self.between(6, 45) / 60, (rise / 3) ** 3 * np.exp(3 - rise))

    def saccade(self) -> np.ndarray:
        fixation = np.cumsum(self.random.random(COUNT) < self.between(0.3, 3) / RATE)
        lasts = round(self.between(0.03, 0.07) * RATE)
        return self.between(15, 90) * np.convolve(self.random.standard_normal(COUNT)[fixation], np.ones(lasts) / lasts, "same")

    def pursuit(self) -> np.ndarray:
        return self.between(25, 80) * band(self.random.standard_normal(COUNT), 0.3, self.between(0.8, 1.6))

    def theta(self) -> np.ndarray:
        return self.between(20, 60) * self.bursts(5, 7)

    def slowwaves(self) -> np.ndarray:
        lasts = round(self.between(0.6, 1.3) * RATE)
        return self.between(60, 150) * self.events(self.between(0.1, 0.6), -np.sin(2 * np.pi * np.arange(lasts) / lasts) * np.linspace(1, 0.4, lasts))

    def lateral(self) -> np.ndarray:
        return self.between(20, 50) * self.bursts(1.5, 3.5) + self.between(40, 100) * self.events(0.15, -signal.windows.hann(RATE // 6))


def write(info: mne.Info, data: np.ndarray, fields: Fields, planted: dict[str, np.ndarray], eog: bool, file: Path) -> None:
    drift = signal.butter(1, 0.3, "high", fs=RATE, output="sos")
    planted = {kind: signal.sosfilt(drift, course) for kind, course in planted.items()}
    fields = {**fields, "pursuit": fields["saccade"]}
    raw = mne.io.RawArray(data + sum(np.outer(fields[kind], course) for kind, course in planted.items()), info)
    if eog:  # They pick up the brain too.
        pickup = dict(blink=(2, 0.1), saccade=(0.1, 2), pursuit=(0.1, 2), theta=(0.3, 0), slowwaves=(0.5, 0), lateral=(0.1, 0.5))
        both = 8 * band(np.random.default_rng(0).standard_normal((2, COUNT)), 0.5, 20)
        both = both + sum(np.outer(pickup[kind], course) for kind, course in planted.items())
        raw.add_channels([mne.io.RawArray(1e-6 * both, mne.create_info(["VEOG", "HEOG"], RATE, "eog"))], force_update_info=True)
    raw.save(file, overwrite=True)


def report(results: Path, people: int) -> list[str]:
    power = {(row["subject"], row["band"], row["parcel"]): float(row["power"]) for row in rows(results / "connectivity/power.tsv")}
    cleaning = {row["subject"]: row for row in rows(results / "clean/cleaning.tsv")}
    analysed, missed = {subject for subject, _, _ in power}, []
    print(f"{'':10}{'frontal delta':>28}{'in 20%':>8}{'posterior alpha':>28}{'projector':>11}{'channels':>10}{'seconds':>9}")
    for case in CASES:
        pairs = [(f"{case}{i}", f"twin{i}") for i in range(people) if {f"{case}{i}", f"twin{i}"} <= analysed]

        def ratios(wanted: str, where: Callable[[str], bool]) -> np.ndarray:
            parcels = {parcel for _, _, parcel in power if where(parcel)}
            return np.array([np.mean([np.log(power[a, wanted, p] / power[b, wanted, p]) for p in parcels]) for a, b in pairs])

        delta, alpha = ratios("delta", lambda p: p.startswith("frontal")), ratios("alpha", lambda p: "occipital" in p)
        said = [f"{np.exp(v.mean()):.2f} ({np.exp(v.min()):.2f} to {np.exp(v.max()):.2f})" for v in (delta, alpha)]
        made = sum(bool({"blinks", "saccades"} & set(cleaning[a]["artefacts"].split(",")) - set(cleaning[b]["artefacts"].split(",") if case in BRAIN else []))
                   for a, b in pairs)
        lost = sum(len(set(cleaning[a]["bad_channels"].split(",")) - {""} - set(cleaning[b]["bad_channels"].split(","))) for a, b in pairs)
        time = np.mean([float(cleaning[b]["seconds_kept"]) - float(cleaning[a]["seconds_kept"]) for a, b in pairs])
        print(f"{case:10}{said[0]:>28}{np.sum(abs(np.exp(delta) - 1) <= 0.2):8}{said[1]:>28}{f'{made} of {len(pairs)}':>11}{lost:10}{time:9.1f}")
        if case in EYES and (len(pairs) < people or abs(np.exp(delta.mean()) - 1) > 0.2 or abs(np.exp(alpha.mean()) - 1) > 0.05):
            missed.append(case)
        if case in BRAIN and made > people / 6:
            missed.append(case)
    return missed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("sensors", choices=["19", "64", "meg"])
    parser.add_argument("out", type=Path)
    parser.add_argument("--seed", type=int, default=2, help="the defaults were chosen on seed 1")
    parser.add_argument("--launcher", type=Path, default=LAUNCHER)
    options = parser.parse_args()
    mne.set_log_level("error")
    random, studies = np.random.default_rng(options.seed), options.data / "studies"
    donors = [studies / f"fists/S{person:03d}R03.edf" for person in (1, 3, 11, 15)]
    people = {"19": lambda: electrodes(sorted(studies.glob("arithmetic/*_1.edf"))[options.seed % 3 :: 3], donors),
              "64": lambda: electrodes(sorted(studies.glob("eyes/*R02.edf")) * 2, donors),
              "meg": lambda: helmets(options.data / "vectorview", 3, random)}[options.sensors]()
    folder, courses, count = options.out / "recordings", Courses(random), 0
    folder.mkdir(parents=True, exist_ok=True)
    for number, (info, data, fields) in enumerate(people):
        count += 1
        for case, kinds in CASES.items():
            write(info, data, fields, {kind: getattr(courses, kind)() for kind in kinds}, number % 2 == 1, folder / f"{case}{number}.fif")
    call = [options.launcher, "study", folder, "--pattern", "{person}.fif", "--out", options.out / "results", "--no-links", "--on-error", "skip",
            "--block-length", "all", "--measure", "ciplv", "--band", "delta=1:4", "alpha=8:13", "--annealings", "2", "--pictures", "0"]
    ran = subprocess.run([str(word) for word in call], capture_output=True, text=True)
    if ran.returncode not in (0, 3):
        sys.exit(ran.stderr)
    missed = report(options.out / "results", count)
    sys.exit("Missed: " + ", ".join(missed) if missed else 0)


if __name__ == "__main__":
    main()
