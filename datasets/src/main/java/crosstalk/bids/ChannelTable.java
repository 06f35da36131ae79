package crosstalk.bids;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.ChannelKinds;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.Voltage;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.table.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;

/** A {@code channels.tsv}: each channel's type, unit, filters and status. */
final class ChannelTable {
  /** The least and the most, in volts, by which EEG typically strays from its median. */
  private static final double FAINTEST = 2e-7;

  private static final double STRONGEST = 5e-4;

  private final BidsTable table;
  private final String fileName;
  private final Recording read;

  /** By the channel's place in the recording. */
  private final Map<Integer, TextTable.Row> rows = new TreeMap<>();

  private final List<String> notes = new ArrayList<>();

  ChannelTable(Location file, Recording read) {
    this.read = read;
    table = new BidsTable(file, "name");
    fileName = file.fileName();
    Limits.CHANNELS.check(file.name(), table.rows().size());
    Map<String, TextTable.Row> left = new LinkedHashMap<>();
    for (TextTable.Row row : table.rows()) {
      table.text(row, "name").ifPresent(name -> left.merge(name, row, (a, b) -> isBad(b) ? b : a));
    }
    places(read, List.copyOf(left.keySet()))
        .forEach((place, name) -> rows.put(place, Objects.requireNonNull(left.remove(name))));
    checkRest(left);
  }

  /**
   * The listed name of each channel that has one: as the file spells it, or as it is now called.
   */
  static Map<Integer, String> places(Recording recording, List<String> listed) {
    Map<Integer, String> places = new HashMap<>();
    List<String> left = new ArrayList<>(listed);
    List<String> labels = recording.header().channels().stream().map(one -> one.label()).toList();
    for (List<String> spelt : List.of(labels, recording.sensors().names())) {
      List<String> free =
          IntStream.range(0, spelt.size())
              .filter(i -> !places.containsKey(i))
              .mapToObj(spelt::get)
              .distinct()
              .toList();
      int[] found = ChannelNames.match(free, left);
      for (int k = 0; k < found.length; k++) {
        if (found[k] != ChannelNames.ABSENT) {
          places.putIfAbsent(spelt.indexOf(free.get(k)), left.get(found[k]));
        }
      }
      left.removeAll(Set.copyOf(places.values()));
    }
    return places;
  }

  Recording amended() {
    Recording typed =
        read.withChannels(this::typed)
            .withAcquisitions(
                i -> read.acquisition(i).withBand(read.acquisition(i).band().and(band(i))));
    List<String> good = withStatus("good");
    Set<String> mended = ChannelNames.mentioned(read.sensors().bads(), good);
    if (!mended.isEmpty()) {
      notes.add(
          Words.format(
              "marks %s as bad, and %s as good; the table counts", Words.some(mended), fileName));
    }
    return withUnits(typed)
        .withGood(good)
        .withBads(withStatus("bad"), "it is marked bad in channels.tsv")
        .withNotes(notes);
  }

