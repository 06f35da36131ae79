package crosstalk.recording.cleaning;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.recording.cleaning.EyeFields.Direction;
import crosstalk.recording.cleaning.Movement.Event;
import crosstalk.recording.cleaning.MovementSearch.Fit;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One sensor type of a session, in which the eyes' time courses and patterns are looked for. */
final class EyeSignals {
  /** The search takes the signals' strongest components, at most so many. */
  private static final int MOST_COMPONENTS = 64;

  /** The correlation with an EOG channel that confirms a time course. */
  private static final double FOLLOWS = 0.7;

  /** A further pattern of blinks needs this power over the rest in its direction. */
  private static final double FURTHER_POWER = 1;

  private static final int MOST_FURTHER = 2;
  private static final int SENSORS_FOR_EACH_FURTHER = 16;

  /** Hertz below which a gaze drifts. */
  private static final double SLOW = 3;

  /** Its power below that, over its power above: at least this, and so many times a sensor's. */
  private static final double SLOW_POWER = 2.5;

  private static final double SLOWER_THAN_USUAL = 3;

  /**
   * Movements that were found here.
   *
   * @param eog the channel that follows them best, if one does
   * @param ocular whether they are like the eyes' in place, size and time course
   */
  record Detection(Fit fit, Optional<String> eog, boolean ocular) {}

  /** A gaze that drifts, with its power over the faster signal in its direction. */
  record Drift(Matrix timeCourse, Optional<String> eog, double power) {}

  private final SensorType type;
  private final ConcatenatedSignals pooled;
  private final Thresholds thresholds;
  private final EyeFields fields;
  private final Map<String, Matrix> eog;
  private final Matrix recorded;
  private final Matrix basis;
  private final Matrix components;
  private final Map<Movement, MovementSearch> searches = new EnumMap<>(Movement.class);

  /** Takes each EOG channel's signal by its name. */
  EyeSignals(
      GoodChannels good,
      SensorType type,
      ConcatenatedSignals pooled,
      Map<String, Matrix> eog,
      Thresholds thresholds) {
    this.type = type;
    this.pooled = pooled;
    this.eog = eog;
    this.thresholds = thresholds;
    fields = new EyeFields(good.roles(), good.rows(type), type);
    recorded = pooled.rows(good.rows(type));
    Matrix used = asUsed(recorded);
    int count = Math.min(MOST_COMPONENTS, used.rows() - (type == SensorType.EEG ? 1 : 0));
    basis = Eigen.largest(Traces.covariance(used, pooled.unusable()), count).vectors();
    components = basis.transposeTimes(used);
  }

  SensorType type() {
    return type;
  }

  /** Electrodes less their mean, as the inverse has them. */
  Matrix asUsed(Matrix columns) {
    return Traces.asUsed(columns, type);
  }

  Matrix recorded() {
    return recorded;
  }

  /** The strongest of what is found from each guess, the ocular before the others. */
  Optional<Detection> find(Movement movement, Direction direction, BitSet taken) {
    MovementSearch search = search(movement);
    return guesses(direction, search).stream()
        .flatMap(guess -> search.from(guess, taken))
        .map(fit -> judged(fit, movement, direction))
        .filter(found -> found.ocular || fields.isLargestInFront(basis.times(found.fit.pattern())))
        .max(Comparator.comparing(Detection::ocular).thenComparing(found -> found.fit.power()));
  }

  /** The power of known movements over the rest of the signal in their direction. */
  double power(Movement movement, List<Event> events) {
    return search(movement).fit(events).power();
  }

  /** The pattern of known movements. It keeps the recording's reference. */
  Matrix pattern(Movement movement, List<Event> events) {
    Matrix sizes = Matrix.zeros(1, recorded.columns());
    events.forEach(event -> sizes.set(0, event.time(), event.size()));
    // Enhancing is its own transpose, but for the sign.
    return pattern(movement.enhanced(sizes));
  }

  /** The pattern that goes with a time course. */
  Matrix pattern(Matrix timeCourse) {
    return recorded.timesTranspose(timeCourse);
  }

  /**
   * Lids and eyeballs do not move as one, nor both eyes alike. These are the frontal patterns that
   * are still far stronger during the blinks than between them, once a known one is projected out.
   */
  List<Matrix> furtherPatterns(List<Event> blinks, Matrix known) {
    BitSet during = Movement.BLINK.during(blinks);
    BitSet between = new BitSet();
    between.set(0, recorded.columns());
    between.andNot(during);
    Matrix own = basis.transposeTimes(asUsed(known));
    Matrix unit = Traces.unit(own);
    Matrix rest = Matrix.identity(unit.rows()).minus(unit.rowGram());
    Matrix left = rest.times(Movement.BLINK.enhanced(components));
    double[] weights = Traces.weights(left, pooled.unusable());
    Eigen quiet = Eigen.of(Traces.covariance(left, weights, during));
    double loading = 0.01 * Arrays.stream(quiet.values()).average().orElseThrow();
    Matrix whitener = quiet.apply(value -> 1 / Math.sqrt(value + loading));
    double[] even = Arrays.stream(weights).map(Math::signum).toArray();
    Eigen excess = Eigen.of(whitener.times(Traces.covariance(left, even, between)).times(whitener));
    double share = during.cardinality() / (double) recorded.columns();
    List<Matrix> patterns = new ArrayList<>();
    int most = Math.min(MOST_FURTHER, recorded.rows() / SENSORS_FOR_EACH_FURTHER);
    for (int k = 0; k < most && (excess.values()[k] - 1) * share >= FURTHER_POWER; k++) {
      Matrix filter = whitener.times(excess.vectors().columnRange(k, k + 1));
      Matrix timeCourse =
          filter.transposeTimes(left).scaleColumns(t -> between.get(t) ? 0 : even[t]);
      Matrix pattern = pattern(Movement.BLINK.enhanced(timeCourse));
      pattern.add(-unit.dot(0, basis.transposeTimes(pattern), 0) / Traces.length(own), known);
      if (fields.isLargestInFront(pattern)) {
        patterns.add(pattern);
      }
    }
    return patterns;
  }

