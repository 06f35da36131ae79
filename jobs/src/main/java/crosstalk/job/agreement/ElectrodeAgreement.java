package crosstalk.job.agreement;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.IntraclassCorrelation;
import crosstalk.table.Table;
import java.util.Arrays;
import java.util.List;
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
record ElectrodeAgreement(ComparedView view, Matrix distances, Matrix iccs, Matrix correlations) {
  private record Row(ElectrodeAgreement all, int parcel) {}

  /** For each view; none unless both runs kept the positions. */
  static List<ElectrodeAgreement> of(RunPair pair, List<SubjectAgreement> subjects) {
    BiFunction<Integer, Function<SubjectAgreement.Electrodes, double[]>, Matrix> gather =
        (view, part) ->
            Matrix.of(
                subjects.size(),
                pair.labels().size(),
                (i, j) -> part.apply(subjects.get(i).electrodes().get(view))[j]);
    return IntStream.range(0, subjects.get(0).electrodes().size())
        .mapToObj(
            view ->
                new ElectrodeAgreement(
                    pair.views().get(view),
                    gather.apply(view, SubjectAgreement.Electrodes::distances),
                    gather.apply(view, SubjectAgreement.Electrodes::iccs),
                    gather.apply(view, SubjectAgreement.Electrodes::correlations)))
        .toList();
  }

  static Table table(List<ElectrodeAgreement> views, List<String> labels) {
    return Table.of(
            views.stream()
                .flatMap(
                    all ->
                        IntStream.range(0, labels.size()).mapToObj(parcel -> new Row(all, parcel)))
                .toList())
        .text("band", row -> row.all.view.band())
        .text("extract", row -> row.all.view.extract())
        .text("region", row -> labels.get(row.parcel))
        .whole(
            "n",
            row ->
                Arrays.stream(row.all.distances.column(row.parcel))
                    .filter(Double::isFinite)
                    .count())
        .real("distance", row -> row.all.distance(row.parcel))
        .real(
            "distance_max",
            row -> SubjectAgreement.quantile(row.all.distances.column(row.parcel), 100))
        .real("series_icc", row -> row.all.seriesIcc(row.parcel))
        .text("series_rating", row -> IntraclassCorrelation.rating(row.all.seriesIcc(row.parcel)))
        .real(
            "series_r",
            row -> SubjectAgreement.quantile(row.all.correlations.column(row.parcel), 50))
        .build();
  }

  /** The mean over subjects. */
  double distance(int parcel) {
    return SubjectAgreement.mean(Arrays.stream(distances.column(parcel)));
  }

  /** The median over subjects. */
  double seriesIcc(int parcel) {
    return SubjectAgreement.quantile(iccs.column(parcel), 50);
  }

  double[] byParcel(IntToDoubleFunction value) {
    return IntStream.range(0, distances.columns()).mapToDouble(value).toArray();
  }
}