  /**
   * An inherited table may list channels that the recording lacks. This stops if such a row says
   * "bad" while a channel has no row, since the row may be that channel's under another name.
   */
  private void checkRest(Map<String, TextTable.Row> left) {
    List<String> unlisted =
        IntStream.range(0, read.sensors().channels().size())
            .filter(i -> !rows.containsKey(i) && read.channel(i).type().isPresent())
            .mapToObj(i -> read.channel(i).name())
            .toList();
    List<String> lost =
        left.entrySet().stream()
            .filter(row -> isBad(row.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    if (!unlisted.isEmpty() && !lost.isEmpty()) {
      throw InputException.in(
          table.file(),
          Words.format(
              "marks %s as bad, which %s lacks, and has no row for its %s",
              Words.some(lost), read.name(), Words.some(unlisted)),
          "Spell the channels in the table as the recording does.");
    } else if (!unlisted.isEmpty()) {
      notes.add("has " + Words.some(unlisted) + ", for which " + fileName + " has no row");
    }
  }

  private boolean isBad(TextTable.Row row) {
    return status(row).equals("bad");
  }

  private String status(TextTable.Row row) {
    String status = table.text(row, "status").orElse("").toLowerCase(Locale.ROOT);
    String type = table.text(row, "type").orElse("");
    boolean spare = !type.matches("(?i)|EEG|MEG.*");
    if (!spare && !status.matches("good|bad|nan?|")) {
      throw table.fault(row, "status", "Write good, bad or n/a.");
    }
    return status;
  }

  private List<String> withStatus(String status) {
    return rows.entrySet().stream()
        .filter(row -> status(row.getValue()).equals(status))
        .map(row -> read.channel(row.getKey()).name())
        .toList();
  }

  /**
   * A table cannot turn an electric channel into a MEG channel, or the reverse. Converters write
   * EEG for whatever they do not know, so that type never overrules a kind that the file or the
   * name gives.
   */
  private Channel typed(int place) {
    Channel own = read.channel(place);
    String type = cell(place, "type").orElse("");
    int kind = ChannelKinds.of(type, type.isEmpty() ? "" : own.name()).orElse(own.kind());
    if ((kind == Channel.EEG
            && (own.kind() != Recording.OTHER
                || ElectrodeNames.isAuxiliary(own.name())
                || cell(place, "units").filter(ChannelTable::isVoltage).isEmpty()))
        || (kind == Recording.OTHER && own.kind() != Channel.EEG)) {
      return own;
    }
    return kind == own.kind() || own.kind() == Channel.MEG || own.kind() == Channel.REFERENCE
        ? own
        : new Channel(own.name(), kind, kind == Channel.EEG ? 1 : 0, own.unit(), own.location());
  }

  /** Many tables have the two columns the other way round. */
  private PassBand band(int place) {
    TextTable.Row row = rows.get(place);
    if (row == null) {
      return PassBand.ALL;
    }
    double[] edges =
        List.of("low_cutoff", "high_cutoff").stream()
            .mapToDouble(column -> RecordingJson.hertz(table.text(row, column).orElse("")))
            .toArray();
    if (edges[0] > 0 && edges[1] > 0) {
      return PassBand.of(Math.min(edges[0], edges[1]), Math.max(edges[0], edges[1]));
    }
    return PassBand.of(edges[0] < 20 ? edges[0] : 0, edges[1] > 2 ? edges[1] : 0);
  }

  /**
   * Converters often write V beside a file in microvolts. So the table's unit counts only if it
   * gives the EEG a plausible amplitude and the file's unit does not.
   */
  private Recording withUnits(Recording typed) {
    Map<Double, List<Integer>> disputed =
        rows.keySet().stream()
            .filter(i -> typed.channel(i).kind() == Channel.EEG)
            .filter(i -> cell(i, "units").filter(ChannelTable::isVoltage).isPresent())
            .collect(Collectors.groupingBy(this::change, TreeMap::new, Collectors.toList()));
    Map<Integer, String> units = new HashMap<>();
    disputed.forEach(
        (change, places) -> {
          List<Integer> unknown =
              places.stream().filter(i -> !isVoltage(read.acquisition(i).unit())).toList();
          if (change == 1) {
            unknown.forEach(i -> units.put(i, cell(i, "units").orElseThrow()));
            return;
          }
          double size = size(places);
          if (!isPlausible(size) && isPlausible(size * change)) {
            places.forEach(i -> units.put(i, cell(i, "units").orElseThrow()));
            if (unknown.size() < places.size()) {
              notes.add(
                  Words.format(
                      "gives %s a unit in which they are no EEG; the %s of %s is used",
                      Words.some(places.stream().map(i -> read.channel(i).name()).toList()),
                      Words.quote(cell(places.get(0), "units").orElseThrow()),
                      fileName));
            }
          }
        });
    return units.isEmpty() ? typed : typed.withUnits(units);
  }

  private double change(int place) {
    return Voltage.of(cell(place, "units").orElseThrow()).orElseThrow()
        / read.acquisition(place).factor();
  }

  /** The median over the channels of their median deviation, in a stretch from the middle. */
  private double size(List<Integer> places) {
    Span longest =
        read.segments().stream()
            .reduce((a, b) -> b.length() > a.length() ? b : a)
            .orElse(new Span(0, read.length()));
    int from = longest.from() + longest.length() / 2;
    Matrix samples =
        read.samples()
            .read(
                places.stream().mapToInt(i -> i).toArray(),
                new Span(from, from + Math.min(512, longest.to() - from)))
            .transpose();
    Median median = new Median();
    return median.evaluate(
        IntStream.range(0, places.size())
            .mapToDouble(
                i -> {
                  double[] values = samples.column(i);
                  double middle = median.evaluate(values);
                  return median.evaluate(
                      Arrays.stream(values).map(value -> Math.abs(value - middle)).toArray());
                })
            .toArray());
  }

  private static boolean isPlausible(double volts) {
    return volts > FAINTEST && volts < STRONGEST;
  }

  private static boolean isVoltage(String unit) {
    return Voltage.of(unit).isPresent();
  }

  private Optional<String> cell(int place, String column) {
    return Optional.ofNullable(rows.get(place)).flatMap(row -> table.text(row, column));
  }
}