  /**
   * A gaze that wanders from side to side without jumps, as in pursuit or drowsiness: the source
   * with the most slow power for its faster power, if it has the eyes' pattern.
   */
  Optional<Drift> drift(BitSet taken) {
    BitSet out = pooled.unusable();
    out.or(taken);
    Matrix slow = components.columnRange(0, components.columns());
    new Biquad(Biquad.Pass.LOW, SLOW / ConcatenatedSignals.RATE, Biquad.FLATTEST).bothWays(slow);
    Matrix fast = components.minus(slow);
    double[] weights = Traces.weights(fast, out);
    Matrix below = Traces.covariance(slow, weights, out);
    Matrix above = Traces.covariance(fast, weights, out);
    Matrix inverse = Traces.inverse(above, 0.003);
    Matrix sensorsBelow = basis.times(below).timesTranspose(basis);
    Matrix sensorsAbove = basis.times(above).timesTranspose(basis);
    double usual =
        Robust.median(basis.rows(), i -> sensorsBelow.get(i, i) / sensorsAbove.get(i, i));
    List<Drift> found = new ArrayList<>();
    for (Matrix guess : guesses(Direction.SIDEWAYS, search(Movement.BLINK))) {
      Matrix filter = Traces.inverse(below, 0.1).times(guess);
      for (int round = 0; round < 3; round++) {
        filter = inverse.times(below.times(filter));
      }
      Matrix along = below.times(filter);
      double variance = filter.dot(0, along, 0);
      double power = variance / filter.dot(0, above.times(filter), 0);
      Matrix timeCourse = filter.transposeTimes(slow).scaleColumns(t -> weights[t] * weights[t]);
      Optional<String> follower = follower(Movement.BLINK, timeCourse.data(), out);
      Matrix pattern = basis.times(along);
      if (power >= Math.max(SLOW_POWER, SLOWER_THAN_USUAL * usual)
          && fields.isSideways(pattern, follower.isPresent(), likeness())
          && fields.reaches(pattern, 3 / Math.sqrt(variance), leastVolts())) {
        found.add(new Drift(timeCourse, follower, power));
      }
    }
    return found.stream().max(Comparator.comparingDouble(Drift::power));
  }

  private MovementSearch search(Movement movement) {
    return searches.computeIfAbsent(
        movement,
        key -> new MovementSearch(key, components, pooled, thresholds.get(Threshold.EVENT_Z)));
  }

  private List<Matrix> guesses(Direction direction, MovementSearch search) {
    List<Matrix> all = new ArrayList<>();
    fields
        .guesses(direction, basis.times(search.covariance()).timesTranspose(basis))
        .forEach(guess -> all.add(basis.transposeTimes(guess)));
    eog.values().forEach(signal -> all.add(search.following(signal)));
    all.removeIf(guess -> !(Traces.length(guess) > 0));
    return all;
  }

  private Detection judged(Fit fit, Movement movement, Direction direction) {
    Matrix pattern = basis.times(fit.pattern());
    Optional<String> follower = follower(movement, fit.trace(), pooled.unusable());
    double size = Robust.median(fit.events(), event -> Math.abs(event.size()));
    boolean ocular =
        !movement.areWaves(fit.events(), fit.trace())
            && fields.explain(pattern, direction, follower.isPresent(), likeness())
            && fields.reaches(pattern, size, leastVolts());
    return new Detection(fit, follower, ocular);
  }

  private Optional<String> follower(Movement movement, double[] trace, BitSet out) {
    Optional<String> best = Optional.empty();
    double highest = FOLLOWS;
    for (Map.Entry<String, Matrix> channel : eog.entrySet()) {
      double value = Traces.correlation(trace, movement.enhanced(channel.getValue()).data(), out);
      if (value > highest) {
        best = Optional.of(channel.getKey());
        highest = value;
      }
    }
    return best;
  }

  private double likeness() {
    return thresholds.get(Threshold.BLINK_LIKENESS);
  }

  private double leastVolts() {
    return 1e-6 * thresholds.get(Threshold.BLINK_MICROVOLTS);
  }
}
