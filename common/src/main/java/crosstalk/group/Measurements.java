package crosstalk.group;

import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import crosstalk.rhythms.CohortSpectra;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What was measured in some recordings.
 *
 * @param seconds how much of each was used
 * @param crossTalk for a family's signals, the cohort's mean cosine between the cross-talk
 *     functions of each edge's parcels
 * @param spectra empty without the results of {@code activity}
 */
public record Measurements(
    List<String> parcels,
    List<Family> families,
    double[] seconds,
    Function<Family, double[]> crossTalk,
    Optional<CohortSpectra> spectra,
    Pooling pooling) {
  /** Without spectra, and with one estimate from each recording. */
  public Measurements(
      List<String> parcels,
      List<Family> families,
      double[] seconds,
      Function<Family, double[]> crossTalk) {
    this(parcels, families, seconds, crossTalk, Optional.empty(), Pooling.ofWhole(seconds));
  }

  /** The families that tell how strong each recording is, as logarithms of power. */
  public List<Family> absolutePower() {
    return families.stream().filter(Family::isAbsolutePower).toList();
  }

  /** Other families of the same recordings. */
  public Measurements with(List<Family> others) {
    return new Measurements(parcels, others, seconds, crossTalk, spectra, pooling);
  }

  /** What is measured of this kind of element, such as the power of parcels. */
  public List<String> nouns(Element element) {
    return families.stream()
        .filter(family -> family.isPer(element))
        .map(family -> family.type().noun())
        .distinct()
        .toList();
  }

  /**
   * Whether a family is among those that a run corrects over, and so can give a finding. A
   * secondary one is if it was expected, or if it is a share and all that was measured of its kind.
   */
  public boolean isPrimary(Family family) {
    return !family.has(Trait.SECONDARY)
        || family.aim().isPresent()
        || (family.type().unit().equals(Unit.SHARE) && !repeatsAnother(family));
  }

  /** Whether a family only gives another quantity again as a share, as relative power does. */
  public boolean repeatsAnother(Family family) {
    return family.type().unit().equals(Unit.SHARE)
        && families.stream()
            .map(Family::type)
            .filter(other -> other.noun().equals(family.type().noun()))
            .anyMatch(other -> !other.unit().equals(Unit.SHARE));
  }
}
