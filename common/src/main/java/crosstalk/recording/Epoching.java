package crosstalk.recording;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How to cut epochs: around events if any are named, else one after another.
 *
 * @param seconds an epoch's length; 0 takes an epochs file's own, or {@link #USUAL_SECONDS}
 * @param events annotations or trigger values; {@code channel/value} is a value of one channel
 * @param start where an epoch begins, in seconds after its event
 * @param keptLines those that stay in the epochs, as responses to a stimulus
 */
public record Epoching(double seconds, List<String> events, double start, KeptLines keptLines)
    implements Serializable {
  public static final double USUAL_SECONDS = 5;

  private static final int LONGEST = 1 << 20;
  private static final Pattern SLASH = Pattern.compile("/");

  /**
   * The epochs to use, in order and of one length.
   *
   * @param dropped how many more there were, that touched a bad stretch, a break or an end
   */
  public record Epochs(List<Epoch> all, int dropped) {
    /** The samples of each. */
    public List<Span> kept() {
      return all.stream().map(Epoch::span).toList();
    }

    public int length() {
      return all.get(0).span().length();
    }

    /** Selects a condition: the epochs of any of these events, named as for {@link Epoching}. */
    public Epochs of(List<String> events) {
      Predicate<String> named = namedBy(events);
      return where(epoch -> epoch.events().stream().anyMatch(named));
    }

    /** The epochs that have one of these spans, with their events. */
    public Epochs only(List<Span> spans) {
      Set<Span> chosen = new HashSet<>(spans);
      return where(epoch -> chosen.contains(epoch.span()));
    }

    /** Without the epochs at these indices, which count as dropped. */
    public Epochs drop(BitSet lost) {
      return new Epochs(
          IntStream.range(0, all.size()).filter(e -> !lost.get(e)).mapToObj(all::get).toList(),
          dropped + lost.cardinality());
    }

    private Epochs where(Predicate<Epoch> wanted) {
      return new Epochs(all.stream().filter(wanted).toList(), dropped);
    }
  }

  public Epoching {
    if (!(seconds >= 0 && seconds < 1e6) || !(Math.abs(start) < 1e6)) {
      throw new InputException(
          Words.format(
              "%s is %s, and %s %s.", Setting.EPOCH_LENGTH, seconds, Setting.EPOCH_START, start),
          "Give them in seconds, with a length above 0.");
    }
  }

  public Epoching(double seconds, List<String> events, double start) {
    this(seconds, events, start, KeptLines.NONE);
  }

  public Epoching lasting(double other) {
    return new Epoching(other, events, start, keptLines);
  }

  /** Takes this length unless one is given, or the recording is an epochs file with its own. */
  public Epoching byDefault(double usual, Recording recording) {
    return seconds > 0 || recording.epochLength() > 0 ? this : lasting(usual);
  }

  /** For looking a recording over: an epochs file's own, or a second each if it has as much. */
  public static Epoching bySecond(Recording recording) {
    boolean fits = recording.longestSegment() > recording.rate();
    return new Epoching(
        fits && recording.epochLength() == 0 && recording.rate() >= 2 ? 1 : 0, List.of(), 0);
  }

  public Epochs cut(Recording recording) {
    int longest = recording.longestSegment();
    long usual =
        recording.epochLength() > 0 ? longest : Math.round(USUAL_SECONDS * recording.rate());
    long samples = seconds > 0 ? Math.round(seconds * recording.rate()) : Math.min(longest, usual);
    if (samples < 2 || samples > Math.min(longest, LONGEST)) {
      throw InputException.in(
          recording.name(),
          Words.format(
              "has unbroken stretches of %s s at most, so it gives no epochs of %s s",
              Words.number(longest / recording.rate()), Words.number(samples / recording.rate())),
          "Give an " + Setting.EPOCH_LENGTH + " that fits, from two to a million samples.");
    }
    int length = (int) samples;
    List<Epoch> wanted =
        events.isEmpty() ? consecutive(recording, length) : aroundEvents(recording, length);
    List<Span> segments = recording.segments();
    List<Mark> bad = recording.badMarks();
    List<Epoch> kept =
        wanted.stream()
            .filter(epoch -> segmentOf(epoch.span(), segments).isPresent())
            .filter(epoch -> bad.stream().noneMatch(mark -> mark.touches(epoch.span())))
            .toList();
    if (kept.isEmpty()) {
      throw InputException.in(
          recording.name(),
          "has no usable epoch: all "
              + wanted.size()
              + " touch a BAD annotation, a break or an end",
          "Shorten " + Setting.EPOCH_LENGTH + ", or check its annotations.");
    }
    return new Epochs(kept, wanted.size() - kept.size());
  }

  /** Takes segments in order. */
  static Optional<Span> segmentOf(Span epoch, List<Span> segments) {
    int at = Span.firstEndingAfter(segments, epoch.to() - 1);
    return at < segments.size() && segments.get(at).from() <= epoch.from()
        ? Optional.of(segments.get(at))
        : Optional.empty();
  }

  /**
   * BrainVision pads its codes, as in "S 1". A lone letter keeps its case: a and A are two keys or
   * two stimuli.
   */
  private static String key(String event) {
    String bare = event.replace(" ", "");
    return bare.length() == 1 ? bare : bare.toLowerCase(Locale.ROOT);
  }

  /** Matches a whole label, or any of its parts between slashes. */
  private static Predicate<String> namedBy(List<String> events) {
    Set<String> names = events.stream().map(Epoching::key).collect(Collectors.toSet());
    return label ->
        names.contains(key(label))
            || SLASH.splitAsStream(label).map(Epoching::key).anyMatch(names::contains);
  }

  /** The pieces of an epochs file's own epoch keep its event and its time zero. */
  private static List<Epoch> consecutive(Recording recording, int length) {
    if (recording.epochLength() == 0) {
      return new Span(0, recording.length())
          .wholeBlocks(length).stream().map(Epoch::unlabelled).toList();
    }
    Map<Long, List<String>> labels =
        labelsBySample(recording.marks().stream().filter(mark -> !mark.isBad()).toList());
    List<Epoch> epochs = new ArrayList<>();
    for (Span whole : recording.segments()) {
      List<String> own = labels.getOrDefault((long) whole.from(), List.of());
      int zero = whole.from() - recording.header().timing().first();
      whole.wholeBlocks(length).forEach(span -> epochs.add(new Epoch(span, own, zero)));
    }
    return epochs;
  }

  private static Map<Long, List<String>> labelsBySample(List<Mark> marks) {
    return marks.stream()
        .collect(
            Collectors.groupingBy(
                mark -> Math.round(mark.onset()),
                TreeMap::new,
                Collectors.mapping(Mark::label, Collectors.toUnmodifiableList())));
  }

  private List<Epoch> aroundEvents(Recording recording, int length) {
    boolean precut = recording.epochLength() > 0;
    List<Mark> all = precut ? recording.marks() : Triggers.events(recording, events);
    // An epochs file marks each event at its epoch's first sample, and not at time zero.
    long shift = precut ? 0 : Math.round(start * recording.rate());
    int markedAfterZero = precut ? recording.header().timing().first() : 0;
    List<Epoch> atEveryEvent = new ArrayList<>();
    for (Map.Entry<Long, List<String>> event : labelsBySample(all).entrySet()) {
      int from = (int) Math.max(-1, Math.min(recording.length(), event.getKey() + shift));
      int zero = (int) (event.getKey() - markedAfterZero);
      atEveryEvent.add(new Epoch(new Span(from, from + length), event.getValue(), zero));
    }
    List<Epoch> found = new Epochs(atEveryEvent, 0).of(events).all();
    if (found.isEmpty()) {
      List<String> labels = all.stream().map(Mark::label).distinct().toList();
      throw InputException.in(
          recording.name(),
          "has no event "
              + Words.some(events)
              + (labels.isEmpty() ? ", nor any other" : "; it has " + Words.some(labels)),
          "Give " + Setting.EVENTS + " the annotations or trigger values that it has.");
    }
    // Epochs that begin beyond an end of the recording share a span, and count as one.
    Set<Span> seen = new HashSet<>();
    return found.stream().filter(epoch -> seen.add(epoch.span())).toList();
  }
}
