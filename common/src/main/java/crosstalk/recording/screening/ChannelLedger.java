package crosstalk.recording.screening;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Recording;
import crosstalk.recording.screening.Account.ChannelUse;
import crosstalk.recording.screening.Account.Fate;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.sensors.SensorArray;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says of every channel of a recording that it was used, or why not. */
public final class ChannelLedger {
  /** It is an error if more than one sensor in so many is lost without having been marked bad. */
  private static final int MOST_LOST = 5;

  /** More voltages than this, with one name and a number each, are electrodes. */
  private static final int LONGEST_OTHER_SERIES = 8;

  private final Recording recording;
  private final Set<Integer> used;
  private final List<SensorType> asked;
  private final Map<String, String> failed;
  private final String elsewhere;
  private final Set<String> bad;
  private final Set<String> inForward;
  private final Set<String> badInForward;
  private final Set<Optional<SensorType>> modelled;
  private final Set<String> unnamedElectrodes = new HashSet<>();

  /**
   * Starts a ledger.
   *
   * @param used places in the recording
   * @param failed the channels that screening dropped, with the reasons
   * @param elsewhere the reason for a channel that some other file kept out
   */
  public ChannelLedger(
      Recording recording,
      SensorArray forward,
      List<SensorType> asked,
      int[] used,
      Map<String, String> failed,
      String elsewhere) {
    this.recording = recording;
    this.used = Arrays.stream(used).boxed().collect(Collectors.toSet());
    this.asked = asked;
    this.failed = failed;
    this.elsewhere = elsewhere;
    List<String> names = recording.sensors().names();
    bad = ChannelNames.mentioned(names, recording.sensors().bads());
    inForward = ChannelNames.mentioned(names, forward.names());
    badInForward = ChannelNames.mentioned(names, forward.bads());
    modelled = forward.channels().stream().map(Channel::type).collect(Collectors.toSet());
    // Clinical files have many odd inputs, but not more than electrodes.
    List<String> unnamed =
        IntStream.range(0, names.size())
            .filter(i -> recording.channel(i).kind() == Channel.EEG && mayBeElectrode(i))
            .mapToObj(names::get)
            .filter(name -> !inForward.contains(name) && !ElectrodeNames.isElectrode(name))
            .distinct()
            .toList();
    Map<String, List<String>> series =
        unnamed.stream().collect(Collectors.groupingBy(name -> name.replaceFirst("\\d+\\W*$", "")));
    for (List<String> alike : series.values()) {
      if (unnamed.size() > inForward.size() || alike.size() > LONGEST_OTHER_SERIES) {
        unnamedElectrodes.addAll(alike);
      }
    }
  }

  /**
   * A row for each channel.
   *
   * @throws InputException if over a fifth of a sensor type is lost
   */
  public List<ChannelUse> rows() {
    List<ChannelUse> rows =
        IntStream.range(0, recording.header().channels().size()).mapToObj(this::row).toList();
    for (SensorType type : SensorType.values()) {
      List<ChannelUse> own = rows.stream().filter(row -> row.type().equals(type.label())).toList();
      long lost = own.stream().filter(row -> row.fate() == Fate.LOST).count();
      long wanted = lost + own.stream().filter(row -> row.fate() == Fate.USED).count();
      if (MOST_LOST * lost > wanted) {
        throw InputException.in(
            recording.name(),
            Words.format(
                "would lose %,d of its %s, which is over a fifth: %s",
                lost, Words.count(wanted, type.label() + " channel"), describeLost(own)),
            "Mend the cause, or leave them out yourself with "
                + Setting.BAD_CHANNELS
                + " or the column bads.");
      }
    }
    return rows;
  }

  /** The warning that some channels are lost, to follow the file's name. */
  static Optional<String> warning(List<ChannelUse> rows) {
    long lost = rows.stream().filter(row -> row.fate() == Fate.LOST).count();
    return lost == 0
        ? Optional.empty()
        : Optional.of("loses " + Words.count(lost, "channel") + ": " + describeLost(rows));
  }

  private static String describeLost(List<ChannelUse> rows) {
    Map<String, List<String>> byReason = new TreeMap<>();
    for (ChannelUse row : rows) {
      if (row.fate() == Fate.LOST) {
        byReason.computeIfAbsent(row.reason(), reason -> new ArrayList<>()).add(row.channel());
      }
    }
    return byReason.entrySet().stream()
            .limit(4)
            .map(entry -> Words.some(entry.getValue()) + " (" + entry.getKey() + ")")
            .collect(Collectors.joining("; "))
        + (byReason.size() > 4 ? "; and more" : "");
  }

  private ChannelUse row(int i) {
    Channel channel = recording.channel(i);
    String name = channel.name();
    Acquisition acquisition = recording.acquisition(i);
    if (used.contains(i)) {
      return row(i, Fate.USED, "");
    } else if (channel.type().isEmpty() || (!inForward.contains(name) && !isSensor(i))) {
      return row(i, Fate.OTHER, otherReason(channel));
    } else if (failed.containsKey(name)) {
      return row(i, Fate.LOST, failed.getOrDefault(name, ""));
    } else if (bad.contains(name)) {
      return row(i, Fate.EXCLUDED, acquisition.whyBad().orElse("it is marked bad in the file"));
    } else if (!asked.contains(channel.type().get())) {
      return row(i, Fate.EXCLUDED, Setting.CHANNELS + " leaves its type out");
    } else if (!modelled.contains(channel.type())) {
      return row(i, Fate.EXCLUDED, "the forward solution has none of its type");
    } else if (badInForward.contains(name)) {
      return row(i, Fate.EXCLUDED, "it is marked bad in the forward solution");
    } else if (acquisition.unusable().isPresent()) {
      return row(i, Fate.LOST, acquisition.unusable().get());
    }
    return inForward.contains(name)
        ? row(i, Fate.EXCLUDED, elsewhere)
        : row(i, Fate.LOST, "the forward solution has no channel of this name");
  }

  private ChannelUse row(int i, Fate fate, String reason) {
    Channel channel = recording.channel(i);
    Acquisition acquisition = recording.acquisition(i);
    String other = channel.kind() == Recording.TRIGGER ? "trigger" : "other";
    return new ChannelUse(
        channel.name(),
        acquisition.label(),
        channel.type().filter(type -> fate != Fate.OTHER).map(SensorType::label).orElse(other),
        acquisition.unit(),
        acquisition.rate() > 0 ? acquisition.rate() : recording.rate(),
        fate,
        reason);
  }

  /** Many formats call every voltage EEG, and then only the name tells. */
  private boolean isSensor(int i) {
    Channel channel = recording.channel(i);
    return channel.kind() != Channel.EEG
        || (mayBeElectrode(i)
            && (channel.isPlaced()
                || unnamedElectrodes.contains(channel.name())
                || ElectrodeNames.isElectrode(channel.name())));
  }

  private boolean mayBeElectrode(int i) {
    String name = recording.channel(i).name();
    boolean slow =
        recording.acquisition(i).rate() > 0
            && recording.acquisition(i).rate() < ElectrodeNames.SLOWEST;
    return !ElectrodeNames.isAuxiliary(name)
        && !name.matches("[AM][12]-[AM][12]")
        && (!slow || ElectrodeNames.isElectrode(name));
  }

  private static String otherReason(Channel channel) {
    return switch (channel.kind()) {
      case Recording.TRIGGER -> "it holds triggers";
      case Channel.REFERENCE -> "it is a reference sensor";
      case Channel.EEG -> "its name is not that of an electrode on the scalp";
      default -> "it is no MEG or EEG sensor";
    };
  }
}
