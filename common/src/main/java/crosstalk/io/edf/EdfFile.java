package crosstalk.io.edf;

import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.io.RecordingPath;
import crosstalk.io.edf.EdfHeader.Signal;
import crosstalk.io.edf.EdfSamples.Calibrated;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Mark;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.Timing;
import crosstalk.recording.Voltage;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.sensors.SensorArray;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * EDF, EDF+ and BDF (Kemp and Olivan): a text header, then records that each hold some samples of
 * every signal. Signals in volts are taken for EEG, and all are brought to the electrodes' rate.
 */
public final class EdfFile {
  private static final Pattern TRIGGER =
      Pattern.compile("(?i)(status|trig(ger)?s?|stim?|events?|markers?)[ _]?\\d*");
  private static final Pattern PREFIX_OR_REF = Pattern.compile("^EEG (?=\\p{L})|(?i:-ref)$");
  private static final Pattern NAMED = Pattern.compile("[\\p{L}\\d]");
  private static final Pattern FILTER =
      Pattern.compile("(?i)\\b([HL])PF? ?[:=]? *(\\d*[.,]?\\d+(?:e[+-]?\\d+)?) *(k?hz|s)?");

  /** In microvolts. */
  private static final double BIOSEMI_RANGE = 262_144;

  private EdfFile() {}

  public static boolean fits(RecordingPath file) {
    return file.head(8).matches("0 {7}|\u00ffBIOSEMI") && file.open().size() >= EdfHeader.SIZE;
  }

  public static Recording open(RecordingPath file) {
    return open(file.open());
  }

  /** Takes a file that {@link #fits}. */
  public static Recording open(Bytes file) {
    EdfHeader header = new EdfHeader(file);
    List<Signal> signals = header.signals.stream().filter(Signal::hasSamples).toList();
    List<Signal> voltages = signals.stream().filter(signal -> kind(signal) == Channel.EEG).toList();
    int perRecord = electrodesCount(voltages, signals, header.recordLength());
    if ((long) header.records * perRecord > Integer.MAX_VALUE / 2) {
      throw header.damaged("it claims over a billion samples");
    }
    double rate = perRecord / header.recordLength();
    boolean rangeless = !voltages.isEmpty() && voltages.stream().noneMatch(Signal::hasRange);
    if (rangeless) {
      header.notes.add("gives its signals no range, so a digital step is taken for one unit");
    }
    List<Calibrated> calibrated =
        signals.stream().map(signal -> calibrate(signal, header)).toList();
    List<Mark> marks = EdfMarks.read(header, perRecord, rate);
    TreeSet<Integer> pauses =
        marks.stream()
            .filter(mark -> mark.isBreak() && mark.onset() % perRecord == 0)
            .map(mark -> (int) (mark.onset() / perRecord))
            .filter(record -> record > 0 && record < header.records)
            .collect(Collectors.toCollection(TreeSet::new));
    List<String> names = signals.stream().map(EdfFile::name).toList();
    SensorArray sensors = Recording.named(names, i -> kind(signals.get(i)));
    Recording.Samples samples = new EdfSamples(header, calibrated, perRecord, pauses);
    return new Recording(file.name(), sensors, rate, header.records * perRecord, marks, samples)
        .withAcquisitions(i -> describe(calibrated.get(i), perRecord, rate, rangeless))
        .withTiming(Timing.on(header.date()))
        .withNotes(header.notes);
  }

  /** Whether a trigger's digital values are its codes. A BDF's status has bits, in any range. */
  private static boolean holdsBits(Signal trigger, EdfHeader header) {
    return header.isStatus(trigger)
        || trigger.isUncalibrated()
        || (header.encoding == NumberEncoding.INT_24 && trigger.low() == -BIOSEMI_RANGE);
  }

