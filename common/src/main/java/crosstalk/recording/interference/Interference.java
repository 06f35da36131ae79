package crosstalk.recording.interference;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.KeptLines;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Disturbance.Fate;
import crosstalk.signal.Band;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The narrow lines and the slow drift of a recording, which are subtracted from its samples as they
 * are read. A recording that has neither is left exactly as it is.
 */
public final class Interference {
  /** Relative power is a share of all up to this frequency, so it is always analysed. */
  private static final double ALWAYS_ANALYSED = 48;

  /** A filter or a taper lets in what lies this share of an edge beyond it. */
  private static final double TRANSITION = 0.25;

  /** The least strength that matters at an analysed frequency, and at any other. */
  private static final double FAINT = 1e-4;

  private static final double STRONG = 0.1;

  /** Changes slower than this, in hertz, and than a third of the lowest band, are drift. */
  private static final double DRIFT_BELOW = 0.15;

  private static final double FRAME_SECONDS = 0.5;
  private static final int CYCLES_IN_A_FRAME = 4;
  private static final int MOST_LINES = 40;

  /** A response has this squared phase-locking value, and Rayleigh's z for p under 0.001. */
  private static final double LOCKED = 0.5;

  private static final double RAYLEIGH_Z = 7;

  private final Recording recording;
  private final int[] channels;
  private final int[] rowOf;
  private final List<Waveform> removed = new ArrayList<>();
  private final List<Disturbance> found = new ArrayList<>();

  /**
   * What a job analyses.
   *
   * @param onsets the first samples of epochs that were cut at events; else none
   */
  public record Scope(List<Band> bands, KeptLines kept, int[] onsets) {
    /** For a recording of which no line is wanted. */
    public static Scope of(List<Band> bands) {
      return new Scope(bands, KeptLines.NONE, new int[0]);
    }

    /** For these epochs of a recording, which were cut in this way. */
    public static Scope of(
        List<Band> bands, Epoching epoching, Recording recording, List<Span> epochs) {
      boolean atEvents = !epoching.events().isEmpty() || recording.epochLength() > 0;
      int[] onsets = atEvents ? epochs.stream().mapToInt(Span::from).toArray() : new int[0];
      return new Scope(bands, epoching.keptLines(), onsets);
    }

    private boolean analyses(double hertz) {
      return hertz <= ALWAYS_ANALYSED
          || bands.stream().anyMatch(band -> hertz <= (1 + TRANSITION) * band.high());
    }
  }

  /**
   * Fits what a survey saw. Lines take a further pass over the samples.
   *
   * @param recording the survey's, perhaps with more breaks and bad stretches
   * @param channels some of the survey's
   */
  public Interference(LinesAndDrift survey, Recording recording, int[] channels, Scope scope) {
    this.recording = recording;
    this.channels = channels;
    rowOf = new int[recording.sensors().channels().size()];
    Arrays.fill(rowOf, -1);
    IntStream.range(0, channels.length).forEach(row -> rowOf[channels[row]] = row);
    List<Span> good = goodStretches(recording);
    List<Line> lines =
        survey.lines().stream()
            .filter(line -> line.strength() > (scope.analyses(line.hertz()) ? FAINT : STRONG))
            .limit(MOST_LINES)
            .collect(Collectors.toCollection(ArrayList::new));
    while (!lines.isEmpty() && channels.length > 0) {
      int frame = frame(lines.get(0), survey.window());
      List<Line> together = new ArrayList<>();
      for (Line line : lines) {
        if (frame(line, survey.window()) == frame
            && together.stream().allMatch(other -> cycles(line, other, frame) >= 2)) {
          together.add(line);
        }
      }
      lines.removeAll(together);
      List<Waveform> fitted =
          new Demodulation(applied(), channels, together, frame).waveforms(good);
      IntStream.range(0, fitted.size())
          .filter(l -> !fitted.get(l).isEmpty())
          .forEach(l -> decide(together.get(l), fitted.get(l), scope));
    }
    List<Integer> surveyed = Arrays.stream(survey.channels()).boxed().toList();
    double lowest = scope.bands.stream().mapToDouble(Band::low).min().orElse(1);
    int[] rows = Arrays.stream(channels).map(surveyed::indexOf).toArray();
    Optional<Waveform> drift =
        survey.drift().fit(good, recording.segments(), rows, Math.min(DRIFT_BELOW, lowest / 3));
    if (drift.isPresent()) {
      double[] sizes = drift.get().sizes(channels.length);
      int row = largest(sizes);
      removed.add(drift.get());
      found.add(new Disturbance(0, name(row), sizes[row], false, Fate.REMOVED));
    }
    found.sort(Comparator.comparingDouble(Disturbance::hertz));
  }

