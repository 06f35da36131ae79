package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Extraction;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.connectivity.Estimation;
import crosstalk.job.connectivity.Regions;
import crosstalk.measure.Measures;
import crosstalk.recording.Epoching;
import crosstalk.sensors.ChannelNames;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import crosstalk.storage.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--epoch-length",
      paramLabel = "S",
      order = 15,
      description = "In seconds (default: 5, or an epochs file's own).")
  private @Nullable Double epochLength;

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
      names = "--bads",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "CHANNEL...",
      order = 36,
      description = "Leave these out of every subject.")
  private List<String> bads = new ArrayList<>();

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

  ConnectivityJob.Plan plan(
      Cohort cohort,
      SubjectsFolder subjects,
      Supplier<TemplateFiles> template,
      InverseSettings inverse,
      long seed) {
    if (epochLength != null && !(epochLength > 0)) {
      throw new InputException(
          "--epoch-length is " + epochLength + ".", "Give a length in seconds, above 0.");
    }
    Estimation estimation =
        new Estimation(
            inverse,
            new Epoching(
                Objects.requireNonNullElse(epochLength, 0.0), List.copyOf(events), epochStart),
            loading,
            shrinkage,
            List.copyOf(bads));
    if (isVolume(atlas)) {
      if (!seeds.isEmpty()) {
        throw new InputException(
            "--seeds draws maps on the cortex, and " + atlas + " is a volume.",
            "Leave out --seeds, or give an annotation.");
      }
      Location image = Location.of(atlas);
      return new ConnectivityJob.Plan(
          cohort,
          subjects,
          image.fileName(),
          List.of(image),
          Regions.of(image),
          Optional.empty(),
          estimation,
          analysis(List.of(), seed));
    }
    TemplateFiles files = template.get();
    TemplateFiles.NamedAtlas named = files.atlas(atlas);
    Regions regions = Regions.of(named.atlas(), files.template());
    return new ConnectivityJob.Plan(
        cohort,
        subjects,
        named.name(),
        List.of(named.files().left(), named.files().right()),
        regions,
        Optional.of(new ConnectivityJob.Surface(files, named.atlas())),
        estimation,
        analysis(regions.labels(), seed));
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
        (seeds.equals(List.of("all")) ? labels : seeds)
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
        Objects.requireNonNullElse(extractions, List.of(Extraction.MEAN)).stream()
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
