package crosstalk.io.brainvision;

import static crosstalk.io.NumberEncoding.FLOAT_32;
import static crosstalk.io.NumberEncoding.INT_16;
import static crosstalk.io.NumberEncoding.INT_32;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.io.Numbers;
import crosstalk.io.RecordingPath;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Axes;
import crosstalk.recording.Mark;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.Stretch;
import crosstalk.recording.Timing;
import crosstalk.recording.Voltage;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.sensors.SensorArray;
import crosstalk.statistics.Finite;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A {@code .vhdr} or {@code .ahdr} header, with its markers and its binary or text samples.
 * Channels in volts are taken for EEG.
 */
public final class BrainVisionFile {
  private static final Map<String, NumberEncoding> ENCODINGS =
      Map.of("INT_16", INT_16, "INT_32", INT_32, "IEEE_FLOAT_32", FLOAT_32);

  /** In millimetres: the head that idealised positions, of radius 1, lie on, as in MNE-Python. */
  private static final double USUAL_RADIUS = 95;

  private final RecordingPath path;
  private final HeaderSections header;

  private final List<ChannelInfo> channels;

  private final double[] scales;
  private final List<String> notes = new ArrayList<>();

  /**
   * A channel's line in the header.
   *
   * @param resolution NaN if it is no number, which makes only this channel unusable
   */
  private record ChannelInfo(String name, double resolution, String unit) {
    /** From a name, a reference, a resolution and a unit. */
    static ChannelInfo of(List<String> fields) {
      double resolution = fields.get(2).isEmpty() ? 1 : Finite.parse(fields.get(2));
      return new ChannelInfo(fields.get(0), resolution, fields.get(3));
    }

    double scale() {
      return (Double.isNaN(resolution) ? 1 : resolution) * Voltage.of(unit).orElse(1);
    }

    int kind() {
      boolean electric = Voltage.of(unit).isPresent() || ElectrodeNames.isElectrode(name);
      return electric ? Channel.EEG : Recording.OTHER;
    }

    /** Whether it is no electrode, so that a fault in it need not stop the reading. */
    boolean isSpare() {
      return !ElectrodeNames.isElectrode(name)
          && (Voltage.of(unit).isEmpty() || ElectrodeNames.isAuxiliary(name));
    }
  }

  private record Data(int length, Recording.Samples samples) {}

