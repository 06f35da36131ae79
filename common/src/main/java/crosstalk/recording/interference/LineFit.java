package crosstalk.recording.interference;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Whittaker;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Separates one line from the brain's activity at the same frequency. Its time course is taken from
 * the mixture of channels that shows it best, over the narrowest band that holds it, and regressed
 * out of every channel. Where its pattern changes, further components stand out, and are removed
 * too. A notch would take the brain's activity in that band from all channels.
 */
final class LineFit {
  /** The narrowest and the widest half-width that is taken out, in hertz. */
  private static final double NARROWEST = 0.01;

  private static final double WIDEST = 1;

  /** The least half-width that may be tried, and its ratio to the line's own. */
  private static final double ROOM = 0.05;

  private static final double ROOM_RATIO = 3;

  /** A line of this strength, with no rhythm near it, may take as wide a band as it needs. */
  private static final double STRONG = 0.1;

  /** A wider band must explain this many times the noise, for each degree of freedom it takes. */
  private static final double PENALTY = 4;

  /** The least width, in hertz, over which the noise beside a line is measured. */
  private static final double FLANK = 0.2;

  /** How far a further component must stand out where the brain has sharp peaks, and elsewhere. */
  private static final double AMONG_RHYTHMS = 40;

  private static final double ABOVE_RHYTHMS = 6;

  /** Added to the eigenvalues of a correlation matrix. */
  private static final double LOADING = 1e-3;

  private static final int MOST_COMPONENTS = 32;
  private static final int VALUES_PER_COMPONENT = 8;

  /** A frame that is this many times rougher than usual, in power, holds an artefact. */
  private static final double ARTEFACT = 30;

  /** A Hann frame's variance in time, over twice the square of the step between frames. */
  private static final double BLUR = 0.0653;

  /** In cycles a frame. Below it, differences of the fourth order are lost in rounding. */
  private static final double FOURTH_ORDER_FROM = 0.012;

  private static final int FOURTH_ORDER_FRAMES = 16;

  /**
   * An unbroken run of frames.
   *
   * @param amplitudes a row for each frame; for each channel the cosine's column, then the sine's
   */
  record Run(Knots knots, Matrix amplitudes) {}

  private final List<Knots> runs;
  private final double rate;
  private final double widest;
  private final int frames;
  private final Map<Double, Smoother> smoothers = new HashMap<>();

  /** A smoother for each run, and the gains of all of them. */
  private record Smoother(List<Whittaker> parts, double[] gains) {}

  /** Mixtures of the channels, and how each appears in them. */
  private record Components(Matrix signals, Matrix patterns) {}

  private LineFit(List<Knots> runs, Line line, double rate) {
    boolean free = line.hertz() > Line.RHYTHMS_BELOW && line.strength() > STRONG;
    // Half of what the frames hold must be left, to show what is not the line.
    double most = Math.min(WIDEST, rate / runs.get(0).step() / 4);
    widest = free ? most : Math.min(most, Math.max(ROOM, ROOM_RATIO * line.reach()));
    this.runs = runs;
    this.rate = rate;
    frames = runs.stream().mapToInt(Knots::count).sum();
  }

  /** The line in some runs. Where it is absent the pieces have no rows. */
  static List<Waveform.Piece> pieces(List<Run> given, Line line, double rate) {
    List<Run> calm = withoutArtefacts(given);
    if (calm.isEmpty()) {
      return List.of();
    }
    LineFit fit = new LineFit(calm.stream().map(Run::knots).toList(), line, rate);
    Matrix all = Matrix.zeros(fit.frames, calm.get(0).amplitudes.columns());
    int row = 0;
    for (Run run : calm) {
      all.setRows(row, run.amplitudes);
      row += run.knots.count();
    }
    // From here on a signal is one column: its cosine's amplitudes, and under them its sine's.
    return fit.separate(
        new Matrix(2 * fit.frames, all.columns() / 2, all.data()),
        line.hertz() < Line.RHYTHMS_BELOW ? AMONG_RHYTHMS : ABOVE_RHYTHMS);
  }

