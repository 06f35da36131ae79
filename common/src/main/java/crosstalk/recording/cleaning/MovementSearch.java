package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.cleaning.Movement.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds one kind of movement in one type's signals. Their mean gives a pattern. The spatial filter
 * that passes that pattern, and least of what lies between the movements, shows them better than
 * any channel does. Each improves the other in turn.
 */
final class MovementSearch {
  private static final int ROUNDS = 4;

  /** A guessed pattern is wrong in detail, so its filter is strongly regularised. */
  private static final double GUESS_LOADING = 0.1;

  private static final double LOADING = 0.003;

  /** A movement has this cosine with the pattern, or differs from it by so many usual samples. */
  private static final double ALIKE = 0.6;

  private static final double USUAL_MISS = 2;

  /** The brain's signal under a filter is taken to be at most this much slower than most. */
  private static final double SLOWER_THAN_USUAL = 1.5;

  /**
   * Movements and what they have in common.
   *
   * @param trace the filter's output for the enhanced signals
   * @param sure how many stand out under a filter that was made without them
   * @param power theirs over that of the rest of the trace, in the recording where it is largest
   */
  record Fit(
      List<Event> events, Matrix pattern, Matrix filter, double[] trace, int sure, double power) {}

  private final Movement movement;
  private final Matrix signals;
  private final Matrix enhanced;
  private final ConcatenatedSignals pooled;
  private final BitSet unusable;
  private final double[] weights;
  private final double height;

  /** The usual size of an enhanced signal over that of its quick changes. */
  private final double overQuick;

  /** The height is in robust standard deviations. */
  MovementSearch(Movement movement, Matrix signals, ConcatenatedSignals pooled, double height) {
    this.movement = movement;
    this.signals = signals;
    this.pooled = pooled;
    this.height = height;
    unusable = pooled.unusable();
    enhanced = movement.enhanced(signals);
    weights = Traces.weights(enhanced, unusable);
    overQuick = Robust.median(Math.min(16, signals.rows()), this::overQuick);
  }

  Matrix covariance() {
    return Traces.covariance(enhanced, weights, unusable);
  }

  /** The pattern that goes with another signal, such as an EOG channel's. */
  Matrix following(Matrix signal) {
    return enhanced.timesTranspose(
        movement.enhanced(signal).scaleColumns(t -> weights[t] * weights[t]));
  }

  /**
   * Starts from a pattern, and passes over some samples. A filter that suppresses all else shows
   * faint movements, but cancels strong ones that differ from the guess, so a plain one is tried
   * too.
   */
  Stream<Fit> from(Matrix guess, BitSet taken) {
    return Stream.of(Traces.inverse(covariance(), GUESS_LOADING), Matrix.identity(guess.rows()))
        .flatMap(inverse -> from(guess, filter(inverse, guess), taken).stream());
  }

  private Optional<Fit> from(Matrix guess, Matrix first, BitSet taken) {
    BitSet out = pooled.unusable();
    out.or(taken);
    int[] usable = IntStream.range(0, weights.length).filter(t -> weights[t] > 0).toArray();
    double usual = Robust.median(usable, t -> enhanced.dot(t, enhanced, t));
    Matrix pattern = guess;
    Matrix filter = first;
    Optional<Fit> fit = Optional.empty();
    for (int round = 0; round < ROUNDS; round++) {
      double[] trace = filter.transposeTimes(enhanced).data();
      double least = (round == 0 ? 0.75 : 1) * height * noise(filter, trace);
      List<Event> events = new ArrayList<>();
      for (Event event : movement.find(filter.transposeTimes(signals), trace, least, out)) {
        double whole = enhanced.dot(event.time(), enhanced, event.time());
        double along = enhanced.dot(event.time(), pattern, 0) / Traces.length(pattern);
        if (along * Math.signum(event.size()) > ALIKE * Math.sqrt(whole)
            || (round > 0 && whole - along * along < USUAL_MISS * USUAL_MISS * usual)) {
          events.add(event);
        }
      }
      if (events.isEmpty()) {
        return Optional.empty();
      }
      fit = Optional.of(fit(events));
      pattern = fit.get().pattern;
      filter = fit.get().filter;
    }
    return fit;
  }

  /** For movements that are known, perhaps from other sensors. */
  Fit fit(List<Event> events) {
    Matrix peaks =
        Matrix.of(enhanced.rows(), events.size(), (i, e) -> enhanced.get(i, events.get(e).time()));
    Matrix sizes = Matrix.of(events.size(), 1, (e, j) -> events.get(e).size());
    Matrix sum = peaks.times(sizes);
    Matrix pattern = sum.scaleColumns(j -> 1 / sizes.dot(0, sizes, 0));
    Matrix inverse =
        Traces.inverse(Traces.covariance(enhanced, weights, movement.during(events)), LOADING);
    Matrix filter = filter(inverse, pattern);
    double[] trace = filter.transposeTimes(enhanced).data();
    double noise = noise(filter, trace);
    double unit = noise * Math.sqrt(pattern.dot(0, inverse.times(pattern), 0));
    // With many sensors, a filter that is fitted to a few chance peaks makes them all stand out.
    Matrix others =
        Matrix.of(peaks.rows(), events.size(), (i, e) -> sum.get(i, 0))
            .minus(peaks.scaleColumns(e -> sizes.get(e, 0)));
    Matrix filters = inverse.times(others);
    double[] scores = new double[events.size()];
    for (int e = 0; e < scores.length; e++) {
      scores[e] =
          scores.length == 1
              ? Math.abs(trace[events.get(e).time()]) / noise
              : Math.signum(sizes.get(e, 0))
                  * filters.dot(e, peaks, e)
                  / (unit * Math.sqrt(filters.dot(e, others, e)));
    }
    int sure = (int) Arrays.stream(scores).filter(score -> score > height).count();
    double power =
        pooled.recordings().stream()
            .mapToDouble(recording -> power(events, scores, recording))
            .filter(Double::isFinite)
            .reduce(0, Math::max);
    return new Fit(events, pattern, filter, trace, sure, power);
  }

  /**
   * The deviation of a filter's trace between the movements. Where they leave no time between them,
   * it follows from the quick changes.
   */
  private double noise(Matrix filter, double[] trace) {
    double quick = Traces.deviation(Traces.quick(filter.transposeTimes(signals)).data(), unusable);
    return Math.min(Traces.deviation(trace, unusable), SLOWER_THAN_USUAL * overQuick * quick);
  }

  private double overQuick(int row) {
    return Traces.deviation(enhanced.rowRange(row, row + 1).data(), unusable)
        / Traces.deviation(Traces.quick(signals.rowRange(row, row + 1)).data(), unusable);
  }

  private double power(List<Event> events, double[] scores, Span recording) {
    double sum = 0;
    for (int e = 0; e < scores.length; e++) {
      if (events.get(e).time() >= recording.from() && events.get(e).time() < recording.to()) {
        sum += scores[e] * Math.abs(scores[e]) - 1;
      }
    }
    return sum * movement.lasts() / recording.length();
  }

  private static Matrix filter(Matrix inverse, Matrix pattern) {
    Matrix filter = inverse.times(pattern);
    return filter.scaleColumns(j -> 1 / filter.dot(0, pattern, 0));
  }
}
