package crosstalk.job.agreement;

import crosstalk.agreement.ComparedView;
import crosstalk.agreement.PairedValues;
import crosstalk.agreement.SubjectAgreement;
import crosstalk.connectivity.KeptQuantities;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Points;
import crosstalk.io.Bytes;
import crosstalk.io.numpy.NpyFile;
import crosstalk.job.finished.FinishedFiles;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.statistics.Comoments;
import crosstalk.table.ParquetTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Compares one subject's files of two runs, on an executor. */
record SubjectComparison(
    List<FinishedFiles> sides,
    List<ComparedView> views,
    List<String> measures,
    List<List<QuantityType>> tables)
    implements Serializable {

  /** The fingerprint of all the files that {@link #compare} reads. */
  String fingerprint() {
    List<Location> files = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      FinishedFiles own = sides.get(side);
      ownTables().forEach(types -> files.add(own.table(types.get(0).storage().table())));
      if (keptEpochs()) {
        files.addAll(List.of(own.table("epochs"), own.table("positions")));
      }
      for (ComparedView view : views) {
        series(side, view).filter(file -> hasSeries(view)).ifPresent(files::add);
      }
    }
    return Fingerprint.of(files.stream().map(Fingerprint::of).toList() + " " + epochsMatch());
  }

  private Optional<Location> series(int side, ComparedView view) {
    return sides.get(side).series(view.band(), view.extractions().get(side));
  }

  private List<List<QuantityType>> ownTables() {
    return tables.stream().filter(types -> types.get(0).storage().bySubject()).toList();
  }

  SubjectAgreement compare() {
    Map<String, String> columns = keptEpochs() ? epochColumns() : Map.of();
    List<EpochTable> epochs =
        keptEpochs() ? both(side -> new EpochTable(sides.get(side), columns.values())) : List.of();
    List<Long> shared = new ArrayList<>();
    if (epochsMatch()) {
      shared.addAll(epochs.get(0).onsets());
      shared.retainAll(Set.copyOf(epochs.get(1).onsets()));
    }
    List<PairedValues> quantities = new ArrayList<>();
    for (List<QuantityType> types : ownTables()) {
      quantities.addAll(PairedValues.of(views, sides.get(0).read(types), sides.get(1).read(types)));
    }
    for (int view = 0; view < views.size() && !shared.isEmpty(); view++) {
      for (Map.Entry<String, String> column : columns.entrySet()) {
        Matrix first = epochs.get(0).values(column.getValue(), views.get(view).in(0), shared);
        Matrix second = epochs.get(1).values(column.getValue(), views.get(view).in(1), shared);
        quantities.add(PairedValues.overEpochs(view, column.getKey(), first, second));
      }
    }
    if (!keptEpochs()) {
      return new SubjectAgreement(0, quantities, List.of());
    }
    List<List<Quantity>> positions = both(side -> sides.get(side).read(KeptQuantities.POSITIONS));
    return new SubjectAgreement(
        shared.size(),
        quantities,
        views.stream().map(view -> electrodes(view, positions, epochs, shared)).toList());
  }

  /** Whether both runs have time series of a view, at one rate. */
  boolean hasSeries(ComparedView view) {
    List<Double> rates = sides.stream().map(own -> own.seriesRates().get(view.band())).toList();
    return epochsMatch()
        && series(0, view).isPresent()
        && series(1, view).isPresent()
        && rates.get(0).equals(rates.get(1));
  }

  private boolean keptEpochs() {
    return sides.stream().allMatch(FinishedFiles::keptEpochs);
  }

  private boolean epochsMatch() {
    return keptEpochs()
        && Math.abs(sides.get(0).epochSeconds() - sides.get(1).epochSeconds()) < 1e-6;
  }

  private List<String> labels() {
    return sides.get(0).labels();
  }

  /** The columns of the table of epochs that are compared, by their names in the results. */
  private Map<String, String> epochColumns() {
    Map<String, String> columns = new LinkedHashMap<>();
    List<List<String>> kept = both(side -> ParquetTable.columns(sides.get(side).table("epochs")));
    tables.stream()
        .flatMap(List::stream)
        .map(QuantityType::storage)
        .filter(storage -> kept.stream().allMatch(own -> own.contains(storage.column())))
        .forEach(storage -> columns.put(storage.inAgreement(), storage.column()));
    for (String measure : measures) {
      Stream.of(measure, measure + KeptQuantities.TREE_DEGREE)
          .forEach(name -> columns.put(name, name));
    }
    return columns;
  }

  private Points positions(List<Quantity> axes, Coordinates view) {
    Matrix missing = Element.PARCEL.missing(labels().size());
    List<Matrix> xyz =
        axes.stream().map(axis -> axis.byCoordinates().getOrDefault(view, missing)).toList();
    return new Points(
        Matrix.of(3, labels().size(), (axis, parcel) -> xyz.get(axis).get(parcel, 0)).data());
  }

  private SubjectAgreement.Electrodes electrodes(
      ComparedView view,
      List<List<Quantity>> positions,
      List<EpochTable> epochs,
      List<Long> shared) {
    List<Points> points = both(side -> positions(positions.get(side), view.in(side)));
    double[] distances = new double[labels().size()];
    Arrays.setAll(distances, i -> points.get(0).get(i).distance(points.get(1).get(i)));
    return SubjectAgreement.Electrodes.of(
        distances,
        hasSeries(view) && !shared.isEmpty() ? seriesMoments(view, epochs, shared) : List.of());
  }

  /** For each parcel, epoch by epoch. */
  private List<List<Comoments>> seriesMoments(
      ComparedView view, List<EpochTable> epochs, List<Long> shared) {
    List<Location> files = both(side -> series(side, view).orElseThrow());
    List<List<Long>> onsets = epochs.stream().map(EpochTable::onsets).toList();
    int[] places = labels().stream().mapToInt(sides.get(1).labels()::indexOf).toArray();
    List<List<Comoments>> moments =
        Stream.<List<Comoments>>generate(ArrayList::new).limit(places.length).toList();
    try (Bytes first = files.get(0).open();
        Bytes second = files.get(1).open()) {
      List<NpyFile> series = List.of(NpyFile.open(first), NpyFile.open(second));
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
        Matrix a = series.get(0).matrix(Collections.binarySearch(onsets.get(0), onset)).toDoubles();
        Matrix b = series.get(1).matrix(Collections.binarySearch(onsets.get(1), onset)).toDoubles();
        for (int parcel = 0; parcel < places.length; parcel++) {
          moments.get(parcel).add(Comoments.of(a.column(parcel), b.column(places[parcel])));
        }
      }
    }
    return moments;
  }

  private static <T> List<T> both(IntFunction<T> ofSide) {
    return List.of(ofSide.apply(0), ofSide.apply(1));
  }
}
