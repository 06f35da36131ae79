package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Extraction;
import crosstalk.connectivity.Keeping;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.connectivity.Estimation;
import crosstalk.job.connectivity.ExtractionComparison;
import crosstalk.job.connectivity.Regions;
import crosstalk.measure.Measures;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.sensors.ChannelNames;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import crosstalk.storage.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code connectivity} computes, and from which part of the recordings. */
final class NetworkOptions {
  private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)";
  private static final Pattern BAND =
      Pattern.compile("([\\p{L}\\p{N}][\\p{L}\\p{N}_.+-]{0,29})=" + NUMBER + "[:-]" + NUMBER);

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
      description = "Of mean (the default), pca, peak, centroid, mean-after and max-after.")
  private @Nullable List<Extraction> extractions;

  @Option(
      names = "--measure",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 12,
      description =
          "Of plv ciplv (the default), pli wpli coh coh-squared imcoh aec aec-pairwise"
              + " aec-symmetric blp blp-gcs, and plv-epochs ciplv-epochs pli-epochs wpli-epochs.")
  private @Nullable List<String> measures;

  @Option(
      names = "--band",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME=LOW:HIGH...",
      order = 13,
      description = "In hertz (default: alpha=8:13).")
  private @Nullable List<String> bands;

  @Option(
      names = "--seeds",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "PARCEL...",
      order = 14,
      description = "Map these parcels, such as cuneus-lh, against every source; or all.")
  private List<String> seeds = new ArrayList<>();

  @Mixin private RecordingOptions recordings = new RecordingOptions();

  @Option(
      names = "--events",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 16,
      description = "Cut epochs at these annotations or trigger values, not one after another.")
  private List<String> events = new ArrayList<>();

  @Option(
      names = "--epoch-start",
      paramLabel = "S",
      order = 17,
      description = "Where an epoch begins, after its event (default: 0).")
  private double epochStart;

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
              + " (default: 1).")
  private int step = 1;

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
            recordings.epoching(events, epochStart),
            loading,
            shrinkage,
            recordings.bads());
    if (fwhm != null && !compare) {
      throw new InputException(
          "--fwhm smooths the maps of --compare-extractions only.",
          "Add that option, or leave out --fwhm.");
    }
    if (isVolume(atlas)) {
      if (compare || !seeds.isEmpty()) {
        String option = compare ? "--compare-extractions" : "--seeds";
        throw new InputException(
            option + " draws maps on the cortex, and " + atlas + " is a volume.",
            "Leave out " + option + ", or give an annotation.");
      }
      Location image = Location.of(atlas);
      Regions.InVolume whole = Regions.of(image);
      List<String> excluded = excluded(whole.labels());
      return new ConnectivityJob.Plan(
          cohort,
          subjects,
          image.fileName(),
          List.of(image),
          excluded,
          whole.without(excluded),
          Optional.empty(),
          estimation,
          analysis(List.of(), seed),
          keeping,
          Optional.empty());
    }
    TemplateFiles files = template.get();
    TemplateFiles.NamedAtlas named = files.atlas(atlas);
    List<Parcel> all = named.atlas().parcels();
    List<String> excluded = excluded(all.stream().map(Parcel::label).toList());
    Atlas kept =
        new Atlas(
            all.stream().filter(parcel -> !excluded.contains(parcel.label())).toList(),
            named.atlas().annotations());
    Regions regions = Regions.of(kept, files.template());
    Analysis analysis = analysis(regions.labels(), seed);
    return new ConnectivityJob.Plan(
        cohort,
        subjects,
        named.name(),
        List.of(named.files().left(), named.files().right()),
        excluded,
        regions,
        Optional.of(new ConnectivityJob.Surface(files, kept)),
        estimation,
        analysis,
        keeping,
        compare
            ? Optional.of(
                ExtractionComparison.of(
                    subjects, files.template(), analysis, Objects.requireNonNullElse(fwhm, 5.0)))
            : Optional.empty());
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

  static boolean isVolume(String atlas) {
    return atlas.matches("(?i).*\\.nii(\\.gz)?");
  }

  private Analysis analysis(List<String> labels, long seed) {
    List<Band> parsed =
        Objects.requireNonNullElse(bands, List.of("alpha=8:13")).stream()
            .map(NetworkOptions::band)
            .distinct()
            .toList();
    ChannelNames.repeated(
            parsed.stream().map(band -> band.name().toLowerCase(Locale.ROOT)).toList())
        .ifPresent(
            name -> {
              throw new InputException(
                  "--band names " + Words.quote(name) + " twice.",
                  "Give each band a name of its own.");
            });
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
    return new Analysis(
        parsed,
        Objects.requireNonNullElse(
                extractions, compare ? ExtractionComparison.USUAL : List.of(Extraction.MEAN))
            .stream()
            .distinct()
            .toList(),
        Objects.requireNonNullElse(measures, List.of("plv", "ciplv")).stream()
            .map(name -> Measures.named(name).label())
            .distinct()
            .toList(),
        places,
        filter,
        adaptive,
        step,
        seed);
  }

  static Band band(String text) {
    Matcher parts = BAND.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "--band is " + Words.quote(text) + ".",
          "Write it as alpha=8:13, with a name of letters and digits.");
    }
    return new Band(
        parts.group(1), Double.parseDouble(parts.group(2)), Double.parseDouble(parts.group(3)));
  }
}
