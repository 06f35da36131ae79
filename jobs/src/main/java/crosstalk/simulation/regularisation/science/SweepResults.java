package crosstalk.simulation.regularisation.science;

import crosstalk.fault.Labelled;
import crosstalk.signal.Band;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that the sweeps gave, and the curves that are drawn from it. */
public final class SweepResults {
  /** In place of a network or a condition: every one together. */
  public static final String ALL = "all";

  static final List<String> COUPLINGS = List.of("connected", "unconnected");

  /** The kind of data that was swept. */
  public enum Data implements Labelled {
    SIMULATED,
    RECORDED;

    /** The couplings, or the bands. */
    public List<String> conditions() {
      return this == SIMULATED ? COUPLINGS : RecordedSweep.BANDS.stream().map(Band::name).toList();
    }
  }

  /**
   * Where a result came from.
   *
   * @param number of the case, or for a recording of the subject
   */
  public record Origin(Data data, int number, Subject subject, String network, String condition) {
    boolean isOf(Data wanted, String ofNetwork, String inCondition) {
      return data == wanted
          && (ofNetwork.equals(ALL) || ofNetwork.equals(network))
          && (inCondition.equals(ALL) || inCondition.equals(condition));
    }
  }

  /** A head, and perhaps its recording. */
  public record Subject(String name, SweptSummary summary) {}

  /** One case's or recording's components. */
  public record Localised(Origin origin, LocalisedComponents components) {}

  /** One network's correlations; a recording has no truth. */
  public record Coupled(Origin origin, double[] truth, PowerSweep.Correlations estimates) {}

  /** A dipolar component. */
  public record Component(Origin origin, LocalisedComponents.Dipolar dipolar) {}

  /** What FastICA gave, summed over the simulated minutes or the recordings. */
  public record ComponentCounts(int decompositions, long converged, int found, int dipolar) {}

  private final SweepSettings settings;
  private final List<Subject> subjects;
  private final List<SweepCase> cases;
  private final List<Localised> localised = new ArrayList<>();
  private final List<Coupled> coupled = new ArrayList<>();
  private final List<SweepCurve> curves = new ArrayList<>();

  public SweepResults(
      SweepSettings settings,
      List<Subject> subjects,
      List<SweepCase> cases,
      List<SimulatedSweep> simulated) {
    this.settings = settings;
    this.subjects = subjects;
    this.cases = cases;
    List<String> networks = settings.networks().names();
    for (int number = 0; number < cases.size(); number++) {
      SweepCase one = cases.get(number);
      SimulatedSweep sweep = simulated.get(number);
      String network = networks.get(one.network());
      String coupling = COUPLINGS.get(one.connected() ? 0 : 1);
      Origin origin =
          new Origin(Data.SIMULATED, number, subjects.get(one.head()), network, coupling);
      localised.add(new Localised(origin, sweep.components()));
      coupled.add(new Coupled(origin, sweep.truth(), sweep.estimates()));
    }
    for (int number = 0; number < subjects.size(); number++) {
      addRecorded(number, subjects.get(number));
    }
    for (Data data : Data.values()) {
      for (String network : withAll(networks)) {
        for (String condition : withAll(data.conditions())) {
          for (SweepMetric metric : SweepMetric.values()) {
            List<double[]> samples = samples(one -> one.isOf(data, network, condition), metric);
            if (!samples.isEmpty()) {
              curves.add(new SweepCurve(data, network, condition, metric, samples));
            }
          }
        }
      }
    }
  }

  public static List<String> withAll(List<String> names) {
    return Stream.concat(Stream.of(ALL), names.stream()).toList();
  }

  public SweepSettings settings() {
    return settings;
  }

  public List<Subject> subjects() {
    return subjects;
  }

  public List<SweepCase> cases() {
    return cases;
  }

  /** The kinds that were swept. */
  public List<Data> data() {
    return Arrays.stream(Data.values()).filter(data -> !localised(data).isEmpty()).toList();
  }

  public List<Component> dipolar(Data data) {
    List<Component> all = new ArrayList<>();
    for (Localised one : localised(data)) {
      one.components.dipolar().forEach(dipolar -> all.add(new Component(one.origin, dipolar)));
    }
    return all;
  }

