package crosstalk.group;

import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A gain, a tilt or a shift of the peak for which there is evidence, and which would move the power
 * of several bands at once.
 *
 * @param lead the family that reports it: the cortex's mean, unless it lies in a part of the cortex
 * @param other the other of those two
 * @param parcels those in which it may explain something
 * @param size the mean effect over them
 */
record BroadChange(
    Kind kind, int sign, TestedFamily lead, TestedFamily other, int[] parcels, double size) {
  /** A change is widespread if three quarters of the parcels have this share of its mean. */
  private static final double WIDESPREAD = 1.0 / 3;

  /** What changes. */
  enum Kind {
    GAIN(Trait.MEASURES_SCALE, 1),
    /** The ends of the usual range lie 1.5 natural logarithms from its middle. */
    TILT(Trait.MEASURES_TILT, 1.5),
    /** On the flanks of a usual alpha peak, the logarithm of power changes by 0.5 in a hertz. */
    SHIFT(Trait.MEASURES_PEAK_FREQUENCY, 0.5);

    private final Trait trait;
    private final double reach;

    Kind(Trait trait, double reach) {
      this.trait = trait;
      this.reach = reach;
    }

    boolean isMeasuredBy(Family family) {
      return family.has(trait);
    }
  }

  /**
   * Those that pass over the run in a parcel, or whose mean over the cortex is significant when the
   * three kinds are corrected for. The latter is less than a finding needs, so that a change which
   * just misses is not reported as its effects on the bands.
   */
  static List<BroadChange> candidates(GroupAnalysis analysis) {
    List<BroadChange> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      Optional<TestedFamily> cortex = family(analysis, kind, Element.CORTEX);
      Optional<TestedFamily> parcels = family(analysis, kind, Element.PARCEL);
      if (cortex.isPresent() && parcels.isPresent()) {
        for (int sign : new int[] {1, -1}) {
          candidate(analysis, kind, sign, cortex.get(), parcels.get()).ifPresent(all::add);
        }
      }
    }
    return all;
  }

  /** By how much it moves the logarithm of power where it moves it most. */
  double reach() {
    return kind.reach * Math.abs(size);
  }

  /** The far end of its size's 95% interval. */
  double largestSize() {
    Estimate mean = lead.meanEffect(isOverCortex() ? new int[] {0} : parcels).estimate();
    return Math.max(Math.abs(mean.low()), Math.abs(mean.high()));
  }

  boolean isOverCortex() {
    return lead.family().isPer(Element.CORTEX);
  }

  boolean covers(int parcel) {
    return Arrays.binarySearch(parcels, parcel) >= 0;
  }

  boolean liesMostlyIn(BroadChange another) {
    return 2 * Arrays.stream(parcels).filter(another::covers).count() >= parcels.length;
  }

  private static Optional<BroadChange> candidate(
      GroupAnalysis analysis, Kind kind, int sign, TestedFamily cortex, TestedFamily parcels) {
    Test mean = cortex.tests().get(0);
    boolean inMean = mean.sign() == sign && analysis.isSignificant(Kind.values().length * mean.p());
    boolean inParcel =
        parcels.tests().stream()
            .anyMatch(one -> one.sign() == sign && analysis.isSignificant(one.pRun()));
    if (!inMean && !inParcel) {
      return Optional.empty();
    }
    double[] effects =
        parcels.tests().stream().mapToDouble(one -> sign * one.estimate().effect()).toArray();
    boolean widespread =
        inMean && Percentile.of(effects, 25) >= WIDESPREAD * sign * mean.estimate().effect();
    boolean whole = widespread || !inParcel;
    int[] covered =
        IntStream.range(0, effects.length)
            .filter(j -> effects[j] > 0)
            .filter(j -> whole || analysis.isSignificant(parcels.tests().get(j).p()))
            .toArray();
    double size = sign * Arrays.stream(covered).mapToDouble(j -> effects[j]).average().orElse(0);
    return Optional.of(
        new BroadChange(
            kind, sign, whole ? cortex : parcels, whole ? parcels : cortex, covered, size));
  }

  private static Optional<TestedFamily> family(GroupAnalysis analysis, Kind kind, Element element) {
    return analysis.families().stream()
        .filter(one -> kind.isMeasuredBy(one.family()) && one.family().isPer(element))
        .findFirst();
  }
}
