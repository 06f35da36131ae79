package crosstalk.bids;

import com.google.common.primitives.Ints;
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
import java.util.function.DoublePredicate;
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
    boolean inVolts = cell(place, "units").filter(ChannelTable::isVoltage).isPresent();
    boolean overrules =
        switch (kind) {
          case Channel.EEG ->
              own.kind() == Recording.OTHER && inVolts && !ElectrodeNames.isAuxiliary(own.name());
          case Recording.OTHER -> own.kind() == Channel.EEG;
          default ->
              kind != own.kind() && own.kind() != Channel.MEG && own.kind() != Channel.REFERENCE;
        };
    int coil = kind == Channel.EEG ? 1 : 0;
    return overrules ? new Channel(own.name(), kind, coil, own.unit(), own.location()) : own;
  }

  /** Many tables have the two columns the other way round. */
  private PassBand band(int place) {
    double low = RecordingJson.hertz(cell(place, "low_cutoff").orElse(""));
    double high = RecordingJson.hertz(cell(place, "high_cutoff").orElse(""));
    if (low > 0 && high > 0) {
      return PassBand.of(Math.min(low, high), Math.max(low, high));
    }
    return PassBand.of(low < 20 ? low : 0, high > 2 ? high : 0);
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
    for (List<Integer> places : disputed.values()) {
      double change = change(places.get(0));
      List<Integer> unknown =
          places.stream().filter(i -> !isVoltage(read.acquisition(i).unit())).toList();
      if (change == 1) {
        unknown.forEach(i -> units.put(i, cell(i, "units").orElseThrow()));
      } else if (mends(change, size(places))) {
        places.forEach(i -> units.put(i, cell(i, "units").orElseThrow()));
        if (unknown.size() < places.size()) {
          String names = Words.some(places.stream().map(i -> read.channel(i).name()).toList());
          String unit = Words.quote(cell(places.get(0), "units").orElseThrow());
          notes.add(
              Words.format(
                  "gives %s a unit in which they are no EEG; the %s of %s is used",
                  names, unit, fileName));
        }
      }
    }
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
    Span middle = new Span(from, from + Math.min(512, longest.to() - from));
    Matrix samples = read.samples().read(Ints.toArray(places), middle).transpose();
    Median median = new Median();
    double[] deviations = new double[places.size()];
    for (int i = 0; i < deviations.length; i++) {
      double[] values = samples.column(i);
      double centre = median.evaluate(values);
      deviations[i] =
          median.evaluate(Arrays.stream(values).map(v -> Math.abs(v - centre)).toArray());
    }
    return median.evaluate(deviations);
  }

  /** Whether a factor turns a size in volts that is no EEG's into one that is. */
  private static boolean mends(double change, double size) {
    DoublePredicate plausible = volts -> volts > FAINTEST && volts < STRONGEST;
    return !plausible.test(size) && plausible.test(size * change);
  }

  private static boolean isVoltage(String unit) {
    return Voltage.of(unit).isPresent();
  }

  private Optional<String> cell(int place, String column) {
    return Optional.ofNullable(rows.get(place)).flatMap(row -> table.text(row, column));
  }
}
