package crosstalk.recording.screening;

import static java.util.Objects.requireNonNull;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Mark;
import crosstalk.recording.Overlaps;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Interference;
import crosstalk.recording.interference.InterferenceSurvey;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.sensors.Projection;
import crosstalk.sensors.StandardElectrodes;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Judges each channel in each epoch, after one pass over the samples. An epoch in which a channel
 * is dead or saturated is dropped, or the channel if it fails in many.
 */
public final class Screening {
  /** Begins the label of each fault that is found. */
  static final String FAULT = "BAD_found: ";

  /** A channel goes if it fails in more than this share of the epochs, and the other way round. */
  private static final double MANY = 0.2;

  /** By how many samples a living channel may happen to prolong a dropout. */
  private static final int OVERHANG = 3;

  /** The seconds of zeros with which a writer may fill a file's last record. */
  private static final double PADDING = 2;

  private final Recording recording;
  private final int[] channels;
  private final List<Span> epochs;
  private final Epoching.Epochs cut;
  private final Excerpt excerpt;
  private final RoughSpectrum spectrum;
  private final InterferenceSurvey interference;
  private final SampleSurvey survey;

  /** The same without lines, if they would set the channels' sizes. */
  private final SampleSurvey sized;

  private final List<List<Fault>> faults;
  private final Map<String, String> failed = new LinkedHashMap<>();

  /** The state completes "it is". */
  private record Fault(Span span, String state) {}

  /**
   * What is left.
   *
   * @param recording with each fault as a bad stretch and a break, so that no filter crosses it
   */
  public record Usable(Recording recording, Epoching.Epochs epochs, List<String> warnings) {}

  /**
   * Reads the channels.
   *
   * @throws InputException if their size is implausible
   */
  public Screening(Recording recording, int[] channels, Epoching.Epochs cut, UnitCheck.Of source) {
    this.recording = recording;
    this.channels = channels;
    epochs = cut.kept();
    this.cut = cut;
    excerpt = new Excerpt(channels.length, epochs);
    int longest = recording.segments().stream().mapToInt(Span::length).max().orElseThrow();
    spectrum =
        new RoughSpectrum(
            Math.min(longest, SampleSurvey.window(recording, channels.length)),
            recording.rate(),
            recording.length());
    interference = new InterferenceSurvey(recording, channels);
    survey =
        SampleSurvey.of(
            recording,
            channels,
            ((BiConsumer<Span, Matrix>) excerpt::add)
                .andThen(spectrum::add)
                .andThen(interference::add));
    sized =
        interference.hasToweringLine()
            ? SampleSurvey.of(
                new Interference(
                        interference, recording, channels, Interference.Scope.of(List.of()))
                    .applied(),
                channels)
            : survey;
    int[] zero =
        IntStream.range(0, channels.length)
            .filter(
                i ->
                    recording.channel(channels[i]).kind() == Channel.EEG
                        && survey.channel(i).isZero())
            .toArray();
    faults =
        IntStream.range(0, channels.length)
            .mapToObj(
                i ->
                    zero.length == 1 && zero[0] == i
                        ? List.<Fault>of()
                        : faultsOf(survey.channel(i), sized.channel(i).faint()))
            .toList();
    judgeChannels();
    for (int[] places : survey.types()) {
      UnitCheck.require(
          recording,
          Arrays.stream(places)
              .filter(i -> !failed.containsKey(name(i)))
              .map(i -> channels[i])
              .toArray(),
          channel -> sized.channel(place(channel)).size(),
          source);
    }
  }

  /** The lines and the drift of some channels, within what is left of the recording. */
  public Interference interference(Usable sound, int[] used, List<Band> bands, Epoching epoching) {
    return new Interference(
        interference,
        sound.recording,
        used,
        Interference.Scope.of(bands, epoching, sound.recording, sound.epochs.kept()));
  }

  /** The channels that fail in too many epochs, each with the reason. */
  public Map<String, String> failed() {
    return failed;
  }

