package crosstalk.job.connectivity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.recording.interference.Disturbance;
import crosstalk.run.Run;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The job in words for a paper's methods, from what ran. */
final class ConnectivityMethods {
  private final Properties words = new Properties();
  private final List<String> references = new ArrayList<>();

  private ConnectivityMethods() {
    try (Reader in =
        new InputStreamReader(
            requireNonNull(getClass().getResourceAsStream("methods.properties")), UTF_8)) {
      words.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void state(Run run, ConnectivityJob.Plan plan, List<DataUse> subjects) {
    ConnectivityMethods methods = new ConnectivityMethods();
    String text =
        String.join(
            " ",
            interference(subjects) + epochs(plan, subjects),
            methods.sources(plan, subjects),
            methods.networks(plan));
    run.methods(text, methods.references);
  }

  /** A sentence for each kind that was taken out. */
  private static String interference(List<DataUse> subjects) {
    List<String> parts = new ArrayList<>();
    for (boolean drift : List.of(false, true)) {
      long count =
          subjects.stream()
              .filter(
                  use ->
                      use.accounts().get(0).disturbances().stream()
                          .anyMatch(
                              one ->
                                  one.isDrift() == drift && one.fate() == Disturbance.Fate.REMOVED))
              .count();
      if (count > 0) {
        parts.add(
            (drift
                    ? "Slow drift was subtracted from "
                    : "Narrow spectral lines were regressed out of ")
                + Words.count(count, "recording")
                + ". ");
      }
    }
    return String.join("", parts);
  }

  private static String epochs(ConnectivityJob.Plan plan, List<DataUse> subjects) {
    List<String> events = plan.estimation().epoching().events();
    return Words.format(
        "%s usable epochs of %s s%s were analysed in each recording.%s",
        (plan.estimation().epochs() > 0 ? "The first " : "") + range(subjects, DataUse::epochs),
        range(subjects, DataUse::epochSeconds),
        events.isEmpty()
            ? ""
            : Words.format(
                ", beginning %s s after the events %s,",
                Words.number(plan.estimation().epoching().start()), String.join(", ", events)),
        subjects.stream().anyMatch(DataUse::overlaps)
            ? " They overlapped, and covered " + range(subjects, DataUse::usedSeconds) + " s."
            : "");
  }

  private String sources(ConnectivityJob.Plan plan, List<DataUse> subjects) {
    InverseSettings inverse = plan.estimation().inverse();
    return Words.format(
        "Sources were estimated by %s, with %s; the noise covariance was %s. A parcel's signal was"
            + " %s, for %d parcels of %s.",
        cited(inverse.method().toString()),
        inverse.method().isBeamformer()
            ? "a diagonal loading of " + Words.number(plan.estimation().loading())
            : Words.format(
                "an SNR of %s, an orientation constraint (loose) of %s and %s",
                Words.number(inverse.snr()),
                Words.number(inverse.loose()),
                inverse.depth() == 0
                    ? "no further depth weighting"
                    : "a depth exponent of " + Words.number(inverse.depth())),
        subjects.stream()
            .map(
                use ->
                    switch (use.noise()) {
                      case FILE -> "supplied";
                      case RECORDED -> "estimated from a recording of noise";
                      case ASSUMED -> "taken to be diagonal";
                    })
            .distinct()
            .collect(Collectors.joining(" or ")),
        plan.analysis().extractions().stream()
            .map(one -> cited(one.toString()))
            .collect(Collectors.joining(", or ")),
        plan.regions().labels().size(),
        cited(plan.atlas().name()));
  }

  private String networks(ConnectivityJob.Plan plan) {
    Analysis analysis = plan.analysis();
    return Words.format(
        "In %s, power was estimated by Welch's method (Hann window), and connectivity as %s, with a"
            + " zero-phase %s band-pass.%s%s",
        analysis.bands().stream().map(Band::described).collect(Collectors.joining(", ")),
        analysis.measures().stream().map(this::cited).collect(Collectors.joining(" and as ")),
        analysis.filter() == BandPass.Kind.FIR ? "FIR" : "Fourier",
        analysis.extractions().contains(Extraction.PCA)
                && analysis.measures().stream()
                    .map(Measures::named)
                    .anyMatch(Measure::isMultivariate)
            ? " Multivariate measures took the first "
                + ParcelSignals.COMPONENTS
                + " principal components of each parcel."
            : "",
        Measures.directed(analysis.measures()).size() == analysis.measures().size()
            ? ""
            : Words.format(
                " Modularity was the mean of %d annealing runs, and clustering and path length were"
                    + " also divided by their means over %d shuffles of the weights.",
                analysis.annealings(), (analysis.annealings() + 1) / 2));
  }

  private String cited(String choice) {
    String[] parts = words.getProperty(choice, "").split("\\|", 2);
    if (parts.length < 2) {
      return parts[0].isEmpty() ? choice : parts[0];
    }
    references.add(parts[1]);
    return parts[0] + parts[1].replaceFirst("(.*?) \\((\\d+)\\).*", " ($1, $2)");
  }

  private static String range(List<DataUse> subjects, ToDoubleFunction<DataUse> figure) {
    DoubleSummaryStatistics all = subjects.stream().mapToDouble(figure).summaryStatistics();
    return Stream.of(all.getMin(), all.getMax())
        .map(Words::number)
        .distinct()
        .collect(Collectors.joining(" to "));
  }
}
