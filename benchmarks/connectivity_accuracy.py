#!/usr/bin/python3
"""connectivity_accuracy.py TABLE SCRATCH: compares `connectivity` with MNE-Python and NumPy on the table's first head.

Prints the largest difference in each matrix, and exits 1 if one exceeds 0.01 or the planted network is misjudged.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import mne
import numpy as np
from mne.time_frequency import multitaper
from scipy.ndimage import uniform_filter1d
from scipy.signal import periodogram

import recorded

RATE, BAND, LENGTH = 250.0, (8, 13), 5
failures: list[str] = []


def verdict(what: str, figure: str, sound: bool) -> None:
    print(f"{what:58}{figure:>10}{'' if sound else '  WRONG'}")
    if not sound:
        failures.append(what)


def compare(what: str, ours: np.ndarray, expected: np.ndarray) -> None:
    apart = ~np.eye(*ours.shape, dtype=bool)
    same_gaps = np.array_equal(np.isnan(ours[apart]), np.isnan(expected[apart]))
    difference = np.nanmax(np.abs(ours - expected)[apart])
    verdict(what, f"{difference:.1e}", same_gaps and difference <= 0.01)


def correlation(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    x, y = x - x.mean(-1, keepdims=True), y - y.mean(-1, keepdims=True)
    return (x * y).sum(-1) / np.sqrt((x * x).sum(-1) * (y * y).sum(-1) + 1e-300)


def pairwise(signals: np.ndarray) -> dict[str, np.ndarray]:
    found: dict[str, list[np.ndarray]] = {"pli": [], "wpli": [], "aec": [], "aec-pairwise": []}
    for epoch in signals:
        lag = (epoch[:, None] * epoch.conj()).imag
        one_way = correlation(np.abs(epoch)[:, None], np.abs(lag) / np.abs(epoch)[:, None])
        found["pli"].append(np.abs(np.sign(lag).mean(-1)))
        found["wpli"].append(np.abs(lag.sum(-1)) / (np.abs(lag).sum(-1) + 1e-300))
        found["aec"].append(np.corrcoef(np.abs(epoch)))
        found["aec-pairwise"].append((one_way + one_way.T) / 2)
    return {name: np.mean(each, 0) for name, each in found.items()}


def symmetric(signals: np.ndarray) -> np.ndarray:
    """Colclough's iteration on the samples themselves."""
    whole = np.hstack(list(signals))
    real = np.linalg.qr(whole.real.T, mode="r")
    scales = 1 / np.linalg.norm(real, axis=0)
    for _ in range(500):
        left, _, right = np.linalg.svd(real * scales)
        scales = (real * (left @ right)).sum(0)
    mixing = np.linalg.solve(real, left @ right)
    return np.mean([np.corrcoef(np.abs(mixing.T @ epoch)) for epoch in signals], 0)