  /** Drops the epochs in which any of these channels fails. They are among those that were read. */
  public Usable without(int[] used) {
    Map<Fault, List<String>> found = new LinkedHashMap<>();
    survey.dropouts().forEach(span -> found.put(new Fault(span, "flat"), List.of()));
    for (int channel : used) {
      for (Fault fault : faults.get(place(channel))) {
        found.computeIfAbsent(fault, f -> new ArrayList<>()).add(recording.channel(channel).name());
      }
    }
    List<Mark> marks = new ArrayList<>();
    BitSet lost = new BitSet();
    BitSet lostToFaults = new BitSet();
    TreeSet<String> causes = new TreeSet<>();
    found.forEach(
        (fault, names) -> {
          BitSet hit = touched(fault.span);
          boolean padding = names.isEmpty() && isPadding(fault.span);
          String cause =
              (names.isEmpty() ? "every channel" : Words.some(names))
                  + (names.size() > 1 ? " are " : " is ")
                  + fault.state;
          int length = Math.min(recording.length(), fault.span.to()) - fault.span.from();
          marks.add(
              new Mark(
                  FAULT + (padding ? "the file is filled up to its end" : cause),
                  fault.span.from(),
                  length));
          if (!padding || !hit.isEmpty()) {
            marks.add(new Mark(Mark.EDGE, fault.span.from(), length));
          }
          lost.or(hit);
          if (!padding && !hit.isEmpty()) {
            lostToFaults.or(hit);
            causes.add(cause);
          }
        });
    Epoching.Epochs kept = cut.drop(lost);
    String why =
        causes.stream().limit(3).collect(Collectors.joining("; "))
            + (causes.size() > 3 ? "; and more" : "");
    if (kept.all().isEmpty()) {
      throw InputException.in(
          recording.name(),
          "has no epoch in which all its channels are alive" + (why.isEmpty() ? "" : ": " + why),
          "Look at the recording; shorter epochs may fit between its faults.");
    }
    List<String> warnings = new ArrayList<>(oddReference(used));
    if (!causes.isEmpty()) {
      warnings.add(
          Words.format(
              "loses %,d of %s, in which %s",
              lostToFaults.cardinality(), Words.count(epochs.size(), "epoch"), why));
    }
    return new Usable(recording.withMoreMarks(marks), kept, warnings);
  }

  /**
   * The samples do not tell a reference from a dead electrode, so an unusual one is pointed out.
   */
  private List<String> oddReference(int[] used) {
    return Arrays.stream(used)
        .filter(
            i -> recording.channel(i).kind() == Channel.EEG && survey.channel(place(i)).isZero())
        .mapToObj(i -> recording.channel(i).name())
        .filter(
            name ->
                StandardElectrodes.nameOf(name).isPresent()
                    && !ElectrodeNames.isUsualReference(name))
        .map(
            name ->
                "has "
                    + Words.quote(name)
                    + " at zero throughout, which is taken for the reference. If it was dead, name"
                    + " it in "
                    + Setting.BAD_CHANNELS
                    + " or the column bads")
        .toList();
  }

  /** A warning for each band in which the spectrum is empty. */
  public List<String> emptyBands(List<Band> bands) {
    return bands.stream()
        .filter(spectrum::lacks)
        .map(
            band ->
                "has almost no power in the band "
                    + band.described()
                    + ", as if it had been filtered away: what is found there is noise")
        .toList();
  }

  /**
   * The rank of some channels of one modality after projectors, if the epochs are enough to tell.
   */
  public Optional<DataRank> rank(
      int[] used, List<String> names, List<Projection> projections, List<Span> kept) {
    int[] rows = Arrays.stream(used).map(this::place).toArray();
    Matrix samples = excerpt.within(rows, kept);
    double[] scales = new double[channels.length];
    for (int[] places : survey.types()) {
      double median = SampleSurvey.median(places, i -> survey.channel(i).size());
      Arrays.stream(places).forEach(i -> scales[i] = median > 0 ? 1 / median : 1);
    }
    PassBand band = recording.passBand();
    double width = Math.min(band.high(), recording.rate() / 2) - band.low();
    double seconds = new Overlaps(recording).seconds(kept);
    return DataRank.of(
        Projection.projector(projections, names).times(samples),
        Arrays.stream(rows).mapToDouble(i -> scales[i]).toArray(),
        Arrays.stream(used).mapToDouble(i -> recording.acquisition(i).step()).toArray(),
        Math.min(samples.columns(), 2 * width * seconds));
  }

