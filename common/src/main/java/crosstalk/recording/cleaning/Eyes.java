package crosstalk.recording.cleaning;

import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.recording.cleaning.Decision.Kind;
import crosstalk.recording.cleaning.EyeFields.Direction;
import crosstalk.recording.cleaning.EyeSignals.Detection;
import crosstalk.recording.cleaning.Movement.Event;
import crosstalk.sensors.BrainBackground;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import crosstalk.signal.Once;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides on the blinks and the eye movements of a session, and makes their projectors. */
final class Eyes {
  static final String BLINKS = "blinks";
  static final String SACCADES = "saccades";

  /** With fewer sensors of a type, no pattern can be told from the brain's. */
  private static final int FEWEST_SENSORS = 4;

  private static final int FEWEST_SAMPLES = 5 * ConcatenatedSignals.RATE;

  /** Jumps alone give no drift this much power. Such a drift shows the pattern better than they. */
  private static final double SLOWER_THAN_JUMPS = 10;

  /**
   * One way in which the eyes moved.
   *
   * @param whyKept why it is not removed, if it is not
   * @param moving the samples in which it happens
   * @param patterns for the types in which it counts
   */
  private record Source(
      String name,
      String account,
      Optional<String> whyKept,
      BitSet moving,
      Map<SensorType, List<Matrix>> patterns) {}

  private final GoodChannels good;
  private final ConcatenatedSignals pooled;
  private final Thresholds thresholds;
  private final List<Decision> overrules;
  private final List<EyeSignals> types = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();

  /** The samples that the movements found so far explain. */
  private final BitSet taken = new BitSet();

  private Eyes(
      GoodChannels good,
      ConcatenatedSignals pooled,
      List<Decision> overrules,
      Thresholds thresholds) {
    this.good = good;
    this.pooled = pooled;
    this.overrules = overrules;
    this.thresholds = thresholds;
    Map<String, Matrix> eog = new LinkedHashMap<>();
    for (int row : good.roles().eyes()) {
      eog.put(good.copy().channelName(row), pooled.rows(new int[] {row}));
    }
    int usable = pooled.length() - pooled.unusable().get(0, pooled.length()).cardinality();
    for (SensorType type : good.types()) {
      if (good.rows(type).length >= FEWEST_SENSORS && usable >= FEWEST_SAMPLES) {
        types.add(new EyeSignals(good, type, pooled, eog, thresholds));
      }
    }
  }

  /** Takes the channels of any of the pooled recordings. */
  static Decisions find(
      GoodChannels good,
      ConcatenatedSignals pooled,
      List<Decision> overrules,
      Thresholds thresholds) {
    Eyes eyes = new Eyes(good, pooled, overrules, thresholds);
    eyes.search(BLINKS, Movement.BLINK, Direction.VERTICAL);
    BitSet blinking = (BitSet) eyes.taken.clone();
    if (!eyes.searchDrift(blinking, SLOWER_THAN_JUMPS)
        && !eyes.search(SACCADES, Movement.SACCADE, Direction.SIDEWAYS)) {
      eyes.searchDrift(blinking, 0);
    }
    eyes.search(SACCADES, Movement.SACCADE, Direction.VERTICAL);
    return eyes.found();
  }

  /**
   * Searches one sensor type after another until the movement is certain, and says whether it is.
   */
  private boolean search(String name, Movement movement, Direction direction) {
    record Seen(EyeSignals in, Detection detection, Optional<String> whyKept) {}
    List<Seen> all = new ArrayList<>();
    for (EyeSignals signals : searched()) {
      if (all.stream().allMatch(seen -> seen.whyKept.isPresent())) {
        signals
            .find(movement, direction, taken)
            .ifPresent(detection -> all.add(new Seen(signals, detection, whyKept(detection))));
      }
    }
    // An uncertain movement is listed if it could matter, or if the user wants it removed.
    Optional<Seen> best =
        all.stream()
            .filter(seen -> isWorthListing(seen.detection) || overruled(name).orElse(false))
            .max(
                Comparator.comparing((Seen seen) -> seen.whyKept.isEmpty())
                    .thenComparing(seen -> seen.detection.fit().power()));
    if (best.isEmpty()) {
      return false;
    }
    Seen seen = best.get();
    List<Event> events = seen.detection.fit().events();
    Map<SensorType, List<Matrix>> patterns = new LinkedHashMap<>();
    for (EyeSignals signals : types) {
      if (signals.equals(seen.in) || signals.power(movement, events) >= leastPower()) {
        List<Matrix> own = new ArrayList<>(List.of(signals.pattern(movement, events)));
        if (movement == Movement.BLINK && seen.whyKept.isEmpty()) {
          own.addAll(signals.furtherPatterns(events, own.get(0)));
        }
        patterns.put(signals.type(), own);
      }
    }
    String account =
        Words.format(
            "%d found in %s, with %.1f times the power of the signal in their direction",
            events.size(), where(seen.in, seen.detection.eog()), seen.detection.fit().power());
    sources.add(new Source(name, account, seen.whyKept, movement.during(events), patterns));
    if (seen.whyKept.isEmpty()) {
      taken.or(movement.near(events));
    }
    return seen.whyKept.isEmpty();
  }

