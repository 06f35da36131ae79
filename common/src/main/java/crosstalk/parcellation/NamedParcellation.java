package crosstalk.parcellation;

import java.util.List;
import java.util.Optional;

/**
 * An atlas, or parcels that an algorithm fitted to a cohort, with their score on that cohort.
 *
 * @param name safe as that of a folder, and unlike the others of its run
 * @param algorithm empty for an atlas that is taken as it is
 * @param start the name of the atlas that split and merge started from
 * @param parcellation the parcels with the cohort's rvCTFs, in the order of {@code atlas}
 * @param curve the counts that {@code whole} tried, if it chose one
 */
public record NamedParcellation(
    String name,
    Optional<Algorithm> algorithm,
    Optional<String> start,
    Parcellation parcellation,
    Atlas atlas,
    List<CountTrial> curve,
    ParcellationScore score) {
  /** Whether an algorithm fitted it to the cohort. */
  public boolean isAdaptive() {
    return algorithm.isPresent();
  }

  public boolean isMadeBy(Algorithm maker) {
    return algorithm.equals(Optional.of(maker));
  }

  public List<Parcel> parcels() {
    return atlas.parcels();
  }

  public List<String> labels() {
    return parcels().stream().map(Parcel::label).toList();
  }

  public int size() {
    return parcels().size();
  }

  /** In the root-sum-of-squares form, by which parcellations are ranked. */
  public double distinguishability() {
    return score.rss().distinguishability();
  }
}