  public ComponentCounts counts(Data data) {
    List<LocalisedComponents> all = localised(data).stream().map(Localised::components).toList();
    return new ComponentCounts(
        all.size(),
        all.stream().filter(LocalisedComponents::converged).count(),
        all.stream().mapToInt(LocalisedComponents::found).sum(),
        dipolar(data).size());
  }

  /** The curves on which the paper's two values are compared; none unless the sweep has both. */
  public List<SweepCurve> compared() {
    boolean hasBoth = settings.less() >= 0 && settings.more() >= 0;
    return curves.stream().filter(curve -> hasBoth && curve.metric() != SweepMetric.TRUTH).toList();
  }

  /** Over the simulated cases with this level of sensor noise. */
  public SweepCurve atSensorSnr(double level, SweepMetric metric) {
    Predicate<Origin> atLevel =
        one -> one.data == Data.SIMULATED && cases.get(one.number).levels().sensor() == level;
    return new SweepCurve(Data.SIMULATED, ALL, ALL, metric, samples(atLevel, metric));
  }

  public List<Localised> localised(Data data) {
    return localised.stream().filter(one -> one.origin.data == data).toList();
  }

  public List<Coupled> coupled(Data data, String network, String condition) {
    return coupled.stream().filter(one -> one.origin.isOf(data, network, condition)).toList();
  }

  public List<SweepCurve> curves() {
    return curves;
  }

  /** Over all networks and conditions. */
  public Optional<SweepCurve> overall(Data data, SweepMetric metric) {
    return curve(data, ALL, ALL, metric);
  }

  /** Empty if nothing has that metric. */
  public Optional<SweepCurve> curve(
      Data data, String network, String condition, SweepMetric metric) {
    return curves.stream()
        .filter(curve -> curve.data() == data && curve.metric() == metric)
        .filter(curve -> curve.network().equals(network) && curve.condition().equals(condition))
        .findFirst();
  }

  /** A pair's mean over cases or subjects. */
  public static double mean(List<Coupled> networks, SweepMetric metric, int pair, int place) {
    return Finite.mean(networks.stream().mapToDouble(network -> metric.of(network, pair, place)));
  }

  private void addRecorded(int number, Subject subject) {
    for (RecordedSweep sweep : subject.summary().recorded()) {
      localised.add(
          new Localised(new Origin(Data.RECORDED, number, subject, ALL, ALL), sweep.components()));
      for (int band = 0; band < sweep.estimates().size(); band++) {
        List<PowerSweep.Correlations> estimates = sweep.estimates().get(band);
        String bandName = RecordedSweep.BANDS.get(band).name();
        for (int network = 0; network < estimates.size(); network++) {
          String name = settings.networks().names().get(network);
          Origin origin = new Origin(Data.RECORDED, number, subject, name, bandName);
          coupled.add(new Coupled(origin, new double[0], estimates.get(network)));
        }
      }
    }
  }

  /** A subject's networks and bands are averaged first, since they are not independent. */
  private List<double[]> samples(Predicate<Origin> wanted, SweepMetric metric) {
    List<double[]> samples = new ArrayList<>();
    if (metric.isOfMaps()) {
      for (Localised one : localised) {
        if (wanted.test(one.origin)) {
          one.components.dipolar().forEach(component -> samples.add(metric.of(component)));
        }
      }
    } else {
      coupled.stream()
          .filter(one -> wanted.test(one.origin))
          .collect(
              Collectors.groupingBy(one -> one.origin.number, TreeMap::new, Collectors.toList()))
          .forEach((number, networks) -> samples.add(mean(networks, metric)));
    }
    samples.removeIf(sample -> !Arrays.stream(sample).allMatch(Double::isFinite));
    return samples;
  }

  private double[] mean(List<Coupled> networks, SweepMetric metric) {
    double[] means = new double[settings.snrs().length];
    Arrays.setAll(
        means, place -> Finite.mean(networks.stream().mapToDouble(one -> metric.of(one, place))));
    return means;
  }
}
