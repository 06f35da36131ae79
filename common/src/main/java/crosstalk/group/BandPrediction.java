package crosstalk.group;

import crosstalk.group.BroadChange.Kind;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Trait;
import crosstalk.signal.Band;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What some broad changes would do to each band's power, and whether a band differs beyond that.
 * The prediction is subtracted, not fitted as a covariate: a covariate that differs between the
 * levels would take true changes with it.
 */
final class BandPrediction {
  /** Real changes are no straight lines, so a prediction may err by this share of their reach. */
  static final double ERROR = 1.0 / 3;

  /** A result stays, significant or not, if this share of its effect is not predicted. */
  private static final double MOST = 2.0 / 3;

  private final GroupAnalysis analysis;
  private final Function<String, Band> bands;
  private final SpectralDifference.OfParcels difference;
  private final List<BroadChange> candidates;
  private final List<BroadChange> changes;
  private final double chanceLevel;
  private final Map<Integer, SpectralDifference> ofParcels = new HashMap<>();

  /** Of the candidates, only the changes predict. */
  BandPrediction(
      GroupAnalysis analysis,
      Function<String, Band> bands,
      SpectralDifference.OfParcels difference,
      List<BroadChange> candidates,
      List<BroadChange> changes) {
    this.analysis = analysis;
    this.bands = bands;
    this.difference = difference;
    this.candidates = candidates;
    this.changes = changes;
    chanceLevel = difference.inAll().level(0);
  }

  /**
   * Whether what is not predicted of a test of power, or of net power, is larger than the
   * prediction's error, and is either significant over the run or most of the effect.
   */
  boolean leaves(TestedFamily tested, Test test) {
    int parcel = test.column();
    boolean isNet = tested.family().has(Trait.NET_OF_SCALE);
    Map<Kind, Double> parts = parts(tested, test);
    double predicted = 0;
    double reach = 0;
    for (Map.Entry<Kind, Double> part : parts.entrySet()) {
      predicted += part.getValue();
      if (!isNet || part.getKey() != Kind.GAIN) {
        double own = in(parcel, part.getKey()).orElseThrow().reach();
        reach = Math.max(reach, Math.max(own, Math.abs(part.getValue())));
      }
    }
    boolean isOnLine = parts.containsKey(Kind.TILT) || parts.containsKey(Kind.GAIN);
    // A scale that differs elsewhere, or through one band, makes net power too large here.
    boolean isInflated = isNet && !isOnLine && gainAgainst(test).isPresent();
    if (isNet && !isOnLine && !isInflated) {
      // The scales differ by chance alone, which net power is right to leave out.
      predicted += chanceLevel;
    }
    double power = sibling(tested, Family::isAbsolutePower).tests().get(parcel).estimate().effect();
    double left = test.sign() * (power - predicted);
    TestedFamily net = sibling(tested, family -> family.has(Trait.NET_OF_SCALE));
    boolean isSignificant =
        left
            >= Math.hypot(
                ERROR * reach, net.criticalT() * net.tests().get(parcel).estimate().error());
    boolean isMost = !isInflated && left > MOST * Math.abs(test.estimate().effect());
    return Double.isNaN(left) || isSignificant || (isMost && left > ERROR * reach);
  }

  /** The change that gives most of a test's effect. */
  Optional<BroadChange> cause(TestedFamily tested, Test test) {
    Map<Kind, Double> parts = parts(tested, test);
    Optional<BroadChange> largest =
        parts.entrySet().stream()
            .max(Comparator.comparingDouble(part -> test.sign() * part.getValue()))
            .flatMap(part -> in(test.column(), part.getKey()));
    return tested.family().has(Trait.NET_OF_SCALE)
        ? largest
            .filter(one -> one.kind() != Kind.GAIN)
            .or(() -> gainAgainst(test))
            .or(() -> largest)
        : largest;
  }

  boolean hasGain(int parcel) {
    return in(parcel, Kind.GAIN).isPresent();
  }

  /** What each change in a parcel does to the logarithm of a band's power. */
  private Map<Kind, Double> parts(TestedFamily tested, Test test) {
    int parcel = test.column();
    Band band = bands.apply(tested.family().band());
    SpectralDifference own = ofParcels.computeIfAbsent(parcel, difference::in);
    Map<Kind, Double> parts = new EnumMap<>(Kind.class);
    Optional<BroadChange> tilt = in(parcel, Kind.TILT);
    if (tilt.isPresent()) {
      // A band must differ beyond both lines: the parcel's own, and one with the change's slope.
      double slope =
          Stream.of(own.slope(), -tilt.get().size())
              .max(
                  Comparator.comparingDouble(
                      rise -> test.sign() * (own.level(rise) + rise * own.tilt(band))))
              .orElseThrow();
      parts.put(Kind.TILT, slope * own.tilt(band));
      parts.merge(hasGain(parcel) ? Kind.GAIN : Kind.TILT, own.level(slope), Double::sum);
    } else if (hasGain(parcel)) {
      parts.put(Kind.GAIN, own.level(0));
    }
    in(parcel, Kind.SHIFT)
        .filter(shift -> own.nearsPeak(band))
        .ifPresent(shift -> parts.put(Kind.SHIFT, shift.size() * own.shift(band)));
    return parts;
  }

  /** A difference in scale, true or not, which gives net power the sign of this test. */
  private Optional<BroadChange> gainAgainst(Test test) {
    return candidates.stream()
        .filter(one -> one.kind() == Kind.GAIN && one.sign() != test.sign())
        .findFirst();
  }

  private Optional<BroadChange> in(int parcel, Kind kind) {
    return changes.stream().filter(one -> one.kind() == kind && one.covers(parcel)).findFirst();
  }

  /** The family of the same band and signals. */
  private TestedFamily sibling(TestedFamily tested, Predicate<Family> chosen) {
    return analysis.families().stream()
        .filter(one -> chosen.test(one.family()) && one.family().at().equals(tested.family().at()))
        .findFirst()
        .orElseThrow();
  }
}
