package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Keeping;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.connectivity.ExtractionComparison;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Estimation;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code connectivity} computes, and from which part of the recordings. */
final class NetworkOptions {

  @Option(
      names = "--atlas",
      paramLabel = "NAME|FILE",
      order = 10,
      description =
          "An annotation of the template, either hemisphere's .annot file, or a NIfTI atlas in MNI"
              + " space (default: aparc).")
  private String atlas = "aparc";

  @Option(
      names = "--exclude",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "PARCEL...",
      order = 18,
      description =
          "Leave these parcels out of the atlas. A * stands for any text, as in 'Vermis*'.")
  private List<String> exclusions = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "WHAT",
      order = 19,
      converter = KeepingName.class,
      description =
          "For agreement: matrices alone; epochs, with each parcel's values and position too (the"
              + " default); or time-series, with its signal too.")
  private Keeping keeping = Keeping.EPOCHS;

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
      names = "--reg",
      paramLabel = "X",
      order = 37,
      description = "A beamformer's diagonal loading, over the mean eigenvalue (default: 0.05).")
  private double loading = 0.05;

  @Option(
      names = "--shrinkage",
      paramLabel = "X",
      order = 38,
      description =
          "From 0 to 1, for a covariance estimated from a recording of noise (default: from the"
              + " data).")
  private double shrinkage = Double.NaN;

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
  private String step = "1";

  @Option(
      names = "--epochs",
      paramLabel = "N",
      order = 15,
      description =
          "Use the first N usable epochs of each recording; equal takes as many as the shortest has"
              + " (default: all).")
  private String epochs = "all";

  @Option(
      names = "--annealings",
      paramLabel = "N",
      order = 42,
      description =
          "The runs behind each modularity, with half as many shuffles for the normalised graph"
              + " figures (default: 100).")
  private String annealings = String.valueOf(GraphMeasures.ANNEALINGS);

  /** Reads what to keep. */
  static final class KeepingName implements CommandLine.ITypeConverter<Keeping> {
    @Override
    public Keeping convert(String name) {
      return Arrays.stream(Keeping.values())
          .filter(choice -> choice.toString().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new CommandLine.TypeConversionException(
                      Words.quote(name) + " is none of matrices, epochs, time-series."));
    }
  }

  ConnectivityJob.Plan plan(
      Cohort cohort,
      SubjectsFolder subjects,
      Supplier<TemplateFiles> template,
      InverseSettings inverse,
      long seed) {
    Estimation estimation =
        new Estimation(
            inverse,
            recordings.epoching(),
            epochs.equalsIgnoreCase("equal") ? Estimation.EQUAL : count("--epochs", epochs, "all"),
            loading,
            shrinkage,
            recordings.bads());
    if (keeping == Keeping.TIME_SERIES && step.equalsIgnoreCase("auto")) {
      throw new InputException(
          "With --decimate auto, a time series would not begin at its epoch's first sample.",
          "Give --decimate a number, or --keep epochs.");
    }
    if (fwhm != null && !compare) {
      throw new InputException(
          "--fwhm smooths the maps of --compare-extractions only.",
          "Add that option, or leave out --fwhm.");
    }
    if (ChosenAtlas.isVolume(atlas) && (compare || !seeds.isEmpty())) {
      String option = compare ? "--compare-extractions" : "--seeds";
      throw new InputException(
          option + " draws maps on the cortex, and " + atlas + " is a volume.",
          "Leave out " + option + ", or give an annotation.");
    }
    ChosenAtlas chosen = ChosenAtlas.read(atlas, template, this::excluded);
    Analysis analysis = analysis(chosen.regions().labels(), seed);
    return new ConnectivityJob.Plan(
        cohort,
        subjects,
        chosen,
        estimation,
        analysis,
        keeping,
        recordings.undoesSkew(),
        chosen
            .surface()
            .filter(any -> compare)
            .map(
                surface ->
                    ExtractionComparison.of(
                        surface.template(), analysis, Objects.requireNonNullElse(fwhm, 5.0))));
  }

  /** The labels that {@code --exclude} names. */
  private List<String> excluded(List<String> labels) {
    for (String pattern : exclusions) {
      if (labels.stream().noneMatch(label -> matches(pattern, label))) {
        throw new InputException(
            "--exclude names " + Words.quote(pattern) + ", which the atlas lacks.",
            "Name its parcels, such as " + Words.some(labels) + ".");
      }
    }
    List<String> excluded =
        labels.stream()
            .filter(label -> exclusions.stream().anyMatch(pattern -> matches(pattern, label)))
            .toList();
    if (!excluded.isEmpty() && labels.size() - excluded.size() < 2) {
      throw new InputException("--exclude leaves fewer than two parcels.", "Exclude fewer.");
    }
    return excluded;
  }

  /** A star stands for any text. Atomic groups keep many stars from taking long. */
  private static boolean matches(String pattern, String label) {
    List<String> parts = Arrays.stream(pattern.split("\\*", -1)).map(Pattern::quote).toList();
    return label.matches(
        IntStream.range(0, parts.size())
            .mapToObj(
                i ->
                    i == 0
                        ? parts.get(i)
                        : i + 1 < parts.size()
                            ? "(?>.*?" + parts.get(i) + ")"
                            : ".*" + parts.get(i))
            .collect(Collectors.joining()));
  }

  private Analysis analysis(List<String> labels, long seed) {
    List<Band> parsed = recordings.bands();
    int[] places =
        (seeds.equals(List.of("all")) || (compare && seeds.isEmpty()) ? labels : seeds)
            .stream()
                .distinct()
                .mapToInt(
                    label -> {
                      if (!labels.contains(label)) {
                        throw new InputException(
                            "--seeds names " + Words.quote(label) + ", which the atlas lacks.",
                            "Name its parcels, such as " + Words.some(labels) + ".");
                      }
                      return labels.indexOf(label);
                    })
                .toArray();
    List<Measure> named =
        Objects.requireNonNullElse(
                measures,
                compare ? ExtractionComparison.MEASURES : List.of("ciplv", "aec-pairwise"))
            .stream()
            .map(Measures::named)
            .distinct()
            .toList();
    List<Extraction> suited =
        named.stream()
            .map(measure -> measure.isMultivariate() ? Extraction.PCA : Extraction.MEAN)
            .sorted()
            .toList();
    return new Analysis(
        parsed,
        Objects.requireNonNullElse(extractions, compare ? ExtractionComparison.USUAL : suited)
            .stream()
            .distinct()
            .toList(),
        named.stream().map(Measure::label).toList(),
        places,
        filter,
        adaptive,
        count("--decimate", step, "auto"),
        count("--annealings", annealings, ""),
        seed);
  }

  /** A whole number from 1, or 0 for the word. */
  private static int count(String option, String text, String word) {
    if (text.matches("\\+?0*[1-9]\\d{0,8}")) {
      return Integer.parseInt(text);
    } else if (word.isEmpty() || !text.equalsIgnoreCase(word)) {
      throw new InputException(
          option + " is " + Words.quote(text) + ".",
          "Give a whole number from 1" + (word.isEmpty() ? "." : ", or " + word + "."));
    }
    return 0;
  }
}