  private boolean searchDrift(BitSet blinking, double leastPower) {
    for (EyeSignals signals : searched()) {
      Optional<EyeSignals.Drift> drift =
          signals.drift(blinking).filter(found -> found.power() >= leastPower);
      if (drift.isPresent()) {
        Map<SensorType, List<Matrix>> patterns = new LinkedHashMap<>();
        types.forEach(
            each -> patterns.put(each.type(), List.of(each.pattern(drift.get().timeCourse()))));
        String account =
            Words.format(
                "slow movements found in %s, with %.1f times the power of the faster signal in"
                    + " their direction",
                where(signals, drift.get().eog()), drift.get().power());
        sources.add(new Source(SACCADES, account, Optional.empty(), new BitSet(), patterns));
        return true;
      }
    }
    return false;
  }

  /** Planar gradiometers tell eyes from brain least well, so the magnetometers decide for them. */
  private List<EyeSignals> searched() {
    boolean magnetometers = types.stream().anyMatch(signals -> signals.type() == SensorType.MAG);
    return types.stream().filter(one -> one.type() != SensorType.GRAD || !magnetometers).toList();
  }

  private Optional<String> whyKept(Detection detection) {
    if (!detection.ocular()) {
      return Optional.of("too unlike the eyes");
    } else if (detection.fit().sure() < thresholds.get(Threshold.MIN_BLINKS)) {
      return Optional.of("too few to be sure");
    }
    return Optional.of("too faint to be worth a projector")
        .filter(whyKept -> detection.fit().power() < leastPower());
  }

  private boolean isWorthListing(Detection detection) {
    return detection.ocular() && detection.fit().power() >= leastPower() / 2;
  }

  private double leastPower() {
    return thresholds.get(Threshold.EYE_POWER);
  }

  /** Whether the user wants an artefact removed, if they have said. */
  private Optional<Boolean> overruled(String name) {
    return overrules.stream()
        .filter(overrule -> overrule.kind() == Kind.ARTEFACT && overrule.name().equals(name))
        .map(Decision::remove)
        .findFirst();
  }

  private static String where(EyeSignals signals, Optional<String> eog) {
    return eog.orElse(
        switch (signals.type()) {
          case EEG -> "the frontal electrodes";
          case MAG -> "the frontal magnetometers";
          case GRAD -> "the frontal gradiometers";
        });
  }

  private Decisions found() {
    List<Decision> decisions = new ArrayList<>();
    Map<String, List<Source>> listed = new LinkedHashMap<>();
    List<Source> removed = new ArrayList<>();
    for (String name : List.of(BLINKS, SACCADES)) {
      List<Source> all = sources.stream().filter(source -> source.name.equals(name)).toList();
      List<Source> sure = all.stream().filter(source -> source.whyKept.isEmpty()).toList();
      List<Source> own = sure.isEmpty() ? all.stream().limit(1).toList() : sure;
      if (!own.isEmpty()) {
        String whyKept = own.get(0).whyKept.map(why -> why + ": ").orElse("");
        String account = own.stream().map(Source::account).collect(Collectors.joining("; and "));
        decisions.add(Decision.of(Kind.ARTEFACT, name, !sure.isEmpty(), whyKept + account));
        listed.put(name, own);
        removed.addAll(overruled(name).orElse(!sure.isEmpty()) ? own : List.of());
      }
    }
    List<Projection> projections = new ArrayList<>();
    for (EyeSignals signals : types) {
      Supplier<BrainBackground> shared = Once.of(() -> background(signals, removed));
      listed.forEach(
          (name, own) -> {
            Matrix patterns = patterns(signals, own);
            if (patterns.columns() > 0) {
              BrainBackground background =
                  removed.containsAll(own)
                      ? shared.get()
                      : background(signals, Stream.concat(removed.stream(), own.stream()).toList());
              projections.add(good.projection(name, signals.type(), patterns).over(background));
            }
          });
    }
    return new Decisions(decisions, projections);
  }

  private BrainBackground background(EyeSignals signals, List<Source> some) {
    Matrix patterns = Traces.unit(signals.asUsed(patterns(signals, some)));
    BitSet moving = new BitSet();
    some.forEach(source -> moving.or(source.moving));
    return Backgrounds.of(signals.asUsed(signals.recorded()), patterns, pooled.unusable(), moving);
  }

  private static Matrix patterns(EyeSignals signals, List<Source> some) {
    List<Matrix> all =
        some.stream()
            .flatMap(source -> source.patterns.getOrDefault(signals.type(), List.of()).stream())
            .filter(pattern -> Traces.length(pattern) > 0)
            .toList();
    return Matrix.ofColumns(signals.recorded().rows(), all.stream().map(Matrix::data).toList());
  }
}