  /** Its own, beyond the dropouts of all. */
  private List<Fault> faultsOf(ChannelSurvey channel, List<Span> faint) {
    List<Span> saturated = channel.saturated();
    List<Fault> all = new ArrayList<>();
    channel.missing().forEach(span -> all.add(new Fault(span, "NaN or infinite")));
    faint.forEach(span -> all.add(new Fault(span, "almost flat")));
    channel.still().stream()
        .filter(span -> channel.size() == 0 || !isCovered(span, saturated, 0))
        .forEach(span -> all.add(new Fault(span, "flat")));
    if (channel.size() > 0 || channel.still().isEmpty()) {
      saturated.forEach(span -> all.add(new Fault(span, "saturated")));
    }
    all.removeIf(fault -> isCovered(fault.span, survey.dropouts(), OVERHANG));
    return all;
  }

  private static boolean isCovered(Span span, List<Span> others, int slack) {
    return others.stream()
        .anyMatch(other -> span.from() >= other.from() - slack && span.to() <= other.to() + slack);
  }

  /** At the very end, and at a level that the channels pass through, so that it is no step. */
  private boolean isPadding(Span dropout) {
    long stepped =
        IntStream.range(0, channels.length)
            .filter(
                i ->
                    survey.channel(i).saturated().stream()
                        .anyMatch(span -> span.to() == dropout.to()))
            .count();
    return dropout.to() == recording.length()
        && dropout.length() <= PADDING * recording.rate()
        && stepped <= 1;
  }

  /**
   * First go the channels that mostly fail; then the epochs in which many do; then the channels
   * that fail in many of the rest, and the worst others until half of those epochs are left.
   */
  private void judgeChannels() {
    BitSet open = new BitSet();
    open.set(0, epochs.size());
    survey.dropouts().forEach(span -> open.andNot(touched(span)));
    Map<Integer, BitSet> failing = new LinkedHashMap<>();
    for (int i = 0; i < channels.length; i++) {
      for (Fault fault : faults.get(i)) {
        failing.computeIfAbsent(i, k -> new BitSet()).or(touched(fault.span));
      }
    }
    failing.values().forEach(hit -> hit.and(open));
    if (failing.values().stream().filter(hit -> !hit.isEmpty()).count() < channels.length) {
      dropWorst(failing, worst -> 2 * worst > open.cardinality());
    }
    int[] counts = new int[epochs.size()];
    failing.values().forEach(hit -> hit.stream().forEach(e -> counts[e]++));
    IntStream.range(0, counts.length)
        .filter(e -> counts[e] > Math.max(1, MANY * channels.length))
        .forEach(open::clear);
    failing.values().forEach(hit -> hit.and(open));
    dropWorst(
        failing,
        worst -> {
          BitSet lost = new BitSet();
          failing.values().forEach(lost::or);
          return worst > Math.max(1, MANY * open.cardinality())
              || 2 * lost.cardinality() > open.cardinality();
        });
  }

  private void dropWorst(Map<Integer, BitSet> failing, IntPredicate tooMany) {
    List<Integer> worstFirst =
        failing.keySet().stream()
            .sorted(Comparator.comparingInt(i -> -requireNonNull(failing.get(i)).cardinality()))
            .toList();
    for (int place : worstFirst) {
      int count = requireNonNull(failing.get(place)).cardinality();
      if (count == 0 || !tooMany.test(count)) {
        return;
      }
      failing.remove(place);
      failed.put(
          name(place),
          Words.format(
              "it is %s in %,d of %s",
              faults.get(place).stream()
                  .map(Fault::state)
                  .distinct()
                  .collect(Collectors.joining(" or ")),
              count,
              Words.count(epochs.size(), "epoch")));
    }
  }

  private BitSet touched(Span span) {
    int at =
        Collections.binarySearch(
            epochs, new Span(span.from() + 1, span.from() + 1), Comparator.comparingInt(Span::to));
    BitSet hit = new BitSet();
    for (int e = at >= 0 ? at : -at - 1;
        e < epochs.size() && epochs.get(e).from() < span.to();
        e++) {
      hit.set(e);
    }
    return hit;
  }

  private int place(int channel) {
    return IntStream.range(0, channels.length)
        .filter(i -> channels[i] == channel)
        .findFirst()
        .orElseThrow();
  }

  private String name(int place) {
    return recording.channel(channels[place]).name();
  }
}
