package crosstalk.job.agreement;

import crosstalk.fault.InputException;
import crosstalk.geometry.Points;
import crosstalk.graph.GraphMeasures;
import crosstalk.io.Bytes;
import crosstalk.io.numpy.NpyFile;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.IntraclassCorrelation;
import crosstalk.storage.Fingerprint;
import crosstalk.storage.Location;
import crosstalk.table.WrittenTable;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares one subject's files of two runs, on an executor. */
record SubjectComparison(List<ComparedFiles> sides, List<ComparedView> views, List<String> measures)
    implements Serializable {
  private static final String POWER_COLUMN = "relative_power";

  /** Of all that {@link #compare} reads. */
  String fingerprint() {
    List<Location> files = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      ComparedFiles own = sides.get(side);
      for (ComparedView view : views) {
        String extraction = view.extractions().get(side);
        measures.forEach(measure -> files.add(own.matrix(view.band(), extraction, measure)));
        if (hasSeries(view)) {
          files.add(own.series(view.band(), extraction).orElseThrow());
        }
      }
      if (keptEpochs()) {
        files.addAll(List.of(own.epochs(), own.positions()));
      }
    }
    return Fingerprint.of(
        (files.stream().map(Fingerprint::of).toList() + " " + epochsMatch())
            .getBytes(StandardCharsets.UTF_8));
  }

  SubjectAgreement compare() {
    List<String> columns = new ArrayList<>(List.of(POWER_COLUMN));
    measures.forEach(
        measure -> columns.addAll(List.of(measure, measure + SubjectAgreement.TREE_DEGREE)));
    List<EpochTable> tables =
        keptEpochs()
            ? both(side -> new EpochTable(sides.get(side), side, views, columns, labels()))
            : List.of();
    List<Long> shared =
        epochsMatch()
            ? tables.get(0).onsets().stream()
                .filter(Set.copyOf(tables.get(1).onsets())::contains)
                .toList()
            : List.of();
    List<SubjectAgreement.Quantity> quantities = new ArrayList<>();
    for (int view = 0; view < views.size(); view++) {
      quantities.addAll(quantities(view, tables, shared));
    }
    if (!keptEpochs()) {
      return new SubjectAgreement(0, quantities, List.of());
    }
    List<double[]> positions = both(this::positions);
    return new SubjectAgreement(
        shared.size(),
        quantities,
        IntStream.range(0, views.size())
            .mapToObj(view -> electrodes(view, positions, tables, shared))
            .toList());
  }

  /** Whether both runs have time series of a view, at one rate. */
  boolean hasSeries(ComparedView view) {
    return epochsMatch()
        && IntStream.range(0, 2)
            .allMatch(
                side ->
                    sides.get(side).series(view.band(), view.extractions().get(side)).isPresent())
        && Objects.equals(
            sides.get(0).seriesRates().get(view.band()),
            sides.get(1).seriesRates().get(view.band()));
  }

  private boolean keptEpochs() {
    return sides.stream().allMatch(ComparedFiles::keptEpochs);
  }

  private boolean epochsMatch() {
    return keptEpochs()
        && Math.abs(sides.get(0).epochSeconds() - sides.get(1).epochSeconds()) < 1e-6;
  }

  private List<String> labels() {
    return sides.get(0).labels();
  }

  private List<SubjectAgreement.Quantity> quantities(
      int place, List<EpochTable> tables, List<Long> shared) {
    ComparedView view = views.get(place);
    Function<String, Matrix> overEpochs =
        column ->
            shared.isEmpty()
                ? SubjectAgreement.Quantity.NONE
                : SubjectAgreement.Quantity.packed(
                    IntStream.range(0, labels().size())
                        .mapToObj(
                            parcel ->
                                Comoments.of(
                                    tables.get(0).values(shared, place, column, parcel),
                                    tables.get(1).values(shared, place, column, parcel)))
                        .toList());
    List<SubjectAgreement.Quantity> quantities = new ArrayList<>();
    quantities.add(
        new SubjectAgreement.Quantity(
            place,
            SubjectAgreement.POWER,
            new double[0],
            SubjectAgreement.Quantity.NONE,
            overEpochs.apply(POWER_COLUMN)));
    for (String measure : measures) {
      List<Matrix> matrices =
          both(
              side ->
                  WrittenTable.matrix(
                      sides.get(side).matrix(view.band(), view.extractions().get(side), measure),
                      labels()));
      String degree = measure + SubjectAgreement.TREE_DEGREE;
      quantities.add(
          new SubjectAgreement.Quantity(
              place,
              measure,
              matrices.stream().mapToDouble(SubjectComparison::overAllPairs).toArray(),
              regional(matrices, GraphMeasures::strengths),
              overEpochs.apply(measure)));
      quantities.add(
          new SubjectAgreement.Quantity(
              place,
              degree,
              new double[0],
              regional(matrices, GraphMeasures::degreesInTree),
              overEpochs.apply(degree)));
    }
    return quantities;
  }

  private static double overAllPairs(Matrix values) {
    return SubjectAgreement.mean(
        IntStream.range(0, values.rows())
            .boxed()
            .flatMapToDouble(j -> Arrays.stream(values.column(j), 0, j)));
  }

  private static Matrix regional(List<Matrix> matrices, Function<Matrix, double[]> ofNodes) {
    return new Matrix(
        matrices.get(0).rows(),
        2,
        matrices.stream().map(ofNodes).flatMapToDouble(Arrays::stream).toArray());
  }

  /** The x, y and z of each view's parcels. */
  private double[] positions(int side) {
    double[] xyz = EpochTable.missing(3 * views.size() * labels().size());
    ToIntFunction<WrittenTable> parcel = EpochTable.parcelOf(labels());
    WrittenTable.forEachRow(
        sides.get(side).positions(),
        row -> {
          int view = ComparedView.place(views, side, row);
          for (int axis = 0; view >= 0 && axis < 3; axis++) {
            xyz[3 * (view * labels().size() + parcel.applyAsInt(row)) + axis] =
                row.number("xyz".substring(axis, axis + 1));
          }
        });
    return xyz;
  }

  private SubjectAgreement.Electrodes electrodes(
      int place, List<double[]> positions, List<EpochTable> tables, List<Long> shared) {
    int parcels = labels().size();
    List<Points> points = positions.stream().map(Points::new).toList();
    double[] distances =
        IntStream.range(place * parcels, (place + 1) * parcels)
            .mapToDouble(i -> points.get(0).get(i).distance(points.get(1).get(i)))
            .toArray();
    double[] iccs = EpochTable.missing(parcels);
    double[] correlations = EpochTable.missing(parcels);
    if (hasSeries(views.get(place)) && !shared.isEmpty()) {
      List<List<Comoments>> moments = seriesMoments(views.get(place), tables, shared);
      for (int parcel = 0; parcel < parcels; parcel++) {
        // A source's polarity is arbitrary, so each parcel takes the one in which the runs agree.
        List<Comoments> epochs = moments.get(parcel);
        double sign =
            epochs.stream().mapToDouble(epoch -> epoch.products().get(0, 1)).sum() < 0 ? -1 : 1;
        iccs[parcel] =
            SubjectAgreement.quantile(
                epochs.stream()
                    .mapToDouble(epoch -> sign * IntraclassCorrelation.consistencyValue(epoch))
                    .toArray(),
                50);
        correlations[parcel] =
            SubjectAgreement.quantile(
                epochs.stream().mapToDouble(epoch -> sign * epoch.correlation(0, 1)).toArray(), 50);
      }
    }
    return new SubjectAgreement.Electrodes(distances, iccs, correlations);
  }

  /** For each parcel, epoch by epoch. */
  private List<List<Comoments>> seriesMoments(
      ComparedView view, List<EpochTable> tables, List<Long> shared) {
    List<Location> files =
        both(
            side ->
                sides.get(side).series(view.band(), view.extractions().get(side)).orElseThrow());
    List<List<Long>> onsets = tables.stream().map(EpochTable::onsets).toList();
    int[] places = labels().stream().mapToInt(sides.get(1).labels()::indexOf).toArray();
    List<List<Comoments>> moments =
        Stream.<List<Comoments>>generate(ArrayList::new).limit(places.length).toList();
    try (Bytes first = files.get(0).open();
        Bytes second = files.get(1).open()) {
      List<NpyFile> series = List.of(new NpyFile(first), new NpyFile(second));
      for (int side = 0; side < 2; side++) {
        NpyFile own = series.get(side);
        if (own.count() != onsets.get(side).size()
            || own.columns() != places.length
            || own.rows() != series.get(0).rows()) {
          throw InputException.in(
              files.get(side).name(),
              "does not fit the run's epochs and parcels",
              "Run connectivity again.");
        }
      }
      for (long onset : shared) {
        List<Matrix> epoch =
            both(
                side ->
                    series
                        .get(side)
                        .matrix(Collections.binarySearch(onsets.get(side), onset))
                        .toDoubles());
        IntStream.range(0, places.length)
            .forEach(
                parcel ->
                    moments
                        .get(parcel)
                        .add(
                            Comoments.of(
                                epoch.get(0).column(parcel), epoch.get(1).column(places[parcel]))));
      }
    }
    return moments;
  }

  private static <T> List<T> both(IntFunction<T> ofSide) {
    return List.of(ofSide.apply(0), ofSide.apply(1));
  }
}
