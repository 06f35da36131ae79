package crosstalk.io.egi;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.io.Bytes;
import crosstalk.io.RecordingPath;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Axes;
import crosstalk.recording.ChannelKinds;
import crosstalk.recording.Mark;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.Timing;
import crosstalk.recording.Voltage;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A recording of EGI's Net Station: electrodes, then event lines, then physiological channels. */
public final class MffFolder {
  private static final double MICROVOLT = 1e-6;

  /** A channel, and its row in the samples of one file or of the event lines. */
  private record Source(Channel channel, Acquisition how, Recording.Samples samples, int row) {}

  /** A file of samples, and the XML that describes it. */
  private record Described(SignalFile signal, XmlElement info) {}

  private final RecordingPath folder;
  private final Described eeg;
  private final Timeline timeline;
  private final List<Source> sources = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private MffFolder(RecordingPath folder) {
    this.folder = folder;
    String remedy = "Copy the whole folder again, or export the EEG from Net Station.";
    eeg =
        find("EEG", SignalFile::whole)
            .orElseThrow(
                () -> InputException.in(folder.name(), "holds no signal1.bin of EEG", remedy));
    timeline = Timeline.read(folder.child("epochs.xml"), eeg.signal);
  }

  public static boolean fits(RecordingPath path) {
    return path.isFolder() && path.endsWith(".mff");
  }

  public static Recording open(RecordingPath path) {
    return new MffFolder(path).read();
  }

  private Recording read() {
    SensorNet net = SensorNet.read(folder, eeg.signal);
    addElectrodes(net);
    EventTracks events = new EventTracks(folder, eeg.signal.rate(), timeline);
    List<String> lines = events.lines();
    Recording.Samples pulses = events.pulses();
    for (int i = 0; i < lines.size(); i++) {
      add(lines.get(i), Recording.TRIGGER, Acquisition.of(lines.get(i)), pulses, i);
    }
    try {
      find("PNSData", SignalFile::validBlocks).ifPresent(this::addPhysiology);
    } catch (InputException e) {
      notes.add("is read without its physiological channels, as " + e.reason());
    }
    Limits.CHANNELS.check(folder.name(), sources.size());
    List<Mark> marks = new ArrayList<>(timeline.breaks());
    marks.addAll(events.marks());
    List<String> bads = readSegments(net, marks);
    marks.sort(Comparator.comparingDouble(Mark::onset));
    List<Channel> channels = sources.stream().map(Source::channel).toList();
    SensorArray sensors =
        new SensorArray(channels, bads, Transform.identity(Frame.DEVICE, Frame.HEAD));
    return new Recording(
            folder.name(), sensors, eeg.signal.rate(), timeline.length(), marks, joined())
        .withAcquisitions(i -> sources.get(i).how)
        .withPositions(net.positions()::get, net.points(), Axes.RIGHT_FRONT_UP)
        .withTiming(Timing.on(date()))
        .withNotes(notes);
  }