  /** Smoothing would spread a jump or a pop over the seconds around it. */
  private static List<Run> withoutArtefacts(List<Run> given) {
    List<Matrix> bends = given.stream().map(run -> bends(run.amplitudes)).toList();
    int columns = given.get(0).amplitudes.columns();
    double[] scales = new double[columns];
    Arrays.setAll(scales, j -> inverse(medianSize(bends, j)));
    List<double[]> rough = bends.stream().map(bend -> rowPowers(bend, scales)).toList();
    double usual = Percentile.median(rough.stream().flatMapToDouble(Arrays::stream).toArray());
    List<Run> calm = new ArrayList<>();
    for (int r = 0; r < given.size(); r++) {
      Run run = given.get(r);
      double[] whole = rowPowers(run.amplitudes, scales);
      boolean[] spoilt = new boolean[whole.length];
      for (int k = 0; k < spoilt.length; k++) {
        spoilt[k] = rough.get(r)[k] > Math.max(ARTEFACT * usual, whole[k] / ARTEFACT);
      }
      for (Span part : Knots.runs(spoilt)) {
        calm.add(new Run(run.knots.part(part), run.amplitudes.rowRange(part.from(), part.to())));
      }
    }
    return calm;
  }

  /** The median absolute value of one column, over several matrices. */
  static double medianSize(List<Matrix> parts, int column) {
    DoubleStream values =
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.column(column)));
    return Percentile.median(values.map(Math::abs).toArray());
  }

  private List<Waveform.Piece> separate(Matrix signals, double leastRatio) {
    Components all = components(signals);
    Optional<Matrix> main = line(all.signals.columnRange(0, 1), all.signals.columns(), 0);
    if (main.isEmpty()) {
      return cut(Matrix.zeros(2 * frames, 0), Matrix.zeros(signals.columns(), 0));
    }
    // The time course, and the same a quarter of a cycle later.
    double[] timeCourse = main.get().data();
    Matrix turned =
        Matrix.of(
            2 * frames, 1, (t, k) -> t < frames ? -timeCourse[t + frames] : timeCourse[t - frames]);
    Matrix pair = Matrix.sideBySide(List.of(main.get(), turned));
    Matrix shares = signals.transposeTimes(pair).scaleColumns(k -> 1 / power(main.get()));
    Components further = components(signals.minus(pair.timesTranspose(shares)));
    int count = further.signals.columns();
    List<Matrix> timeCourses = new ArrayList<>(List.of(pair));
    List<Matrix> patterns = new ArrayList<>(List.of(shares));
    for (int k = 0; k < count; k++) {
      Optional<Matrix> more = line(further.signals.columnRange(k, k + 1), count, leastRatio);
      if (more.isEmpty()) {
        break;
      }
      timeCourses.add(more.get());
      patterns.add(further.patterns.columnRange(k, k + 1));
    }
    return cut(Matrix.sideBySide(timeCourses), Matrix.sideBySide(patterns));
  }

  /** By falling ratio of their power in the line's band to that around it. */
  private Components components(Matrix signals) {
    Matrix narrow = smooth(signals, widest);
    Matrix rest = signals.minus(narrow);
    double[] sizes = new double[signals.columns()];
    Arrays.setAll(sizes, j -> Math.sqrt(rest.dot(j, rest, j) + 1e-12 * signals.dot(j, signals, j)));
    Matrix inside = narrow.scaleColumns(j -> inverse(sizes[j])).columnGram();
    Matrix outside = rest.scaleColumns(j -> inverse(sizes[j])).columnGram();
    // A minute is too short to invert the covariance of hundreds of channels.
    Matrix both = outside.scaleColumns(j -> 1);
    both.add(2 * frames / freedom(widest), inside);
    int count =
        Math.min(sizes.length, Math.min(MOST_COMPONENTS, 2 + 2 * frames / VALUES_PER_COMPONENT));
    Matrix space = Eigen.largest(both, count).vectors();
    Eigen noise = Eigen.of(space.transposeTimes(outside).times(space));
    Matrix whiten = space.times(noise.scaledVectors(value -> 1 / Math.sqrt(value + LOADING)));
    Matrix turn = Eigen.of(whiten.transposeTimes(inside).times(whiten)).vectors();
    Matrix colour =
        space.times(noise.scaledVectors(value -> Math.sqrt(value + LOADING))).times(turn);
    return new Components(
        signals.scaleColumns(j -> inverse(sizes[j])).times(whiten.times(turn)),
        Matrix.of(sizes.length, count, (i, k) -> sizes[i] * colour.get(i, k)));
  }

  /**
   * The line in a component, if it is stronger than chance gives in the best of so many.
   *
   * @param leastRatio of the line's density to that of the noise
   */
  private Optional<Matrix> line(Matrix component, int choices, double leastRatio) {
    double beyond = Math.max(3 * widest, widest + FLANK);
    double[] inner = smoother(widest).gains;
    double[] outer = smoother(beyond).gains;
    double modes = 0;
    for (int k = 0; k < frames; k++) {
      modes += 2 * (outer[k] - inner[k]) * (outer[k] - inner[k]);
    }
    Matrix widely = smooth(component, widest);
    double noise =
        modes >= VALUES_PER_COMPONENT
            ? power(smooth(component, beyond).minus(widely)) / modes
            : power(component.minus(widely)) / Math.max(1, 2 * frames - freedom(widest));
    Matrix best = widely;
    double least = Double.POSITIVE_INFINITY;
    boolean significant = false;
    for (double width = widest; width >= NARROWEST; width /= Math.sqrt(2)) {
      Matrix timeCourse = smooth(component, width);
      double left = power(component.minus(timeCourse));
      double chance = Math.sqrt(choices) + Math.sqrt(freedom(width)) + 3;
      significant |=
          power(component) - left > noise * Math.max(chance * chance, leastRatio * freedom(width));
      if (left + PENALTY * noise * freedom(width) < least) {
        least = left + PENALTY * noise * freedom(width);
        best = timeCourse;
      }
    }
    return significant ? Optional.of(best) : Optional.empty();
  }

  /** Cuts the time courses into runs, and undoes the blur of the frames. */
  private List<Waveform.Piece> cut(Matrix timeCourses, Matrix patterns) {
    Matrix halves = new Matrix(frames, 2 * timeCourses.columns(), timeCourses.data());
    List<Waveform.Piece> pieces = new ArrayList<>();
    int row = 0;
    for (Knots run : runs) {
      Matrix own = halves.rowRange(row, row + run.count());
      own.add(-BLUR, bends(own));
      Matrix values =
          Matrix.of(
              timeCourses.columns(), 2 * run.count(), (k, j) -> own.get(j / 2, 2 * k + j % 2));
      pieces.add(new Waveform.Piece(run, values, Optional.of(patterns)));
      row += run.count();
    }
    return pieces;
  }

  private Matrix smooth(Matrix signals, double width) {
    Matrix halves = new Matrix(frames, 2 * signals.columns(), signals.data());
    Matrix smooth = Matrix.zeros(frames, halves.columns());
    List<Whittaker> parts = smoother(width).parts;
    for (int r = 0, row = 0; r < runs.size(); row += runs.get(r++).count()) {
      smooth.setRows(row, parts.get(r).smooth(halves.rowRange(row, row + runs.get(r).count())));
    }
    return new Matrix(2 * frames, signals.columns(), smooth.data());
  }

  private Smoother smoother(double width) {
    return smoothers.computeIfAbsent(
        width,
        hertz -> {
          List<Whittaker> parts = runs.stream().map(run -> whittaker(run, hertz)).toList();
          return new Smoother(
              parts, parts.stream().flatMapToDouble(part -> Arrays.stream(part.gains())).toArray());
        });
  }

  private Whittaker whittaker(Knots run, double width) {
    double cutoff = width * run.step() / rate;
    boolean steep = cutoff >= FOURTH_ORDER_FROM && run.count() >= FOURTH_ORDER_FRAMES;
    return new Whittaker(run.count(), cutoff, steep ? 4 : 2);
  }

  /** The real numbers that smoothing keeps of a signal. */
  private double freedom(double width) {
    return 2 * Arrays.stream(smoother(width).gains).sum();
  }

  /** The second differences down each column; at each end, those next to it. */
  private static Matrix bends(Matrix values) {
    int last = values.rows() - 1;
    return Matrix.of(
        values.rows(),
        values.columns(),
        (row, j) -> {
          int k = Math.max(1, Math.min(last - 1, row));
          return last < 2 ? 0 : values.get(k - 1, j) - 2 * values.get(k, j) + values.get(k + 1, j);
        });
  }

  private static double[] rowPowers(Matrix values, double[] scales) {
    double[] powers = new double[values.rows()];
    for (int j = 0; j < scales.length; j++) {
      for (int k = 0; k < powers.length; k++) {
        double value = scales[j] * values.get(k, j);
        powers[k] += value * value;
      }
    }
    return powers;
  }

  private static double power(Matrix column) {
    return column.dot(0, column, 0);
  }

  private static double inverse(double size) {
    return size > 0 ? 1 / size : 0;
  }
}