  /** By frequency. */
  public List<Disturbance> found() {
    return List.copyOf(found);
  }

  /** The recording without it. */
  public Recording applied() {
    return removed.isEmpty()
        ? recording
        : recording.withSamples(
            (wanted, span) -> {
              Matrix values = recording.samples().read(wanted, span);
              subtract(wanted, span, values);
              return values;
            });
  }

  /** Takes it out of samples that were read, in place, and says whether there is any. */
  public boolean subtract(int[] wanted, Span span, Matrix values) {
    if (removed.isEmpty()) {
      return false;
    }
    Matrix sum = Matrix.zeros(channels.length, span.length());
    removed.forEach(waveform -> waveform.addTo(sum, span));
    if (Arrays.equals(wanted, channels)) {
      values.add(-1, sum);
      return true;
    }
    for (int t = 0; t < span.length(); t++) {
      for (int i = 0; i < wanted.length; i++) {
        if (rowOf[wanted[i]] >= 0) {
          values.set(i, t, values.get(i, t) - sum.get(rowOf[wanted[i]], t));
        }
      }
    }
    return true;
  }

  private void decide(Line line, Waveform waveform, Scope scope) {
    double[] sizes = waveform.sizes(channels.length);
    int row = largest(sizes);
    Fate fate = Fate.REMOVED;
    if (line.isAmong(scope.kept)) {
      fate = Fate.ASKED_FOR;
    } else if (!Line.isMains(line.hertz()) && isLocked(waveform.phases(row, scope.onsets))) {
      fate = Fate.EVOKED;
    } else {
      removed.add(waveform);
    }
    found.add(
        new Disturbance(line.hertz(), name(row), sizes[row], scope.analyses(line.hertz()), fate));
  }

  private static boolean isLocked(List<Double> phases) {
    double length =
        Math.hypot(
            phases.stream().mapToDouble(Math::cos).sum(),
            phases.stream().mapToDouble(Math::sin).sum());
    return length * length > phases.size() * Math.max(RAYLEIGH_Z, LOCKED * phases.size());
  }

  /** Among the channels of the commonest type, since types have different units. */
  private int largest(double[] sizes) {
    List<?> types = Arrays.stream(channels).mapToObj(i -> recording.channel(i).type()).toList();
    Object commonest =
        Collections.max(
            new LinkedHashSet<>(types),
            Comparator.comparingInt(type -> Collections.frequency(types, type)));
    IntStream rows = IntStream.range(0, sizes.length);
    return Ranking.argMax(rows.filter(row -> types.get(row).equals(commonest)), row -> sizes[row]);
  }

  private String name(int row) {
    return recording.channel(channels[row]).name();
  }

  /** Long enough to tell the line from 0 Hz and from its mirror image at the Nyquist frequency. */
  private int frame(Line line, int window) {
    double least =
        Math.max(CYCLES_IN_A_FRAME / line.hertz(), 1 / (recording.rate() / 2 - line.hertz()));
    double seconds = FRAME_SECONDS;
    while (seconds < least) {
      seconds *= 2;
    }
    return (int) Math.min(window / 3.0, seconds * recording.rate());
  }

  private double cycles(Line one, Line other, int frame) {
    return Math.abs(one.hertz() - other.hertz()) * frame / recording.rate();
  }

  /** The segments, less the bad stretches. */
  private static List<Span> goodStretches(Recording recording) {
    List<Mark> bad =
        recording.badMarks().stream()
            .filter(mark -> mark.length() > 0)
            .sorted(Mark.BY_ONSET)
            .toList();
    List<Span> good = new ArrayList<>();
    int next = 0;
    int clear = 0;
    for (Span segment : recording.segments()) {
      clear = Math.max(clear, segment.from());
      for (; next < bad.size() && bad.get(next).onset() < segment.to(); next++) {
        Mark mark = bad.get(next);
        if ((int) mark.onset() > clear) {
          good.add(new Span(clear, (int) mark.onset()));
        }
        clear = Math.max(clear, (int) Math.ceil(mark.onset() + mark.length()));
      }
      if (clear < segment.to()) {
        good.add(new Span(clear, segment.to()));
      }
    }
    return good;
  }
}