  /** Without events, nothing else needs info.xml. */
  private Optional<Instant> date() {
    try {
      return Optional.of(EventTracks.start(folder).toInstant());
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** Each signal2.bin is described by the info2.xml of its number. */
  private Optional<Described> find(String kind, Function<Bytes, SignalFile> reader) {
    for (RecordingPath file : folder.children()) {
      if (file.fileName().matches("signal\\d+\\.bin")) {
        XmlElement info =
            XmlElement.read(folder.child(file.stem().replace("signal", "info") + ".xml"));
        if (info.all("fileDataType").anyMatch(type -> type.all(kind).findAny().isPresent())) {
          return Optional.of(new Described(reader.apply(file.open()), info));
        }
      }
    }
    return Optional.empty();
  }

  private void addElectrodes(SensorNet net) {
    double[] scales = Arrays.stream(gains(eeg)).map(gain -> gain * MICROVOLT).toArray();
    Recording.Samples samples = eeg.signal.samples(timeline.starts(), scales);
    PassBand band = eeg.info.all("filter").map(MffFolder::band).reduce(PassBand.ALL, PassBand::and);
    for (int i = 0; i < scales.length; i++) {
      String name = net.names().get(i);
      Acquisition how = Acquisition.of(name).withUnit("uV", MICROVOLT).withBand(band);
      sources.add(new Source(Channel.electrode(name, Vector3D.ZERO), how, samples, i));
    }
  }

  /** The amplifier's measured gains, which the stored samples still lack. */
  private static double[] gains(Described described) {
    double[] gains = new double[described.signal.channels()];
    Arrays.fill(gains, 1);
    Stream<XmlElement> measured =
        described.info.all("calibration").filter(one -> one.text("type").equals("GCAL")).limit(1);
    for (XmlElement gain : measured.flatMap(calibration -> calibration.all("ch")).toList()) {
      double number = gain.parse(gain.attribute("n"), "number");
      if (number >= 1 && number <= gains.length) {
        gains[(int) number - 1] = gain.parse(gain.text(), "gain");
      }
    }
    return gains;
  }

  private static PassBand band(XmlElement filter) {
    String type = filter.text("type").toLowerCase(Locale.ROOT);
    String cutoff = filter.text("cutoffFrequency");
    double hertz = cutoff.matches("\\d{1,9}(\\.\\d+)?") ? Double.parseDouble(cutoff) : 0;
    return PassBand.of(type.equals("highpass") ? hertz : 0, type.equals("lowpass") ? hertz : 0);
  }

  /** Net Station may leave them one sample short. Where they have ended, they are zero. */
  private void addPhysiology(Described body) {
    List<SignalFile.Block> own = body.signal.blocks();
    List<SignalFile.Block> brain = eeg.signal.blocks();
    boolean inStep = body.signal.rate() == eeg.signal.rate() && own.size() <= brain.size();
    for (int k = 0; inStep && k < own.size(); k++) {
      int fewer = brain.get(k).samples() - own.get(k).samples();
      inStep = fewer >= 0 && (fewer <= 1 || k == own.size() - 1);
    }
    if (!inStep) {
      notes.add("has physiological channels that are out of step with its EEG; they are left out");
      return;
    }
    double[] scales = gains(body);
    List<XmlElement> sensors =
        XmlElement.read(folder.child("pnsSet.xml")).all("sensor").limit(scales.length).toList();
    for (int i = 0; i < sensors.size(); i++) {
      scales[i] *= volts(sensors.get(i).text("unit"));
    }
    Recording.Samples samples = body.signal.samples(timeline.starts(), scales);
    for (int i = 0; i < sensors.size(); i++) {
      String name = sensors.get(i).text("name");
      String unit = sensors.get(i).text("unit");
      int kind = ChannelKinds.of("", name).orElse(Recording.OTHER);
      add(name, kind, Acquisition.of(name).withUnit(unit, volts(unit)), samples, i);
    }
    long missing = eeg.signal.length() - body.signal.length();
    if (missing > own.size()) {
      String early = Words.count(missing, "sample");
      notes.add("has physiological channels that end " + early + " before its EEG");
    }
  }

  /** The volts in a unit; 1 if it is no voltage, or none is given. */
  private static double volts(String unit) {
    return unit.isEmpty() ? 1 : Voltage.of(unit).orElse(1);
  }

  private void add(String name, int kind, Acquisition how, Recording.Samples samples, int row) {
    sources.add(
        new Source(new Channel(name, kind, 0, Channel.VOLT, new double[12]), how, samples, row));
  }

  /**
   * Adds a segmented recording's categories and rejected segments to the marks, and gives the
   * electrodes that are bad in most segments.
   */
  private List<String> readSegments(SensorNet net, List<Mark> marks) {
    RecordingPath file = folder.child("categories.xml");
    if (!file.exists()) {
      return List.of();
    }
    List<XmlElement> segments = new ArrayList<>();
    for (XmlElement category : XmlElement.read(file).all("cat").toList()) {
      for (XmlElement segment : category.all("seg").toList()) {
        segments.add(segment);
        double begin = sample(segment, "beginTime");
        double event = segment.text("evtBegin").isEmpty() ? begin : sample(segment, "evtBegin");
        marks.add(new Mark(category.text("name"), event, 0));
        if (segment.attribute("status").equals("bad")) {
          marks.add(new Mark("BAD_segment", begin, sample(segment, "endTime") - begin));
        }
      }
    }
    Map<String, Long> votes =
        segments.stream()
            .flatMap(segment -> segment.all("channels"))
            .filter(list -> list.attribute("exclusion").equals("badChannels"))
            .filter(list -> list.attribute("signalBin").equals("1"))
            .flatMap(list -> Arrays.stream(list.text().split("\\s+", 5000)))
            .collect(Collectors.groupingBy(number -> number, Collectors.counting()));
    return IntStream.range(0, net.names().size())
        .filter(i -> 2 * votes.getOrDefault(Integer.toString(i + 1), 0L) > segments.size())
        .mapToObj(net.names()::get)
        .toList();
  }

  private double sample(XmlElement segment, String time) {
    return Math.rint(segment.number(time) * timeline.tick());
  }

  private Recording.Samples joined() {
    List<Recording.Samples> files = sources.stream().map(Source::samples).distinct().toList();
    return (channels, span) -> {
      Matrix values = Matrix.zeros(channels.length, span.length());
      for (Recording.Samples file : files) {
        int[] own =
            IntStream.range(0, channels.length)
                .filter(i -> sources.get(channels[i]).samples.equals(file))
                .toArray();
        Matrix part =
            file.read(Arrays.stream(own).map(i -> sources.get(channels[i]).row).toArray(), span);
        for (int t = 0; t < span.length(); t++) {
          for (int k = 0; k < own.length; k++) {
            values.set(own[k], t, part.get(k, t));
          }
        }
      }
      return values;
    };
  }
}
