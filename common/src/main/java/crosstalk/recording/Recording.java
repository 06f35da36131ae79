package crosstalk.recording;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Samples of channels over time. It reads from files that its maker keeps open.
 *
 * <p>A reader makes one of its sensors and samples, and adds what else it knows with the methods
 * that begin with {@code with}.
 *
 * @param measurement its sensors, landmarks and head shape
 * @param rate in hertz
 * @param epochLength if the file holds epochs, which then follow each other here, the samples in
 *     each; else 0
 */
public record Recording(
    String name,
    Measurement measurement,
    List<Projection> projections,
    double rate,
    int length,
    int epochLength,
    List<Mark> marks,
    Samples samples,
    Header header) {
  /** The kind of a trigger channel. */
  public static final int TRIGGER = 3;

  /** The kind of a channel that is no sensor. */
  public static final int OTHER = 502;

  /** Reads samples from a file. */
  @FunctionalInterface
  public interface Samples {
    /**
     * A row for each of the channels, in tesla, tesla per metre or volts, and a column for each
     * sample.
     */
    Matrix read(int[] channels, Span span);

    /** With each channel multiplied by its factor. */
    default Samples scaled(double[] factors) {
      return (channels, span) -> {
        Matrix values = read(channels, span);
        for (int at = 0; at < values.data().length; at += channels.length) {
          for (int i = 0; i < channels.length; i++) {
            values.data()[at + i] *= factors[channels[i]];
          }
        }
        return values;
      };
    }

    /** The events that a scan of trigger channels finds. Whoever opened the file may keep them. */
    default List<Mark> scannedOnce(String scanned, Supplier<List<Mark>> scan) {
      return scan.get();
    }
  }

  public Recording {
    if (!(rate >= 1 && rate <= 1e6) || length <= 0) {
      throw InputException.in(
          name,
          Words.format("has %,d samples at %s Hz", length, Words.number(rate)),
          "Copy or write the file again.");
    }
  }

  /**
   * A recording with no digitisation and a blank header. Its MEG device's pose is taken as given.
   */
  public Recording(
      String name,
      SensorArray sensors,
      List<Projection> projections,
      double rate,
      int length,
      int epochLength,
      List<Mark> marks,
      Samples samples) {
    this(
        name,
        new Measurement(sensors, true, Digitisation.NONE, Optional.empty()),
        projections,
        rate,
        length,
        epochLength,
        marks,
        samples,
        Header.of(sensors.names()));
  }

  /** A continuous recording without projectors. */
  public Recording(
      String name,
      SensorArray sensors,
      double rate,
      int length,
      List<Mark> marks,
      Samples samples) {
    this(name, sensors, List.of(), rate, length, 0, marks, samples);
  }

  /** For formats that give channels no more than a name. */
  public static SensorArray named(List<String> names, IntUnaryOperator kind) {
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      channels.add(new Channel(names.get(i), kind.applyAsInt(i), 1, Channel.VOLT, new double[12]));
    }
    return new SensorArray(channels, List.of(), Transform.identity(Frame.DEVICE, Frame.HEAD));
  }

  public SensorArray sensors() {
    return measurement.sensors();
  }

  public Channel channel(int index) {
    return sensors().channels().get(index);
  }

  public Acquisition acquisition(int channel) {
    return header.channels().get(channel);
  }

  public List<String> names(int[] channels) {
    return Arrays.stream(channels).mapToObj(i -> channel(i).name()).toList();
  }

  /** The indices of its MEG and EEG channels. */
  public int[] megAndEeg() {
    return sensors().rows(channel -> channel.type().isPresent());
  }

  /** The pass band that all its MEG and EEG channels have in common. */
  public PassBand passBand() {
    return Arrays.stream(megAndEeg())
        .mapToObj(i -> acquisition(i).band())
        .reduce(PassBand.ALL, PassBand::and);
  }

  /** With as many channels as before. */
  public Recording withMeasurement(Measurement other) {
    return new Recording(
        name, other, projections, rate, length, epochLength, marks, samples, header);
  }

  public Recording withDigitisation(Digitisation points) {
    return withMeasurement(measurement.with(sensors().channels(), points));
  }

  /** With other names, kinds or places for its channels. Bad channels and projectors follow. */
  public Recording withChannels(IntFunction<Channel> each) {
    List<Channel> channels = IntStream.range(0, header.channels().size()).mapToObj(each).toList();
    List<String> before = sensors().names();
    UnaryOperator<List<String>> renamed =
        names ->
            names.stream()
                .map(old -> before.contains(old) ? channels.get(before.indexOf(old)).name() : old)
                .toList();
    List<Projection> following = new ArrayList<>();
    for (Projection old : projections) {
      List<String> names = renamed.apply(old.channels());
      following.add(
          new Projection(old.description(), old.kind(), names, old.vectors(), old.background()));
    }
    return new Recording(
            name, measurement, following, rate, length, epochLength, marks, samples, header)
        .withSensors(channels, renamed.apply(sensors().bads()));
  }

  /**
   * With its electrodes, landmarks and head shape turned from the file's frame into the head's.
   *
   * @param position of a channel, in metres; zero or NaN if unknown. It is asked of electrodes.
   * @param points in metres and the same frame; its electrodes are not needed
   */
  public Recording withPositions(IntFunction<Vector3D> position, Digitisation points, Axes axes) {
    Optional<Fiducials> landmarks = points.fiducials().filter(Fiducials::areApart);
    Transform toHead = axes.toHead(landmarks);
    List<Channel> channels = new ArrayList<>(sensors().channels());
    List<Vector3D> placed = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      if (channel(i).kind() == Channel.EEG) {
        Channel given = Channel.electrode(channel(i).name(), position.apply(i));
        Vector3D at = given.isPlaced() ? toHead.apply(given.position()) : Vector3D.ZERO;
        channels.set(i, Channel.electrode(given.name(), at));
        if (given.isPlaced()) {
          placed.add(at);
        }
      }
    }
    Digitisation turned =
        new Digitisation(
            landmarks.map(three -> three.map(toHead::apply)),
            points.shape().map(toHead::apply),
            Points.of(placed),
            points.markers().map(toHead::apply));
    return withMeasurement(measurement.with(channels, turned))
        .withHeader(
            new Header(header.channels(), axes, header.notes(), header.timing(), header.applied()));
  }

  /** With more bad channels, for a reason such as "it is marked bad in channels.tsv". */
  public Recording withBads(List<String> names, String reason) {
    Set<String> added = ChannelNames.mentioned(sensors().names(), names);
    added.removeAll(ChannelNames.mentioned(sensors().names(), sensors().bads()));
    List<String> bads = Stream.concat(sensors().bads().stream(), added.stream()).toList();
    return withSensors(sensors().channels(), bads)
        .withAcquisitions(
            i ->
                added.contains(channel(i).name())
                    ? acquisition(i).withWhyBad(reason)
                    : acquisition(i));
  }

  /** With these channels no longer bad. */
  public Recording withGood(List<String> names) {
    Set<String> good = ChannelNames.mentioned(sensors().bads(), names);
    return withSensors(
        sensors().channels(),
        sensors().bads().stream().filter(bad -> !good.contains(bad)).toList());
  }

  public Recording withAcquisitions(IntFunction<Acquisition> each) {
    List<Acquisition> all = IntStream.range(0, header.channels().size()).mapToObj(each).toList();
    return withHeader(
        new Header(all, header.axes(), header.notes(), header.timing(), header.applied()));
  }

  /** For a header that gives one for all channels. */
  public Recording withPassBand(PassBand band) {
    return withAcquisitions(i -> acquisition(i).withBand(band));
  }

  /**
   * With channels whose numbers were in another unit of voltage than the file said. Their samples
   * are rescaled, and they are usable. A unit that is no voltage changes nothing.
   */
  public Recording withUnits(Map<Integer, String> units) {
    double[] factors = new double[header.channels().size()];
    Arrays.fill(factors, 1);
    List<Acquisition> all = new ArrayList<>(header.channels());
    for (Map.Entry<Integer, String> unit : units.entrySet()) {
      OptionalDouble volts = Voltage.of(unit.getValue());
      if (volts.isPresent()) {
        int i = unit.getKey();
        Acquisition old = acquisition(i);
        factors[i] = volts.getAsDouble() / old.factor();
        all.set(
            i,
            old.withUnit(unit.getValue(), volts.getAsDouble())
                .withStep(old.step() * factors[i])
                .withRails(old.lowest() * factors[i], old.highest() * factors[i])
                .withUnusable(old.unusable().filter(why -> Voltage.of(old.unit()).isPresent())));
      }
    }
    return withAcquisitions(all::get).withSamples(samples.scaled(factors));
  }

  /** With more notes, of the form that {@link Header} describes. */
  public Recording withNotes(List<String> more) {
    List<String> notes = Stream.concat(header.notes().stream(), more.stream()).toList();
    return withHeader(
        new Header(header.channels(), header.axes(), notes, header.timing(), header.applied()));
  }

  public Recording withNote(String note) {
    return withNotes(List.of(note));
  }

  public Recording withTiming(Timing timing) {
    return withHeader(
        new Header(header.channels(), header.axes(), header.notes(), timing, header.applied()));
  }

  /** With the projectors at these places known to have been applied. */
  public Recording withApplied(List<Integer> places) {
    return withHeader(
        new Header(header.channels(), header.axes(), header.notes(), header.timing(), places));
  }

  /** With these marks in place of its own. */
  public Recording withMarks(List<Mark> all) {
    return new Recording(
        name, measurement, projections, rate, length, epochLength, all, samples, header);
  }

  public Recording withMoreMarks(List<Mark> more) {
    return withMarks(Stream.concat(marks.stream(), more.stream()).toList());
  }

  public Recording withMoreProjections(List<Projection> more) {
    List<Projection> all = Stream.concat(projections.stream(), more.stream()).toList();
    return new Recording(name, measurement, all, rate, length, epochLength, marks, samples, header);
  }

  public Recording withSamples(Samples other) {
    return new Recording(
        name, measurement, projections, rate, length, epochLength, marks, other, header);
  }

  private Recording withHeader(Header other) {
    return new Recording(
        name, measurement, projections, rate, length, epochLength, marks, samples, other);
  }

  private Recording withSensors(List<Channel> channels, List<String> bads) {
    SensorArray sensors = new SensorArray(channels, bads, sensors().deviceToHead());
    return withMeasurement(
        new Measurement(
            sensors, measurement.posed(), measurement.digitisation(), measurement.compensation()));
  }

  /** The stretches that were recorded without a break. */
  public List<Span> segments() {
    if (epochLength > 0) {
      return Span.cut(length, epochLength);
    }
    List<Span> segments = new ArrayList<>();
    int from = 0;
    for (Mark gap : marks.stream().filter(Mark::isBreak).sorted(Mark.BY_ONSET).toList()) {
      segments.add(new Span(from, Math.max(from, sample(gap.onset()))));
      from = Math.max(from, sample(gap.onset() + gap.skipped()));
    }
    segments.add(new Span(from, length));
    return segments.stream().filter(segment -> segment.length() > 0).toList();
  }

  /** The samples in the longest segment; 0 if there is none. */
  public int longestSegment() {
    return segments().stream().mapToInt(Span::length).max().orElse(0);
  }

  public List<Mark> badMarks() {
    return marks.stream().filter(Mark::isBad).toList();
  }

  private int sample(double at) {
    return (int) Math.max(0, Math.min(length, Math.round(at)));
  }
}
