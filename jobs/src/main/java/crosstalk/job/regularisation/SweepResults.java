package crosstalk.job.regularisation;

import crosstalk.regularisation.LocalisedComponents;
import crosstalk.regularisation.PowerSweep;
import crosstalk.regularisation.RecordedSweep;
import crosstalk.regularisation.SimulatedSweep;
import crosstalk.run.SubjectStage;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that the sweeps gave, and the curves that are drawn from it. */
final class SweepResults {
  /** In place of a network or a condition: every one together. */
  static final String ALL = "all";

  static final List<String> COUPLINGS = List.of("connected", "unconnected");

  /** What was swept. */
  enum Data {
    SIMULATED,
    RECORDED;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** The couplings, or the bands. */
    List<String> conditions() {
      return this == SIMULATED ? COUPLINGS : RecordedSweep.BANDS.stream().map(Band::name).toList();
    }
  }

  /**
   * Where a result came from.
   *
   * @param number of the case, or for a recording of the subject
   */
  record Origin(
      Data data,
      int number,
      SubjectStage.Stored<SweptHeadStep.Summary> subject,
      String network,
      String condition) {
    boolean isOf(Data wanted, String ofNetwork, String inCondition) {
      return data == wanted
          && (ofNetwork.equals(ALL) || ofNetwork.equals(network))
          && (inCondition.equals(ALL) || inCondition.equals(condition));
    }
  }

  /** One case's or recording's components. */
  record Localised(Origin origin, LocalisedComponents components) {}

  /** One network's correlations; a recording has no truth. */
  record Coupled(Origin origin, double[] truth, PowerSweep.Correlations estimates) {}

  /** A dipolar component. */
  record Component(Origin origin, LocalisedComponents.Dipolar dipolar) {}

  private final SweepSettings settings;
  private final List<SubjectStage.Stored<SweptHeadStep.Summary>> subjects;
  private final List<SweepCases.Case> cases;
  private final List<Localised> localised = new ArrayList<>();
  private final List<Coupled> coupled = new ArrayList<>();
  private final List<SweepCurve> curves = new ArrayList<>();

  SweepResults(
      SweepSettings settings,
      List<SubjectStage.Stored<SweptHeadStep.Summary>> subjects,
      List<SweepCases.Case> cases,
      List<SimulatedSweep> simulated) {
    this.settings = settings;
    this.subjects = subjects;
    this.cases = cases;
    List<String> networks = settings.networks().names();
    for (int number = 0; number < cases.size(); number++) {
      SweepCases.Case one = cases.get(number);
      SimulatedSweep sweep = simulated.get(number);
      Origin origin =
          new Origin(
              Data.SIMULATED,
              number,
              subjects.get(one.head()),
              networks.get(one.network()),
              COUPLINGS.get(one.connected() ? 0 : 1));
      localised.add(new Localised(origin, sweep.components()));
      coupled.add(new Coupled(origin, sweep.truth(), sweep.estimates()));
    }
    for (int number = 0; number < subjects.size(); number++) {
      addRecorded(number, subjects.get(number));
    }
    for (Data data : Data.values()) {
      for (String network : withAll(networks)) {
        for (String condition : withAll(data.conditions())) {
          Arrays.stream(SweepFigure.values())
              .map(
                  figure ->
                      new SweepCurve(
                          data,
                          network,
                          condition,
                          figure,
                          samples(origin -> origin.isOf(data, network, condition), figure)))
              .filter(curve -> !curve.samples().isEmpty())
              .forEach(curves::add);
        }
      }
    }
  }

  static List<String> withAll(List<String> names) {
    return Stream.concat(Stream.of(ALL), names.stream()).toList();
  }

  SweepSettings settings() {
    return settings;
  }

  List<SubjectStage.Stored<SweptHeadStep.Summary>> subjects() {
    return subjects;
  }

  List<SweepCases.Case> cases() {
    return cases;
  }

  /** The kinds that were swept. */
  List<Data> data() {
    return Arrays.stream(Data.values()).filter(data -> !localised(data).isEmpty()).toList();
  }

  List<Component> dipolar(Data data) {
    return localised(data).stream()
        .flatMap(
            one ->
                one.components.dipolar().stream()
                    .map(dipolar -> new Component(one.origin, dipolar)))
        .toList();
  }

  /** Over the simulated cases with this level of sensor noise. */
  SweepCurve atSensorSnr(double level, SweepFigure figure) {
    return new SweepCurve(
        Data.SIMULATED,
        ALL,
        ALL,
        figure,
        samples(
            origin ->
                origin.data == Data.SIMULATED
                    && cases.get(origin.number).levels().sensor() == level,
            figure));
  }

  List<Localised> localised(Data data) {
    return localised.stream().filter(one -> one.origin.data == data).toList();
  }

  List<Coupled> coupled(Data data, String network, String condition) {
    return coupled.stream().filter(one -> one.origin.isOf(data, network, condition)).toList();
  }

  List<SweepCurve> curves() {
    return curves;
  }

  /** Empty if nothing has that figure. */
  Optional<SweepCurve> curve(Data data, String network, String condition, SweepFigure figure) {
    return curves.stream()
        .filter(
            curve ->
                curve.data() == data
                    && curve.figure() == figure
                    && curve.network().equals(network)
                    && curve.condition().equals(condition))
        .findFirst();
  }

  /** A pair's mean over cases or subjects. */
  static double mean(List<Coupled> networks, SweepFigure figure, int pair, int place) {
    return SweepCurve.meanOfKnown(
        networks.stream().mapToDouble(network -> figure.of(network, pair, place)));
  }

  private void addRecorded(int number, SubjectStage.Stored<SweptHeadStep.Summary> subject) {
    for (RecordedSweep sweep : subject.summary().recorded()) {
      localised.add(
          new Localised(new Origin(Data.RECORDED, number, subject, ALL, ALL), sweep.components()));
      for (int band = 0; band < sweep.estimates().size(); band++) {
        for (int network = 0; network < sweep.estimates().get(band).size(); network++) {
          coupled.add(
              new Coupled(
                  new Origin(
                      Data.RECORDED,
                      number,
                      subject,
                      settings.networks().names().get(network),
                      RecordedSweep.BANDS.get(band).name()),
                  new double[0],
                  sweep.estimates().get(band).get(network)));
        }
      }
    }
  }

  /** A subject's networks and bands are averaged first, since they are not independent. */
  private List<double[]> samples(Predicate<Origin> wanted, SweepFigure figure) {
    Stream<double[]> samples =
        figure.isOfMaps()
            ? localised.stream()
                .filter(one -> wanted.test(one.origin))
                .flatMap(one -> one.components.dipolar().stream())
                .map(figure::of)
            : coupled.stream()
                .filter(one -> wanted.test(one.origin))
                .collect(
                    Collectors.groupingBy(
                        one -> one.origin.number, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(networks -> mean(networks, figure));
    return samples.filter(sample -> Arrays.stream(sample).allMatch(Double::isFinite)).toList();
  }

  private double[] mean(List<Coupled> networks, SweepFigure figure) {
    return IntStream.range(0, settings.snrs().length)
        .mapToDouble(
            place ->
                SweepCurve.meanOfKnown(
                    networks.stream().mapToDouble(network -> figure.of(network, place))))
        .toArray();
  }
}
