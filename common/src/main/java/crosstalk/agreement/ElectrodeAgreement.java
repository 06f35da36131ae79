package crosstalk.agreement;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Percentile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One view's virtual electrodes. Each matrix has a row per subject and a column per parcel.
 *
 * @param distances in millimetres
 * @param iccs of the time series, or NaN
 */
public record ElectrodeAgreement(
    ComparedView view, Matrix distances, Matrix iccs, Matrix correlations) {

  /** For each view; none unless both runs kept the positions. */
  public static List<ElectrodeAgreement> of(
      List<ComparedView> views, List<SubjectAgreement> subjects) {
    BiFunction<Integer, Function<SubjectAgreement.Electrodes, double[]>, Matrix> gather =
        (view, part) ->
            Matrix.of(
                subjects.size(),
                subjects.get(0).electrodes().get(view).distances().length,
                (i, j) -> part.apply(subjects.get(i).electrodes().get(view))[j]);
    return IntStream.range(0, subjects.get(0).electrodes().size())
        .mapToObj(
            view ->
                new ElectrodeAgreement(
                    views.get(view),
                    gather.apply(view, SubjectAgreement.Electrodes::distances),
                    gather.apply(view, SubjectAgreement.Electrodes::iccs),
                    gather.apply(view, SubjectAgreement.Electrodes::correlations)))
        .toList();
  }

  /** The mean over subjects. */
  public double distance(int parcel) {
    return Finite.mean(Arrays.stream(distances.column(parcel)));
  }

  /** The median over subjects. */
  public double seriesIcc(int parcel) {
    return Percentile.of(iccs.column(parcel), 50);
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
    return IntStream.range(0, means.length)
        .filter(i -> differ && Double.isFinite(means[i]))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> means[i]))
        .toList();
  }

  public double[] byParcel(IntToDoubleFunction value) {
    return IntStream.range(0, distances.columns()).mapToDouble(value).toArray();
  }
}
