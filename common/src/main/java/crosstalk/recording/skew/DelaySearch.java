package crosstalk.recording.skew;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Fits delays to one recording: in the best reading order, and one for each channel. */
final class DelaySearch {
  private static final int MOST_ROUNDS = 8;

  /** In seconds: the most that a channel moves in a round, lest the phase wrap. */
  private static final double LONGEST_STEP = 0.004;

  /** Patterns with less than this share of the mean power were removed, as by ICA or MaxFilter. */
  private static final double EMPTY = 1e-3;

  private final SkewSurvey blank;
  private final PhaseExcerpt excerpt;
  private final int size;

  /** The patterns that say nothing of delays: the electrodes' reference, and what was removed. */
  private final List<double[]> ignored = new ArrayList<>();

  private final boolean averageReference;

  DelaySearch(SkewSurvey blank, PhaseExcerpt excerpt) {
    this.blank = blank;
    this.excerpt = excerpt;
    size = excerpt.live().length;
    Matrix covariance = Matrix.zeros(size, size);
    for (PhaseExcerpt.Coefficients band : excerpt.bands()) {
      covariance.add(1, band.real().rowGram());
      covariance.add(1, band.imaginary().rowGram());
    }
    double mean = covariance.trace() / size;
    Matrix sum = onElectrodes(i -> 1 / excerpt.scales()[i]);
    averageReference = hasElectrodes() && sum.dot(0, covariance.times(sum), 0) < EMPTY * mean;
    Matrix reference = onElectrodes(i -> excerpt.scales()[i]);
    ignored.add(reference.data());
    covariance.add(covariance.trace(), reference.rowGram());
    Eigen eigen = Eigen.of(covariance);
    IntStream.range(0, size)
        .filter(k -> eigen.values()[k] < EMPTY * mean)
        .forEach(k -> ignored.add(eigen.vectors().column(k)));
  }

  SkewSurvey survey() {
    if (size - ignored.size() < PhaseExcerpt.FEWEST_CHANNELS - 1) {
      return blank;
    }
    Alignment none = align(Matrix.zeros(size, 1), Optional.empty());
    return fit(none, climb(none, averageReference), true);
  }

  /** If a delay for each channel then does far better, the start was poor, and it may try again. */
  private SkewSurvey fit(Alignment none, Alignment rough, boolean again) {
    DelayLikelihood first = bySensor(rough);
    ReadingOrder order = blank.bestOrder(first);
    double typical = DelayFit.size(order.slots());
    double reach =
        Math.abs(first.multiple(order.slots())) + 3 / Math.sqrt(first.weight(order.slots()));
    if (!Double.isFinite(reach)
        || (reach * typical < 2 * DelayFit.NEGLIGIBLE
            && none.lag() - rough.lag() < size + none.lag() / 10)) {
      return blank;
    }
    Matrix slots = Matrix.of(size, 1, (i, j) -> order.slots()[excerpt.live()[i]]);
    Alignment unreferenced = refine(slots, first.multiple(order.slots()));
    Alignment ordered = align(unreferenced.delays(), Optional.empty());
    boolean rereferenced = leavesReference(ordered, unreferenced);
    Alignment best = rereferenced ? unreferenced : ordered;
    Alignment free = climb(best, rereferenced);
    if (again && best.lag() - free.lag() > free.lag() + 2 * size) {
      return fit(none, free, false);
    }

    double[] weights = perBand(b -> best.likelihood(b).weight(slots.data()));
    double[] steps = perBand(b -> best.likelihood(b).multiple(slots.data()));
    double weight = Arrays.stream(weights).sum();
    double step = Arrays.stream(perBand(b -> weights[b] * steps[b])).sum() / weight;
    double scatter =
        Arrays.stream(perBand(b -> weights[b] * Math.pow(steps[b] - step, 2))).sum()
            / (PhaseExcerpt.BANDS - 1);
    if (!Double.isFinite(scatter) || step == 0) {
      return blank;
    }
    DelayFit inOrder =
        new DelayFit(
            order.delays(step),
            Math.sqrt(Math.max(1, scatter) / weight) * typical,
            none.lag() - ordered.lag() - 1,
            ordered.broadGains(none),
            ordered.lag(),
            perBand(b -> steps[b] / step),
            perBand(b -> weights[b] * step * step),
            rereferenced);
    return blank.with(
        inOrder,
        byChannel(best, free, rereferenced),
        bySensor(free),
        averageReference,
        upperGains(free.delays()));
  }

  /** The lagged coupling that delays remove from each upper band, without that of a line. */
  private double[] upperGains(Matrix delays) {
    Matrix patterns = Matrix.ofColumns(size, ignored);
    double[] gains = new double[PhaseExcerpt.UPPER_BANDS];
    for (int b = 0; b < excerpt.upper().size(); b++) {
      PhaseExcerpt.Coefficients band = excerpt.upper().get(b);
      gains[b] =
          new AlignedBand(band, new double[size], patterns).lag().rest()
              - new AlignedBand(band, delays.data(), patterns).lag().rest();
    }
    return gains;
  }

