package crosstalk.parcellation;

import crosstalk.linalg.Matrix;
import java.util.List;
import java.util.Optional;

/** A parcellation with its two forms of RRmat, and their indices. */
public record ScoredParcellation(
    NamedParcellation named, RrMatrix plain, RrMatrix rss, ParcellationScore score) {
  public static ScoredParcellation of(NamedParcellation named, double rankTolerance) {
    List<ParcelMap> maps = named.parcellation().maps();
    return new ScoredParcellation(
        named,
        RrMatrix.of(maps, RrMatrix.Total.SUM),
        RrMatrix.of(maps, RrMatrix.Total.RSS),
        ParcellationScore.of(named.parcellation(), rankTolerance));
  }

  public String name() {
    return named.name();
  }

  /** Whether an algorithm fitted it to the cohort. */
  public boolean isAdaptive() {
    return named.algorithm().isPresent();
  }

  public boolean isMadeBy(Algorithm algorithm) {
    return named.algorithm().equals(Optional.of(algorithm));
  }

  public List<Parcel> parcels() {
    return named.parcels();
  }

  public List<ParcelMap> maps() {
    return named.parcellation().maps();
  }

  public List<String> labels() {
    return parcels().stream().map(Parcel::label).toList();
  }

  public int size() {
    return parcels().size();
  }

  public Matrix matrix(RrMatrix.Total total) {
    return (total == RrMatrix.Total.RSS ? rss : plain).values();
  }

  /** In the root-sum-of-squares form, by which parcellations are ranked. */
  public double distinguishability() {
    return score.rss().distinguishability();
  }
}
