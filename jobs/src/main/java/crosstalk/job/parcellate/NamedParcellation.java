package crosstalk.job.parcellate;

import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.Parcellation;
import java.util.List;
import java.util.Optional;

/**
 * An atlas, or parcels that an algorithm fitted to a cohort.
 *
 * @param name safe as that of a folder, and unlike the others of its run
 * @param algorithm empty for an atlas that is taken as it is
 * @param start the name of the atlas that split and merge started from
 * @param parcellation the parcels with the cohort's rvCTFs, in the order of {@code atlas}
 */
public record NamedParcellation(
    String name,
    Optional<Algorithm> algorithm,
    Optional<String> start,
    Parcellation parcellation,
    Atlas atlas) {
  public List<Parcel> parcels() {
    return atlas.parcels();
  }
}
