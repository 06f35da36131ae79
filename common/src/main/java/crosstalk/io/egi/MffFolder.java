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
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A recording of EGI's Net Station: electrodes, then event lines, then physiological channels. */
public final class MffFolder {
  private static final double MICROVOLT = 1e-6;

  /** A channel, and which row of which samples it is. */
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
    eeg =
        find("EEG", SignalFile::whole)
            .orElseThrow(
                () ->
                    InputException.in(
                        folder.name(),
                        "holds no signal1.bin of EEG",
                        "Copy the whole folder again, or export the EEG from Net Station."));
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
    SensorArray sensors =
        new SensorArray(
            sources.stream().map(Source::channel).toList(),
            bads,
            Transform.identity(Frame.DEVICE, Frame.HEAD));
    return new Recording(
            folder.name(),
            sensors,
            List.of(),
            eeg.signal.rate(),
            timeline.length(),
            0,
            marks,
            joined())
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
      sources.add(
          new Source(
              Channel.electrode(name, Vector3D.ZERO),
              Acquisition.of(name).withUnit("uV", MICROVOLT).withBand(band),
              samples,
              i));
    }
  }

  /** The amplifier's measured gains, which the stored samples still lack. */
  private static double[] gains(Described described) {
    double[] gains = new double[described.signal.channels()];
    Arrays.fill(gains, 1);
    described
        .info
        .all("calibration")
        .filter(calibration -> calibration.text("type").equals("GCAL"))
        .limit(1)
        .flatMap(calibration -> calibration.all("ch"))
        .forEach(
            one -> {
              double number = one.parse(one.attribute("n"), "number");
              if (number >= 1 && number <= gains.length) {
                gains[(int) number - 1] = one.parse(one.text(), "gain");
              }
            });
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
    if (body.signal.rate() != eeg.signal.rate()
        || own.size() > brain.size()
        || IntStream.range(0, own.size())
            .anyMatch(
                k -> {
                  int fewer = brain.get(k).samples() - own.get(k).samples();
                  return fewer < 0 || (fewer > 1 && k < own.size() - 1);
                })) {
      notes.add("has physiological channels that are out of step with its EEG; they are left out");
      return;
    }
    double[] scales = gains(body);
    List<XmlElement> sensors =
        XmlElement.read(folder.child("pnsSet.xml")).all("sensor").limit(scales.length).toList();
    List<OptionalDouble> volts =
        sensors.stream()
            .map(sensor -> sensor.text("unit"))
            .map(unit -> unit.isEmpty() ? OptionalDouble.empty() : Voltage.of(unit))
            .toList();
    IntStream.range(0, volts.size()).forEach(i -> scales[i] *= volts.get(i).orElse(1));
    Recording.Samples samples = body.signal.samples(timeline.starts(), scales);
    for (int i = 0; i < sensors.size(); i++) {
      String name = sensors.get(i).text("name");
      int kind = ChannelKinds.of("", name).orElse(Recording.OTHER);
      Acquisition how =
          Acquisition.of(name).withUnit(sensors.get(i).text("unit"), volts.get(i).orElse(1));
      add(name, kind, how, samples, i);
    }
    long missing = eeg.signal.length() - body.signal.length();
    if (missing > own.size()) {
      notes.add(
          "has physiological channels that end "
              + Words.count(missing, "sample")
              + " before its EEG");
    }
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
        double begin = segment.number("beginTime") * timeline.tick();
        double event =
            segment.text("evtBegin").isEmpty()
                ? begin
                : segment.number("evtBegin") * timeline.tick();
        marks.add(new Mark(category.text("name"), Math.rint(event), 0));
        if (segment.attribute("status").equals("bad")) {
          double end = segment.number("endTime") * timeline.tick();
          marks.add(new Mark("BAD_segment", Math.rint(begin), Math.rint(end) - Math.rint(begin)));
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