  private DelayFit byChannel(Alignment start, Alignment free, boolean rereferenced) {
    Matrix delays = free.delays();
    double[] added = delays.minus(start.delays()).data();
    double[] all = Finite.missing(blank.labels().size());
    IntStream.range(0, size).forEach(i -> all[excerpt.live()[i]] = delays.get(i, 0));
    double gain = start.lag() - free.lag() - size;
    double left = free.lag() + size;
    Matrix apart = free.change(b -> b % 2 == 0).top().minus(free.change(b -> b % 2 == 1).top());
    return new DelayFit(
        all,
        DelayFit.size(apart.data()) / 2,
        gain,
        free.broadGains(start),
        left,
        perBand(band -> 1 + free.change(b -> b == band).multiple(added)),
        perBand(band -> free.change(b -> b == band).weight(added)),
        rereferenced || (gain > left && leavesReference(free, align(delays, Optional.of(delays)))));
  }

  /**
   * A new reference shows by the electrodes' sum, or by holding much of the lag, in most bands.
   * Less is enough if a channel is silent, as the reference itself would be.
   */
  private boolean leavesReference(Alignment with, Alignment without) {
    double share = size < blank.labels().size() ? 0.25 : 0.5;
    double chance = Math.sqrt(2.0 * size);
    long bands =
        IntStream.range(0, PhaseExcerpt.BANDS)
            .filter(b -> with.lag(b) - without.lag(b) > chance)
            .count();
    return averageReference
        || (hasElectrodes()
            && 2 * bands > PhaseExcerpt.BANDS
            && with.lag() - without.lag() > 8 * chance + share * Math.max(0, without.lag()));
  }

  /** Moves each channel's delay, by Fisher's scoring, while that gains more than chance would. */
  private Alignment climb(Alignment start, boolean rereferenced) {
    Alignment at = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      DelayLikelihood change = at.change(band -> true);
      Matrix step = change.top();
      if (step.dot(0, change.pull(), 0) < (round == 0 ? 1.5 : 0.5) * size) {
        break;
      }
      Matrix next =
          Matrix.of(
              size, 1, (i, j) -> Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step.get(i, 0))));
      next.add(1, at.delays());
      at = align(next, rereferenced ? Optional.of(next) : Optional.empty());
    }
    return at;
  }

  /**
   * Finds the time between slots by secants, without the pattern that a new reference would leave.
   * With many channels the information is overstated, and scoring alone would creep.
   */
  private Alignment refine(Matrix slots, double first) {
    double step = first;
    double change = 0;
    double earlier = 0;
    for (int round = 0; ; round++) {
      double tried = step;
      Alignment at = align(slots.scaleColumns(j -> tried), Optional.of(slots));
      DelayLikelihood here = at.change(band -> true);
      double score = slots.dot(0, here.pull(), 0);
      double information = here.weight(slots.data());
      if (round == MOST_ROUNDS || !(score * score > 0.25 * information)) {
        return at;
      }
      double slope = round == 0 ? information : (earlier - score) / change;
      change = score / Math.max(information / 4, slope);
      earlier = score;
      step += change;
    }
  }

  /** Given a pattern of delays, it also ignores what a new reference leaves, to second order. */
  private Alignment align(Matrix delays, Optional<Matrix> pattern) {
    List<double[]> patterns = new ArrayList<>(ignored);
    for (int power : pattern.isPresent() ? List.of(1, 2) : List.<Integer>of()) {
      patterns.add(
          onElectrodes(i -> excerpt.scales()[i] * Math.pow(pattern.get().get(i, 0), power)).data());
    }
    return new Alignment(excerpt, delays, Matrix.ofColumns(size, patterns));
  }

  /** Over all bands, and with rows of zeros for the sensors that hold no signal. */
  private DelayLikelihood bySensor(Alignment alignment) {
    DelayLikelihood own =
        IntStream.range(0, PhaseExcerpt.BANDS)
            .mapToObj(alignment::likelihood)
            .reduce(DelayLikelihood::plus)
            .orElseThrow();
    Matrix spread =
        Matrix.of(blank.labels().size(), size, (i, j) -> excerpt.live()[j] == i ? 1 : 0);
    return new DelayLikelihood(
        spread.times(own.information()).timesTranspose(spread), spread.times(own.pull()));
  }

  private boolean hasElectrodes() {
    return IntStream.range(0, size).anyMatch(this::isElectrode);
  }

  private boolean isElectrode(int row) {
    return blank.kinds()[excerpt.live()[row]] == Channel.EEG;
  }

  /** A column of length one that is zero for MEG, or one of zeros. */
  private Matrix onElectrodes(IntToDoubleFunction entry) {
    Matrix column = Matrix.of(size, 1, (i, j) -> isElectrode(i) ? entry.applyAsDouble(i) : 0);
    double norm = Math.sqrt(column.dot(0, column, 0));
    return column.scaleColumns(j -> norm > 0 ? 1 / norm : 0);
  }

  private static double[] perBand(IntToDoubleFunction value) {
    return IntStream.range(0, PhaseExcerpt.BANDS).mapToDouble(value).toArray();
  }
}