def band_limited(signals: np.ndarray, resolution: np.ndarray, positions: np.ndarray) -> dict[str, np.ndarray]:
    width, step = round(0.4 * RATE), round(0.02 * RATE)

    def power(real: np.ndarray) -> np.ndarray:
        return np.hstack(list(uniform_filter1d(real**2, width)[..., width // 2 : real.shape[-1] - width // 2 + 1 : step]))

    real = signals.real
    own = power(real)
    one_way = np.array([
        correlation(own[s], power(real - (resolution[:, s] / resolution[s, s])[:, None] * real[:, [s]])) for s in range(len(own))
    ])
    near = np.linalg.norm(positions[:, None] - positions, axis=-1) < 0.015
    return {"blp": np.corrcoef(own), "blp-gcs": np.where(near, np.nan, (one_way + one_way.T) / 2)}


def spectral(signals: np.ndarray, adaptive: bool) -> dict[str, np.ndarray]:
    tapers, concentrations, _ = multitaper._compute_mt_params(signals.shape[-1], RATE, None, True, adaptive)
    each = []
    for epoch in signals:
        spectra, frequencies = multitaper._mt_spectra(epoch, tapers, RATE)
        inside = (frequencies >= BAND[0]) & (frequencies <= BAND[1])
        weights = np.sqrt(concentrations)[None, :, None]
        if adaptive:
            weights = multitaper._psd_from_mt_adaptive(spectra, concentrations, inside, return_weights=True)[1]
        weighted = spectra[..., inside] * weights / np.linalg.norm(weights, axis=1, keepdims=True)
        each.append(np.einsum("akf,bkf->fab", weighted, weighted.conj()))
    cross = np.array(each)
    power = np.sqrt(np.einsum("faa->fa", cross.mean(0)).real)
    coherency, unit = cross.mean(0) / power[:, None] / power[..., None], (cross / np.abs(cross)).mean(0)
    return {
        "coh": np.abs(coherency).mean(0),
        "coh-squared": (np.abs(coherency) ** 2).mean(0),
        "imcoh": np.abs(coherency.imag.mean(0)),
        "plv-epochs": np.abs(unit).mean(0),
        "ciplv-epochs": (np.abs(unit.imag) / np.sqrt(np.maximum(1 - unit.real**2, 1e-12))).mean(0),
        "pli-epochs": np.abs(np.sign(cross.imag).mean(0)).mean(0),
        "wpli-epochs": (np.abs(cross.imag.sum(0)) / (np.abs(cross.imag).sum(0) + 1e-300)).mean(0),
    }


class Case:
    """One head with a minute of data, in split files, with a bad stretch."""

    def __init__(self, table: Path, scratch: Path) -> None:
        self.head, self.scratch = recorded.Head.all(table)[0], scratch
        raw = self.head.record(62, RATE, 1)
        raw.set_annotations(mne.Annotations([21], [2], ["BAD_blink"]))
        raw.save(scratch / "planted_raw.fif", split_size="10MB")
        self.raw = mne.io.read_raw_fif(scratch / "planted_raw.fif", preload=True)
        self.forward, self.noise = mne.read_forward_solution(self.head.forward_file), mne.read_cov(self.head.covariance_file)
        self.inverse = mne.minimum_norm.make_inverse_operator(self.raw.info, self.forward, self.noise, loose=0.2, depth=None)
        self.sources = self.inverse["src"]
        self.labels = self.head.labels(self.sources)
        self.members = [recorded.columns(label, self.sources) for label in self.labels]
        self.kernel = recorded.source_kernel(self.raw.info, self.inverse)
        self.mean = recorded.mean_kernel(self.kernel, self.labels, self.sources)
        self.plain = self.epochs(self.raw)
        self.analytic = self.epochs(self.raw.copy().filter(*BAND).apply_hilbert())
        points = self.forward["source_rr"]
        self.centroids = [own[np.linalg.norm(points[own, None] - points[own], axis=-1).sum(1).argmin()] for own in self.members]

    @staticmethod
    def epochs(raw: mne.io.BaseRaw) -> np.ndarray:
        return mne.make_fixed_length_epochs(raw, LENGTH, proj=False, preload=True).get_data()

    def run(self, *options: str | int, recording: str = "planted_raw.fif") -> Path:
        table = recorded.write_table(self.scratch / "cohort.tsv", [self.head.row("s", self.scratch / recording)])
        out = Path(tempfile.mkdtemp(dir=self.scratch))
        command: list[str | Path] = [recorded.LAUNCHER, "connectivity", "--cohort", table, "--subjects-dir", self.head.folder / "subjects", "--out", out]
        for flag, values in {"--method": ["MNE"], "--snr": ["10"], "--measure": ["plv", "ciplv"], "--block-length": ["all"]}.items():
            command += [] if flag in options else [flag, *values]
        subprocess.run([*command, *map(str, options)], check=True, stdout=subprocess.DEVNULL, stderr=(out / "log").open("w"))
        return out

    def expect(self, what: str, out: Path, extract: str, expected: dict[str, np.ndarray]) -> None:
        for name, values in expected.items():
            compare(f"{what}, {extract}, {name}", recorded.matrix(out / f"matrices/s_alpha_{extract}_{name}.tsv"), values)


def check_measures(case: Case) -> None:
    signals = case.mean @ case.analytic
    gain = mne.convert_forward_solution(case.forward, force_fixed=True)["sol"]["data"]
    resolution = case.mean @ recorded.mean_kernel(gain.T, case.labels, case.sources).T
    expected = {
        **recorded.phase_locking(signals),
        **pairwise(signals),
        "aec-symmetric": symmetric(signals),
        **band_limited(signals, resolution, case.forward["source_rr"][case.centroids]),
        **spectral(case.mean @ case.plain, False),
    }
    out = case.run("--measure", *expected, "--seeds", recorded.LONE)
    case.expect("raw FIF in parts", out, "mean", expected)
    ctfs = case.mean @ gain
    ctfs /= np.linalg.norm(ctfs, axis=1, keepdims=True)
    compare("cross-talk", recorded.matrix(out / "crosstalk/s_alpha_mean.tsv"), np.abs(ctfs @ ctfs.T))
    power = periodogram(case.mean @ case.plain, window="hann")[1].sum(0)
    share = power[:, 8 * LENGTH : 13 * LENGTH].sum(1) / power[:, 3 : 48 * LENGTH].sum(1)
    compare("relative power", np.array([[float(row["relative_power"]) for row in recorded.rows(out / "power.tsv")]]), share[None])

    names = [label.name for label in case.labels]
    cross = sum((case.kernel @ e / np.abs(case.kernel @ e)) @ np.exp(-1j * np.angle(s[names.index(recorded.LONE)])) for e, s in zip(case.analytic, signals))
    grid = [np.arange(10_242)] * 2
    morph = mne.compute_source_morph(case.forward["src"], case.head.name, "fsaverage5", case.head.folder / "subjects", spacing=grid, warn=False)
    expected_map = morph.morph_mat @ np.abs(cross)[:, None] / signals[:, 0].size
    compare("seed map, plv", mne.read_source_estimate(str(out / "seeds/s_alpha_mean_plv")).data, expected_map)
    check_planted(out, names)
    case.expect("adaptive weights", case.run("--adaptive", "--measure", "coh"), "mean", {"coh": spectral(case.mean @ case.plain, True)["coh"]})


def check_planted(out: Path, names: list[str]) -> None:
    """Only the pair is connected, so every other strong edge is false."""
    edges = recorded.rows(out / "edges.tsv")
    for measure in ("plv", "ciplv"):
        ranked = sorted((edge for edge in edges if edge["measure"] == measure), key=lambda edge: -float(edge["value"]))
        place = next(i for i, edge in enumerate(ranked) if {edge["parcel_a"], edge["parcel_b"]} == set(recorded.PAIR))
        false = [edge["leakage"] == "1" for i, edge in enumerate(ranked[:50]) if i != place]
        verdict(f"planted pair's place by {measure}", str(place + 1), measure == "plv" or place < 5)
        verdict(f"planted pair marked, {measure}", ranked[place]["leakage"], ranked[place]["leakage"] == "0")
        verdict(f"false edges marked among the top 50, {measure}", f"{np.mean(false):.0%}", np.mean(false) >= 0.8)
    lone = {m: recorded.matrix(out / f"matrices/s_alpha_mean_{m}.tsv")[names.index(recorded.LONE)] for m in ("plv", "ciplv")}
    nearby = np.argsort(-lone["plv"])[1:6]
    for measure, low, high in (("plv", 0.5, 1), ("ciplv", 0, 0.15)):
        value = np.nanmax(np.abs(lone[measure][nearby]))
        verdict(f"lone source and the five most like it, {measure}", f"{value:.2f}", low <= value <= high)


def check_lone_source(case: Case) -> None:
    """The geometric correction removes a source that lies at the seed, so one is planted at a centroid."""
    gain = mne.convert_forward_solution(case.forward, force_fixed=True)["sol"]["data"][:306]
    parcel = np.linalg.norm(gain[:, case.centroids], axis=0).argmax()
    case.head.record(60, RATE, 2, lone=case.centroids[parcel]).save(case.scratch / "lone_raw.fif")
    seed = case.labels[parcel].name
    out = case.run("--extract", "centroid", "--measure", "blp", "blp-gcs", "--seeds", seed, "--decimate", 5, recording="lone_raw.fif")
    plain, corrected = (mne.read_source_estimate(str(out / f"seeds/s_alpha_centroid_{m}")).data[:, 0] for m in ("blp", "blp-gcs"))
    around = (plain > 0.5) & np.isfinite(corrected)
    verdict(f"around a lone source in {seed}, blp", f"{plain[around].mean():.2f}", around.sum() > 50)
    verdict(f"around a lone source in {seed}, blp-gcs", f"{corrected[around].mean():.2f}", abs(corrected[around].mean()) < 0.15)


def check_extractions(case: Case) -> None:
    band = np.cov(np.hstack(list(case.analytic.real)))
    noise = mne.pick_channels_cov(case.noise, case.raw.ch_names, exclude=[]).data.copy()
    noise[:306, 306:] = noise[306:, :306] = 0  # MNE-Python whitens MEG and EEG apart
    filters = [case.kernel[own] for own in case.members]
    kernels = {
        "pca": [np.linalg.eigh(own @ band @ own.T)[1][:, -1] @ own for own in filters],
        "peak": [own[((own @ band * own).sum(1) / (own @ noise * own).sum(1)).argmax()] for own in filters],
        "centroid": case.kernel[case.centroids],
    }
    out = case.run("--extract", *kernels, "mean-after", "max-after", "--measure", "plv", "--decimate", 5)
    thinned = case.analytic[..., ::5]
    for name, kernel in kernels.items():
        case.expect("decimated", out, name, {"plv": recorded.phase_locking(np.array(kernel) @ thinned)["plv"]})
    unit = np.exp(1j * np.angle(case.kernel @ np.hstack(list(thinned)))).astype(np.complex64)
    blocks = [np.abs(unit[own] @ unit.conj().T) / unit.shape[1] for own in case.members[:6]]
    for name, reduce in (("mean-after", np.mean), ("max-after", np.max)):
        expected = np.array([[reduce(block[:, own]) for own in case.members] for block in blocks])
        compare(f"decimated, {name}, plv", recorded.matrix(out / f"matrices/s_alpha_{name}_plv.tsv")[:6], expected)


def check_beamformers(case: Case) -> None:
    data = mne.Covariance(np.cov(np.hstack(list(case.plain))), case.raw.ch_names, case.raw.info["bads"], case.raw.info["projs"], 1)
    forward = mne.convert_forward_solution(case.forward, surf_ori=True)
    for method, norm in (("LCMV", None), ("SAM", "unit-noise-gain")):
        made = mne.beamformer.make_lcmv(case.raw.info, forward, data, 0.05, case.noise, pick_ori="max-power", weight_norm=norm, rank=None)
        weights = mne.beamformer.apply_lcmv(mne.EvokedArray(np.eye(len(case.raw.ch_names)), case.raw.info), made).data
        band = np.cov(np.hstack(list(case.analytic.real)))
        first = [np.linalg.eigh(weights[own] @ band @ weights[own].T)[1][:, -1] @ weights[own] for own in case.members]
        out = case.run("--method", method, "--extract", "centroid", "pca")
        for name, kernel in (("centroid", weights[case.centroids]), ("pca", np.array(first))):
            case.expect(method, out, name, recorded.phase_locking(kernel @ case.analytic))


def check_formats(case: Case) -> None:
    epochs = mne.make_fixed_length_epochs(case.raw, 2, proj=False, preload=True)
    epochs.save(case.scratch / "planted-epo.fif", split_size="10MB")
    signals = case.mean @ epochs.filter(*BAND).apply_hilbert().get_data()
    case.expect("epochs FIF in parts", case.run(recording="planted-epo.fif"), "mean", recorded.phase_locking(signals))

    eeg = case.raw.copy().pick_types(eeg=True)
    np.round(eeg.get_data().T / 5e-9).astype("<i4").tofile(case.scratch / "planted.eeg")
    common = "\n[Common Infos]\nCodepage=UTF-8\nDataFile=planted.eeg\n"
    (case.scratch / "planted.vmrk").write_text(f"Brain Vision Data Exchange Marker File, Version 1.0{common}[Marker Infos]\nMk1=Bad Interval,,5251,500,0\n")
    (case.scratch / "planted.vhdr").write_text(
        f"Brain Vision Data Exchange Header File Version 1.0{common}MarkerFile=planted.vmrk\nDataFormat=BINARY\nDataOrientation=MULTIPLEXED\n"
        f"NumberOfChannels={len(eeg.ch_names)}\nSamplingInterval={1e6 / RATE:g}\n[Binary Infos]\nBinaryFormat=INT_32\n[Channel Infos]\n"
        + "".join(f"Ch{i + 1}={name},,0.005,µV\n" for i, name in enumerate(eeg.ch_names)), encoding="utf-8")
    read = mne.io.read_raw_brainvision(case.scratch / "planted.vhdr", preload=True)
    inverse = mne.minimum_norm.make_inverse_operator(eeg.info, case.forward, case.noise, loose=0.2, depth=None)
    kernel = recorded.mean_kernel(recorded.source_kernel(eeg.info, inverse), case.labels, case.sources)
    signals = kernel @ case.epochs(read.filter(*BAND).apply_hilbert())
    case.expect("BrainVision", case.run(recording="planted.vhdr"), "mean", recorded.phase_locking(signals))


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    Path(sys.argv[2]).mkdir(parents=True, exist_ok=True)
    subject = Case(Path(sys.argv[1]), Path(tempfile.mkdtemp(dir=sys.argv[2])).resolve())
    for check in (check_measures, check_lone_source, check_extractions, check_beamformers, check_formats):
        check(subject)
    sys.exit(bool(failures))
