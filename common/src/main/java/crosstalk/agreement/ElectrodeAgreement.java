package crosstalk.agreement;

import crosstalk.statistics.Finite;
import crosstalk.statistics.Percentile;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One view's virtual electrodes, in each subject. */
public record ElectrodeAgreement(ComparedView view, List<SubjectAgreement.Electrodes> subjects) {
  /** For each view; none unless both runs kept the positions. */
  public static List<ElectrodeAgreement> of(List<ComparedView> views, List<SubjectAgreement> all) {
    List<ElectrodeAgreement> byView = new ArrayList<>();
    for (ComparedView view : views.subList(0, all.get(0).electrodes().size())) {
      int index = byView.size();
      byView.add(
          new ElectrodeAgreement(
              view, all.stream().map(own -> own.electrodes().get(index)).toList()));
    }
    return byView;
  }

  /** In millimetres, of each subject that has one. */
  public double[] distances(int parcel) {
    return subjects.stream()
        .mapToDouble(own -> own.distances()[parcel])
        .filter(Double::isFinite)
        .toArray();
  }

  /** The mean over subjects. */
  public double distance(int parcel) {
    return Finite.mean(Arrays.stream(distances(parcel)));
  }

  /** The median over subjects; NaN if the time series were not compared. */
  public double seriesIcc(int parcel) {
    return Percentile.median(subjects.stream().mapToDouble(own -> own.iccs()[parcel]).toArray());
  }

  public double seriesCorrelation(int parcel) {
    return Percentile.median(
        subjects.stream().mapToDouble(own -> own.correlations()[parcel]).toArray());
  }

  public Optional<Integer> closest() {
    return byDistance().stream().findFirst();
  }

  public Optional<Integer> furthest() {
    return byDistance().stream().reduce((nearer, further) -> further);
  }

  /** The parcels that have a distance, the closest first; none if all have the same. */
  private List<Integer> byDistance() {
    double[] means = byParcel(this::distance);
    boolean differ = Arrays.stream(means).filter(Double::isFinite).distinct().count() > 1;
    IntStream known = IntStream.range(0, means.length).filter(i -> Double.isFinite(means[i]));
    return differ ? Ranking.ascending(known, i -> means[i]).boxed().toList() : List.of();
  }

  public double[] byParcel(IntToDoubleFunction value) {
    return IntStream.range(0, subjects.get(0).distances().length).mapToDouble(value).toArray();
  }
}