  /** The commonest number of samples in a record, among the signals that are most like EEG. */
  private static int electrodesCount(List<Signal> voltages, List<Signal> all, double seconds) {
    Predicate<Signal> fast = signal -> signal.count() >= ElectrodeNames.SLOWEST * seconds;
    List<Signal> likeliest =
        Stream.<Predicate<Signal>>of(
                fast.and(signal -> ElectrodeNames.isElectrode(name(signal))),
                fast.and(signal -> !ElectrodeNames.isAuxiliary(name(signal))),
                signal -> true)
            .map(test -> voltages.stream().filter(test).toList())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(all);
    TreeMap<Integer, Integer> votes = new TreeMap<>(Comparator.reverseOrder());
    likeliest.forEach(signal -> votes.merge(signal.count(), 1, Integer::sum));
    return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static int kind(Signal signal) {
    if (TRIGGER.matcher(name(signal)).matches()) {
      return Recording.TRIGGER;
    }
    boolean electric =
        Voltage.of(signal.unit()).isPresent() || ElectrodeNames.isElectrode(name(signal));
    return electric && NAMED.matcher(name(signal)).find() ? Channel.EEG : Recording.OTHER;
  }

  /** EDF+ writes {@code EEG Fp1-REF} for the electrode Fp1; {@code EEG 001} stays. */
  private static String name(Signal signal) {
    return PREFIX_OR_REF.matcher(signal.label()).replaceAll("");
  }

  private static Calibrated calibrate(Signal signal, EdfHeader header) {
    boolean trigger = kind(signal) == Recording.TRIGGER;
    double factor = factor(signal, trigger);
    if (trigger ? holdsBits(signal, header) : !signal.hasRange()) {
      return new Calibrated(signal, factor, 0, trigger);
    }
    double scale =
        factor * (signal.high() - signal.low()) / (signal.digitalHigh() - signal.digitalLow());
    return new Calibrated(
        signal, scale, factor * signal.low() - scale * signal.digitalLow(), trigger);
  }

  private static double factor(Signal signal, boolean trigger) {
    return trigger ? 1 : Voltage.of(signal.unit()).orElse(1);
  }

  private static Optional<String> unusable(Signal signal, boolean rangeless) {
    if (kind(signal) != Channel.EEG) {
      return Optional.empty();
    }
    Optional<String> byUnit = Acquisition.unlessVoltage(signal.unit());
    return byUnit.isPresent() || signal.hasRange() || rangeless
        ? byUnit
        : Optional.of("its limits in the header are equal or missing, so its gain is unknown");
  }

  private static Acquisition describe(
      Calibrated one, int perRecord, double rate, boolean rangeless) {
    Signal signal = one.signal();
    Acquisition known =
        Acquisition.of(signal.label())
            .withUnit(signal.unit(), factor(signal, one.trigger()))
            .withStep(one.scale())
            .withUnusable(unusable(signal, rangeless))
            .withBand(passBand(signal.filters()));
    if (signal.count() != perRecord) {
      double own = rate * signal.count() / perRecord;
      return known.withRate(own).withBand(known.band().and(PassBand.of(0, own / 2)));
    }
    return signal.hasRange() && !one.trigger()
        ? known.withRails(one.apply(signal.digitalLow()), one.apply(signal.digitalHigh()))
        : known;
  }

  /** From text such as {@code HP:0.1Hz LP:75Hz}. Seconds are a time constant. */
  private static PassBand passBand(String filters) {
    double[] edges = new double[2];
    for (Matcher filter = FILTER.matcher(filters); filter.find(); ) {
      double value = Double.parseDouble(filter.group(2).replace(',', '.'));
      edges[filter.group(1).equalsIgnoreCase("H") ? 0 : 1] =
          "s".equalsIgnoreCase(filter.group(3)) && value > 0
              ? 1 / (2 * Math.PI * value)
              : "khz".equalsIgnoreCase(filter.group(3)) ? 1000 * value : value;
    }
    return PassBand.of(edges[0], edges[1]);
  }
}
