package crosstalk.cli;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Keeping;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.job.connectivity.ExtractionComparison;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.run.recorded.Estimation;
import crosstalk.signal.BandPass;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code connectivity} computes, and from which part of the recordings. */
final class NetworkOptions {

  @Mixin private SourceOptions sources = new SourceOptions();

  @Option(
      names = "--keep",
      paramLabel = "WHAT",
      order = 19,
      description =
          "For agreement: matrices alone; epochs, with each parcel's values and position too (the"
              + " default); or time-series, with its signal too.")
  private @Nullable Keeping keeping;

  @Option(
      names = "--compare-extractions",
      order = 43,
      description =
          "Compare each parcel's maps by mean, pca, mean-after and max-after, or by those of"
              + " --extract. It takes minutes a subject.")
  private boolean compare;

  @Option(
      names = "--fwhm",
      paramLabel = "MM",
      order = 44,
      description = "The smoothing of the maps that are compared (default: 5).")
  private @Nullable Double fwhm;

  @Option(
      names = "--extract",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 11,
      description =
          "Of mean (the default), pca (the default for mim, mic, gc and trgc, which take three"
              + " components), peak, centroid, mean-after and max-after.")
  private @Nullable List<Extraction> extractions;

  @Option(
      names = "--measure",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 12,
      description =
          "Of ciplv aec-pairwise (the default), plv pli wpli coh coh-squared imcoh aec"
              + " aec-symmetric blp blp-gcs mim mic; across epochs plv-epochs ciplv-epochs"
              + " pli-epochs wpli-epochs wpli-debiased ppc; and the directed psi gc trgc.")
  private @Nullable List<String> measures;

  @Option(
      names = "--seeds",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "PARCEL...",
      order = 14,
      description = "Map these parcels, such as cuneus-lh, against every source; or all.")
  private List<String> seeds = new ArrayList<>();

  @Mixin private EpochOptions recordings = new EpochOptions();

  @Option(
      names = "--filter",
      paramLabel = "fir|fft",
      order = 40,
      description = "MNE-Python's band-pass (the default), or zeroing Fourier bins.")
  private BandPass.Kind filter = BandPass.Kind.FIR;

  @Option(
      names = "--adaptive",
      order = 41,
      description = "Weight the multitaper spectra adaptively.")
  private boolean adaptive;

  @Option(
      names = "--decimate",
      paramLabel = "N",
      order = 42,
      description =
          "Keep one in N samples after the band-pass, to speed up seeds and the after extractions"
              + " (default: 1). auto keeps as few as each band allows.")
  private @Nullable String step;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      order = 15,
      description =
          "Use the first N usable epochs of each recording; equal takes as many as the shortest has"
              + " (default: all).")
  private @Nullable String epochs;

  @Option(
      names = "--annealings",
      paramLabel = "N",
      order = 42,
      description =
          "The runs behind each modularity, with half as many shuffles for the normalised graph"
              + " figures (default: 100).")
  private @Nullable String annealings;

  NetworkSettings settings(NetworkSettings.Defaults usual, InverseOptions inverse, long seed) {
    Estimation estimation =
        sources.estimation(
            inverse.settings(usual.method()),
            recordings,
            "equal".equalsIgnoreCase(epochs)
                ? Estimation.EQUAL
                : count("--epochs", epochs, "all").orElse(0));
    if (fwhm != null && !compare) {
      throw new InputException(
          "--fwhm smooths the maps of --compare-extractions only.",
          "Add that option, or leave out --fwhm.");
    }
    Keeping kept = Objects.requireNonNullElse(keeping, usual.keeping());
    return new NetworkSettings(
        sources.parcels(seeds),
        estimation,
        analysis(usual, kept, seed),
        kept,
        recordings.corrections(),
        compare
            ? Optional.of(Objects.requireNonNullElse(fwhm, ExtractionComparison.USUAL_FWHM))
            : Optional.empty());
  }

  boolean namesBands() {
    return recordings.namesBands();
  }

  private Analysis analysis(NetworkSettings.Defaults usual, Keeping kept, long seed) {
    List<String> usualMeasures =
        compare ? ExtractionComparison.MEASURES : NetworkSettings.USUAL_MEASURES;
    List<Measure> named =
        Objects.requireNonNullElse(measures, usualMeasures).stream()
            .map(Measures::named)
            .distinct()
            .toList();
    List<Extraction> suiting = compare ? ExtractionComparison.USUAL : Extraction.suiting(named);
    return new Analysis(
        recordings.bands(),
        Objects.requireNonNullElse(extractions, suiting).stream().distinct().toList(),
        named.stream().map(Measure::label).toList(),
        new int[0],
        filter,
        adaptive,
        count("--decimate", step, "auto").orElse(usual.step(filter, kept)),
        recordings.blockSeconds(),
        count("--annealings", annealings, "").orElse(usual.annealings()),
        seed);
  }

  /** A whole number from 1, or 0 for the word; empty if the option was not given. */
  static OptionalInt count(String option, @Nullable String text, String word) {
    if (text == null) {
      return OptionalInt.empty();
    } else if (text.matches("\\+?0*[1-9]\\d{0,8}")) {
      return OptionalInt.of(Integer.parseInt(text));
    } else if (word.isEmpty() || !text.equalsIgnoreCase(word)) {
      throw new InputException(
          option + " is " + Words.quote(text) + ".",
          "Give a whole number from 1" + (word.isEmpty() ? "." : ", or " + word + "."));
    }
    return OptionalInt.of(0);
  }
}
