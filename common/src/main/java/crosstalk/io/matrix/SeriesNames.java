package crosstalk.io.matrix;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.recording.ChannelKinds;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.ElectrodeNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells what each series of a bare matrix is, from its label and the names that the user gave. */
final class SeriesNames {
  /** As in {@code Fp1 (uV)} and {@code Fp1_uV}. */
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.+?) ?(?:[(\\[]([^(\\[]+)[)\\]]|[ _](\\p{L}V))");

  /** What exporters write beside the electrodes. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?i)(.*[^a-z])?(index|idx|counter|count|samples?|epochs?|trials?|condition|labels?|class"
              + "|target|subject|id|battery|quality|cq|interpolated|unnamed|other)([^a-z].*)?");

  /**
   * One series that is a channel.
   *
   * @param unit as the file gives it; empty if it does not
   */
  record Named(int series, String name, int kind, String unit) {}

  private final String file;
  private final Series series;
  private final List<String> labels = new ArrayList<>();
  private final List<String> units;
  private final OptionalInt clock;

  SeriesNames(String file, Series series, List<String> given) {
    this.file = file;
    this.series = series;
    units = new ArrayList<>(series.units());
    for (String label : series.labels()) {
      Matcher parts = WITH_UNIT.matcher(label);
      String unit = parts.matches() ? parts.group(parts.group(2) != null ? 2 : 3) : "";
      boolean voltage = MatrixDescription.volts(unit).isPresent();
      if (voltage) {
        units.set(labels.size(), unit);
      }
      labels.add(voltage ? parts.group(1) : label);
    }
    clock =
        IntStream.concat(
                IntStream.range(0, labels.size()).filter(i -> TimeColumn.isName(labels.get(i))),
                IntStream.of(0, labels.size() - 1)
                    .filter(i -> labels.get(i).isEmpty())
                    .filter(i -> given.size() != labels.size() || TimeColumn.isName(given.get(i)))
                    .filter(i -> TimeColumn.rises(series, i)))
            .findFirst();
  }

  /** The series of times or sample numbers. */
  OptionalInt clock() {
    return clock;
  }

  /** Whether the file names its channels. */
  boolean areLabelled() {
    return labels.stream().filter(label -> !label.isEmpty()).count() > 1;
  }

  /** Whether it gives a unit for them. */
  boolean haveUnits() {
    return units.stream().anyMatch(unit -> MatrixDescription.volts(unit).isPresent());
  }

  /**
   * The channels. If the file has all the given names, they select among its series; otherwise they
   * name every series, in order.
   */
  List<Named> channels(List<String> given) {
    int[] all = IntStream.range(0, labels.size()).filter(this::isChannel).toArray();
    List<String> own = Arrays.stream(all).mapToObj(labels::get).toList();
    List<String> wanted =
        given.size() == all.length
            ? given
            : given.stream().filter(name -> !TimeColumn.isName(name)).toList();
    int[] places =
        areLabelled()
            ? ChannelNames.match(wanted, own)
            : wanted.stream().mapToInt(name -> ChannelNames.ABSENT).toArray();
    List<Integer> matched = Arrays.stream(places).boxed().toList();
    if (!matched.contains(ChannelNames.ABSENT)) {
      List<Named> channels = new ArrayList<>();
      for (int i = 0; i < all.length; i++) {
        String label = own.get(i);
        String name = label.isEmpty() ? series.noun() + " " + (all[i] + 1) : label;
        channels.add(named(all[i], name, given.isEmpty() ? !label.isEmpty() : matched.contains(i)));
      }
      return channels;
    } else if (wanted.size() != all.length) {
      throw InputException.in(
          file,
          Words.format(
              "has %s%s of %s, and %s names %d",
              Words.count(all.length, series.noun()),
              areLabelled() ? " (" + Words.some(own) + ")" : "",
              Words.count(series.length(), "sample"),
              Setting.MATRIX_CHANNELS,
              wanted.size()),
          "Name every one in order, also those that are no electrodes, as EOG, STI or MISC1"
              + (areLabelled() ? "; or give only names that the file has." : "."));
    }
    for (int i = 0; i < all.length; i++) {
      if (places[i] != ChannelNames.ABSENT && places[i] != i) {
        throw InputException.in(
            file,
            Words.format(
                "has %s as its channel %d, and %s has it as %d",
                Words.quote(wanted.get(i)), places[i] + 1, Setting.MATRIX_CHANNELS, i + 1),
            "Give the names in the file's order, or leave them out.");
      }
    }
    return IntStream.range(0, all.length)
        .filter(i -> !TimeColumn.isName(wanted.get(i)))
        .mapToObj(i -> named(all[i], wanted.get(i), true))
        .toList();
  }

  /** Rows are often numbered in a first column without a label, beside one of times. */
  private boolean isChannel(int index) {
    return index != clock.orElse(-1) && !(index == 0 && labels.get(0).isEmpty() && areLabelled());
  }

  private Named named(int index, String name, boolean chosen) {
    boolean bookkeeping =
        TimeColumn.isName(name)
            || BOOKKEEPING.matcher(name).matches()
            || series.word(index).isPresent();
    boolean other = !chosen || (bookkeeping && !ElectrodeNames.isElectrode(name));
    int kind = ChannelKinds.of("", name).orElse(other ? Recording.OTHER : Channel.EEG);
    if (kind == Channel.EEG && series.word(index).isPresent()) {
      throw TextMatrix.noNumber(file, series.word(index).orElseThrow());
    } else if (kind == Channel.EEG && index == 0 && TimeColumn.rises(series, 0)) {
      throw InputException.in(
          file,
          Words.format(
              "has a first %s that only rises, as times do, and it would be taken for %s",
              series.noun(), Words.quote(name)),
          "Give " + Setting.MATRIX_CHANNELS + " one name for each " + series.noun() + " after it.");
    }
    return new Named(index, name, kind, units.get(index));
  }
}
