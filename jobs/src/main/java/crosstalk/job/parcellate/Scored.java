package crosstalk.job.parcellate;

import static java.util.Objects.requireNonNull;

import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.Parcellation;
import crosstalk.parcellation.RrMatrix;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A parcellation with all that is reported of it.
 *
 * @param name that of its folder
 * @param algorithm empty for an atlas that is taken as it is
 * @param start the atlas that split and merge started from
 */
record Scored(
    String name,
    Optional<Algorithm> algorithm,
    Optional<Scored> start,
    Parcellation parcellation,
    Atlas atlas,
    Map<RrMatrix.Total, RrMatrix> matrices,
    Map<RrMatrix.Total, RrMatrix.Indices> allIndices) {
  static List<Scored> all(List<NamedParcellation> parcellations, double rankTolerance) {
    Map<String, Scored> byName = new LinkedHashMap<>();
    parcellations.forEach(
        named ->
            byName.put(named.name(), of(named, named.start().map(byName::get), rankTolerance)));
    return List.copyOf(byName.values());
  }

  private static Scored of(NamedParcellation named, Optional<Scored> start, double rankTolerance) {
    Map<RrMatrix.Total, RrMatrix> matrices = new EnumMap<>(RrMatrix.Total.class);
    Map<RrMatrix.Total, RrMatrix.Indices> indices = new EnumMap<>(RrMatrix.Total.class);
    for (RrMatrix.Total total : RrMatrix.Total.values()) {
      RrMatrix matrix = RrMatrix.of(named.parcellation().maps(), total);
      matrices.put(total, matrix);
      indices.put(total, matrix.indices(rankTolerance));
    }
    return new Scored(
        named.name(),
        named.algorithm(),
        start,
        named.parcellation(),
        named.atlas(),
        matrices,
        indices);
  }

  List<Parcel> parcels() {
    return atlas.parcels();
  }

  List<String> labels() {
    return parcels().stream().map(Parcel::label).toList();
  }

  int size() {
    return parcels().size();
  }

  /** In grid vertices. */
  int coverage() {
    return parcels().stream().mapToInt(Parcel::size).sum();
  }

  Matrix matrix(RrMatrix.Total total) {
    return requireNonNull(matrices.get(total)).values();
  }

  RrMatrix.Indices indices(RrMatrix.Total total) {
    return requireNonNull(allIndices.get(total));
  }
}