  private BrainVisionFile(RecordingPath path) {
    this.path = path;
    header = new HeaderSections(path.open());
    int count =
        Limits.CHANNELS.check(path.name(), (long) header.number(header.get("NumberOfChannels")));
    channels =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> ChannelInfo.of(HeaderSections.fields(header.get("Ch" + i))))
            .toList();
    double[] own = channels.stream().mapToDouble(ChannelInfo::scale).toArray();
    // The data of an .ahdr have one more channel than it lists.
    scales = Arrays.copyOf(own, Math.max(1, count + (path.endsWith(".ahdr") ? 1 : 0)));
  }

  public static boolean fits(RecordingPath file) {
    return file.head(80).matches("(?s).{0,3}Brain ?Vision.*Header File.*");
  }

  /** Takes a header that {@link #fits}. */
  public static Recording open(RecordingPath file) {
    return new BrainVisionFile(file).read();
  }

  private Recording read() {
    boolean text = header.is("DataFormat", "ASCII");
    Optional<NumberEncoding> encoding =
        header.find("BinaryFormat").filter(format -> !text).map(ENCODINGS::get);
    if ((!text && (encoding.isEmpty() || !header.is("DataFormat", "BINARY")))
        || !header.find("DataType").orElse("TIMEDOMAIN").equals("TIMEDOMAIN")
        || header.count("ChannelOffset") + header.count("SegmentHeaderSize") > 0) {
      throw InputException.in(
          path.name(),
          "does not describe plain samples over time",
          "Export it as text, or as binary in INT_16, INT_32 or IEEE_FLOAT_32.");
    }
    Bytes file = data();
    boolean multiplexed = !header.get("DataOrientation").equalsIgnoreCase("VECTORIZED");
    Data data = text ? text(file, multiplexed) : binary(file, encoding.orElseThrow(), multiplexed);
    long stated = header.count("DataPoints");
    if (stated > 0 && stated != data.length) {
      notes.add(
          Words.format(
              "states %s and holds %,d, which are all read",
              Words.count(stated, "sample"), data.length));
    }
    List<String> names = channels.stream().map(ChannelInfo::name).toList();
    List<PassBand> bands = FilterTables.read(header.comment, names);
    Optional<HeaderSections> markers = markers().map(HeaderSections::new);
    SensorArray sensors = Recording.named(names, i -> channels.get(i).kind());
    double rate = 1e6 / header.number(header.get("SamplingInterval"));
    List<Mark> marks = marks(markers, data.length);
    Recording recording =
        new Recording(path.name(), sensors, rate, data.length, marks, data.samples)
            .withAcquisitions(i -> describe(i, encoding).withBand(bands.get(i)))
            .withTiming(Timing.on(markers.flatMap(BrainVisionFile::date)))
            .withNotes(notes);
    return header.find("atCh1").isEmpty()
        ? recording
        : recording.withPositions(this::position, Digitisation.NONE, Axes.RIGHT_FRONT_UP);
  }

  private Data text(Bytes file, boolean multiplexed) {
    IntPredicate isSpare = i -> i >= channels.size() || channels.get(i).isSpare();
    TextSamples samples = new TextSamples(file, header, scales, multiplexed, isSpare);
    return new Data(samples.length(), samples);
  }

  private Data binary(Bytes file, NumberEncoding encoding, boolean multiplexed) {
    long each = (long) scales.length * encoding.bytes();
    long around = header.count("DataOffset") + header.count("TrailerSize");
    long length = (file.size() - around) / each;
    long stated = header.count("DataPoints");
    if (length <= 0 || (file.size() - around) % each != 0 || length > Integer.MAX_VALUE / 2) {
      throw file.cutShort(around + Math.max(stated, length + 1) * each);
    }
    if (!multiplexed && stated > 0 && stated != length) {
      throw InputException.in(
          file.name(),
          Words.format(
              "holds %,d samples of one channel after another, and its header states %,d, so it is"
                  + " unknown where each channel begins",
              length, stated),
          "Copy the file again if it was cut short, or else correct DataPoints.");
    }
    ByteOrder order =
        header.is("UseBigEndianOrder", "YES") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Numbers stored = encoding.in(file, header.count("DataOffset"), order);
    return new Data((int) length, Stretch.whole(stored, (int) length, multiplexed, scales));
  }

  private Acquisition describe(int channel, Optional<NumberEncoding> encoding) {
    ChannelInfo info = channels.get(channel);
    Optional<String> unusable =
        Double.isNaN(info.resolution)
            ? Optional.of("its resolution in the header is no number")
            : Acquisition.unlessVoltage(info.unit);
    Acquisition known =
        Acquisition.of(info.name)
            .withUnit(info.unit, Voltage.of(info.unit).orElse(1))
            .withUnusable(unusable);
    if (encoding.isEmpty() || encoding.get() == FLOAT_32) {
      return known;
    }
    double rail = Math.pow(2, 8 * encoding.get().bytes() - 1);
    return known
        .withStep(scales[channel])
        .withRails(-rail * scales[channel], (rail - 1) * scales[channel]);
  }

  /**
   * From a radius in millimetres, the angle from the vertex, and that from the right ear; or NaN.
   */
  private Vector3D position(int channel) {
    List<String> given = HeaderSections.fields(header.find("atCh" + (channel + 1)).orElse("0,0,0"));
    double radius = Finite.parse(given.get(0));
    double elevation = Math.toRadians(90 - Finite.parse(given.get(1)));
    double azimuth = Math.toRadians(Finite.parse(given.get(2)));
    return new Vector3D(azimuth, elevation)
        .scalarMultiply((radius == 1 ? USUAL_RADIUS : radius) / 1000);
  }

  /**
   * Labelled {@code type/description}, as in MNE-Python, so that a "Bad Interval" is bad. Samples
   * count from one.
   */
  private List<Mark> marks(Optional<HeaderSections> markers, int length) {
    List<Mark> marks = new ArrayList<>();
    if (markers.isPresent()) {
      for (Map.Entry<String, String> entry : markers.get().entries.entrySet()) {
        if (entry.getKey().matches("mk\\d+")) {
          marks.add(mark(HeaderSections.fields(entry.getValue()), markers.get()));
        }
      }
    }
    long segment = header.count("SegmentDataPoints");
    if (segment > 1 && marks.stream().noneMatch(mark -> mark.isBreak() && mark.onset() > 0)) {
      Limits.EVENTS.check(path.name(), length / segment);
      for (long at = segment; at < length; at += segment) {
        marks.add(new Mark(Mark.EDGE, (double) at, 0));
      }
    }
    return marks;
  }

  /** The date of the recording, which is the last field of the first "New Segment" marker. */
  private static Optional<Instant> date(HeaderSections markers) {
    return markers.entries.values().stream()
        .filter(entry -> entry.startsWith("New Segment"))
        .findFirst()
        .map(entry -> entry.replaceFirst(".*, *(\\d{4})(\\d{10})(\\d{6})$", "$1 $2.$3"))
        .flatMap(date -> Timing.parse(date, "uuuu MMddHHmmss.SSSSSS"));
  }

  private static Mark mark(List<String> marker, HeaderSections file) {
    double onset = file.number(marker.get(2)) - 1;
    if (marker.get(0).equals("New Segment")) {
      return new Mark(Mark.EDGE, onset, 0);
    }
    boolean bare = marker.get(0).equals("Comment") && new Mark(marker.get(1), 0, 0).isBad();
    return new Mark(
        bare ? marker.get(1) : marker.get(0) + "/" + marker.get(1),
        onset,
        marker.get(3).isEmpty() ? 0 : file.number(marker.get(3)));
  }

  private Bytes data() {
    String named = named("DataFile");
    try {
      return companion(named).orElseGet(() -> path.sibling(named)).open();
    } catch (InputException e) {
      throw e.about(path.name() + " names " + Words.quote(named) + " as its DataFile");
    }
  }

  private Optional<Bytes> markers() {
    if (header.find("MarkerFile").isEmpty()) {
      return Optional.empty();
    }
    Optional<RecordingPath> found = companion(named("MarkerFile"));
    if (found.isEmpty()) {
      notes.add(
          "names the marker file "
              + Words.quote(named("MarkerFile"))
              + ", which is not there, so its events, pauses and bad intervals are unknown");
    }
    return found.map(RecordingPath::open);
  }

  private String named(String key) {
    return header.get(key).replaceFirst(".*[/\\\\]", "").replace("$b", path.stem());
  }

  /** The file of that name, or else the one of the header's: files are often renamed together. */
  private Optional<RecordingPath> companion(String named) {
    RecordingPath stated = path.sibling(named);
    RecordingPath alike = path.sibling(path.stem() + named.replaceFirst("(?s).*(?=\\.)", ""));
    if (alike.exists() && !alike.fileName().equalsIgnoreCase(named)) {
      String own = Words.quote(alike.fileName());
      String outcome =
          stated.exists()
              ? "is read, although " + own + " has the header's own name"
              : "is not there; " + own + " is read instead";
      notes.add("names " + Words.quote(named) + ", which " + outcome);
    }
    return stated.exists() || alike.exists()
        ? Optional.of(stated.exists() ? stated : alike)
        : path.parent().children().stream()
            .filter(file -> file.fileName().equalsIgnoreCase(named))
            .findFirst();
  }
}
