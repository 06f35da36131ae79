package crosstalk.recording.screening;

import static java.util.Objects.requireNonNull;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Interference;
import crosstalk.recording.screening.SampleFindings.Fault;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.sensors.StandardElectrodes;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Judges each channel in each epoch, from what was found in the samples. An epoch in which a
 * channel is dead or saturated is dropped, or the channel if it fails in many.
 */
public final class Screening {
  /** Begins the label of each fault that is found. */
  static final String FAULT = "BAD_found: ";

  /** A channel goes if it fails in more than this share of the epochs, and the other way round. */
  private static final double MANY = 0.2;

  private final Recording recording;
  private final int[] channels;
  private final List<Span> epochs;
  private final Epoching.Epochs cut;
  private final SampleFindings found;
  private final Map<String, String> failed = new LinkedHashMap<>();

  /**
   * What is left.
   *
   * @param recording with each fault as a bad stretch and a break, so that no filter crosses it
   */
  public record Usable(Recording recording, Epoching.Epochs epochs, List<String> warnings) {}

  /** Reads the channels. */
  public Screening(Recording recording, int[] channels, Epoching.Epochs cut, UnitCheck.Of source) {
    this(recording, SampleFindings.of(recording, channels), cut, source);
  }

  /**
   * Reads nothing.
   *
   * @throws InputException if the channels' size is implausible
   */
  public Screening(
      Recording recording, SampleFindings found, Epoching.Epochs cut, UnitCheck.Of source) {
    this.recording = recording;
    this.found = found;
    channels = found.channels();
    epochs = cut.kept();
    this.cut = cut;
    judgeChannels();
    for (int[] places : SampleSurvey.byType(recording, channels)) {
      int[] alive =
          Arrays.stream(places)
              .filter(i -> !failed.containsKey(name(i)))
              .map(i -> channels[i])
              .toArray();
      UnitCheck.require(recording, alive, i -> found.sensor(i).sizeWithoutLines(), source);
    }
  }

  /** The lines and the drift of some channels, within what is left of the recording. */
  public Interference interference(Usable usable, int[] used, List<Band> bands, Epoching epoching) {
    return new Interference(
        found.interference(),
        usable.recording,
        used,
        Interference.Scope.of(bands, epoching, usable.recording, usable.epochs.kept()));
  }

  /** The channels that fail in too many epochs, each with the reason. */
  public Map<String, String> failed() {
    return failed;
  }

  /** Drops the epochs in which any of these channels fails. They are among those that were read. */
  public Usable without(int[] used) {
    Map<Fault, List<String>> faulty = new LinkedHashMap<>();
    found.dropouts().forEach(span -> faulty.put(new Fault(span, "flat"), List.of()));
    for (int channel : used) {
      String name = recording.channel(channel).name();
      for (Fault fault : found.sensor(channel).faults()) {
        faulty.computeIfAbsent(fault, f -> new ArrayList<>()).add(name);
      }
    }
    List<Mark> marks = new ArrayList<>();
    BitSet lost = new BitSet();
    BitSet lostToFaults = new BitSet();
    TreeSet<String> causes = new TreeSet<>();
    faulty.forEach(
        (fault, names) -> {
          BitSet hit = touched(fault.span());
          boolean padding = names.isEmpty() && found.padding().contains(fault.span());
          String cause =
              (names.isEmpty() ? "every channel" : Words.some(names))
                  + (names.size() > 1 ? " are " : " is ")
                  + fault.state();
          int length = Math.min(recording.length(), fault.span().to()) - fault.span().from();
          String label = FAULT + (padding ? "the file is filled up to its end" : cause);
          marks.add(new Mark(label, fault.span().from(), length));
          if (!padding || !hit.isEmpty()) {
            marks.add(new Mark(Mark.EDGE, fault.span().from(), length));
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
    List<String> warnings = new ArrayList<>();
    for (int channel : used) {
      String name = recording.channel(channel).name();
      if (found.sensor(channel).zeroElectrode()
          && StandardElectrodes.nameOf(name).isPresent()
          && !ElectrodeNames.isUsualReference(name)) {
        warnings.add(
            Words.format(
                "has %s at zero throughout, which is taken for the reference. If it was dead, name"
                    + " it in %s or the column bads",
                Words.quote(name), Setting.BAD_CHANNELS));
      }
    }
    return warnings;
  }

  /** A warning for each band in which the spectrum is empty. */
  public List<String> emptyBands(List<Band> bands) {
    String warning =
        "has almost no power in the band %s, as if it had been filtered away: what is found there"
            + " is noise";
    return bands.stream()
        .filter(found.spectrum()::lacks)
        .map(band -> warning.formatted(band.described()))
        .toList();
  }

  /**
   * Leaves out, in this order: channels that fail in most epochs; epochs in which many channels
   * fail; channels that fail in many of the remaining epochs; and the worst other channels, until
   * half of those epochs are free of faults.
   */
  private void judgeChannels() {
    BitSet open = new BitSet();
    open.set(0, epochs.size());
    found.dropouts().forEach(span -> open.andNot(touched(span)));
    Map<Integer, BitSet> failing = new LinkedHashMap<>();
    for (int i = 0; i < channels.length; i++) {
      for (Fault fault : found.sensors().get(i).faults()) {
        failing.computeIfAbsent(i, k -> new BitSet()).or(touched(fault.span()));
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
      String states =
          found.sensors().get(place).faults().stream()
              .map(Fault::state)
              .distinct()
              .collect(Collectors.joining(" or "));
      String all = Words.count(epochs.size(), "epoch");
      failed.put(name(place), Words.format("it is %s in %,d of %s", states, count, all));
    }
  }

  private BitSet touched(Span span) {
    BitSet hit = new BitSet();
    int first = Span.firstEndingAfter(epochs, span.from());
    for (int e = first; e < epochs.size() && epochs.get(e).from() < span.to(); e++) {
      hit.set(e);
    }
    return hit;
  }

  private String name(int place) {
    return recording.channel(channels[place]).name();
  }
}
