package crosstalk.io.fiff;

import crosstalk.geometry.Frame;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.Timing;
import crosstalk.sensors.Measurement;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a recording as a raw or an epochs FIF file, block by block and if need be in parts. */
public final class RecordingWriter {
  /** The format's positions have 31 bits; this leaves room for all but the samples. */
  public static final long PART_BYTES = 2_000_000_000L;

  /** The most values that are read at a time. */
  private static final int BLOCK = 1 << 18;

  /** Single precision is enough if it moves no sample by this share of its channel's range. */
  private static final double ROUNDING = 2e-7;

  private final Recording recording;
  private final int[] channels;
  private final boolean doubles;
  private final int blockLength;
  private final List<Span> parts;

  /** With up to so many bytes of samples in a part. */
  RecordingWriter(Recording recording, long partBytes, boolean doubles) {
    this.recording = recording;
    this.doubles = doubles;
    channels = IntStream.range(0, recording.sensors().channels().size()).toArray();
    blockLength = Math.min((int) recording.rate(), BLOCK / channels.length);
    int unit = recording.epochLength() > 0 ? recording.epochLength() : blockLength;
    long units = Math.max(1, partBytes / (16 + (long) unit * channels.length * (doubles ? 8 : 4)));
    parts = Span.cut(recording.length(), (int) Math.min(recording.length(), units * unit));
  }

  /**
   * Reads the recording once, to choose the precision: large offsets and long trigger codes need
   * the double one.
   */
  public static RecordingWriter lossless(Recording recording, long partBytes) {
    RecordingWriter single = new RecordingWriter(recording, partBytes, false);
    return single.keepsSamples() ? single : new RecordingWriter(recording, partBytes, true);
  }

  public int partCount() {
    return parts.size();
  }

  /** Writes one part, which names the next if there is one. */
  public void write(OutputStream stream, int part, Optional<String> next) throws IOException {
    FifOutput out = new FifOutput(stream);
    out.start(BlockKind.MEASUREMENT);
    info(out);
    if (recording.epochLength() > 0) {
      epochs(out, parts.get(part));
    } else {
      raw(out, parts.get(part), part == 0 ? recording.marks() : List.of());
    }
    if (next.isPresent()) {
      out.start(BlockKind.LINK);
      out.integers(TagKind.LINK_ROLE, RecordingFile.NEXT_PART);
      out.text(TagKind.LINK_NAME, next.get());
      out.integers(TagKind.LINK_NUMBER, part + 1);
      out.end(BlockKind.LINK);
    }
    out.end(BlockKind.MEASUREMENT);
    out.finish();
  }

  private boolean keepsSamples() {
    double[] lowest = new double[channels.length];
    double[] highest = new double[channels.length];
    double[] error = new double[channels.length];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (Span span : Span.cut(recording.length(), blockLength)) {
      Matrix values = recording.samples().read(channels, span);
      for (int t = 0; t < values.columns(); t++) {
        for (int i : channels) {
          double value = values.get(i, t);
          if (Double.isFinite(value)) {
            lowest[i] = Math.min(lowest[i], value);
            highest[i] = Math.max(highest[i], value);
            error[i] = Math.max(error[i], Math.abs(value - (float) value));
          }
        }
      }
    }
    return Arrays.stream(channels)
        .allMatch(
            i -> error[i] < 0.5 && error[i] <= ROUNDING * Math.max(0, highest[i] - lowest[i]));
  }

  private void info(FifOutput out) throws IOException {
    Measurement measurement = recording.measurement();
    PassBand band = recording.passBand();
    out.start(BlockKind.MEASUREMENT_INFO);
    out.floats(TagKind.SAMPLING_RATE, recording.rate());
    if (!band.equals(PassBand.ALL)) {
      out.floats(TagKind.HIGH_PASS, band.low());
      out.floats(TagKind.LOW_PASS, Math.min(band.high(), recording.rate() / 2));
    }
    SensorTags.write(out, measurement.sensors(), measurement.posed());
    DigitisationTags.write(out, measurement.digitisation(), Frame.HEAD);
    CompensationTags.write(out, measurement);
    ShortNames cut = ShortNames.cutting(measurement.sensors().names());
    ProjectorTags.write(out, recording.projections(), recording.header().applied()::contains, cut);
    if (date().isPresent()) {
      DateTags.write(out, date().get());
    }
    out.end(BlockKind.MEASUREMENT_INFO);
  }

  private Optional<Instant> date() {
    return DateTags.storable(recording.header().timing().date());
  }

  private void raw(FifOutput out, Span part, List<Mark> marks) throws IOException {
    int first = recording.header().timing().first();
    MarkTags.write(out, marks, recording.rate(), first, date());
    out.start(BlockKind.RAW_DATA);
    if (first + part.from() != 0) {
      out.integers(TagKind.FIRST_SAMPLE, first + part.from());
    }
    for (int from = part.from(); from < part.to(); from += blockLength) {
      Span span = new Span(from, Math.min(part.to(), from + blockLength));
      double[] values = recording.samples().read(channels, span).data();
      if (doubles) {
        out.doubles(TagKind.SAMPLES, values);
      } else {
        out.floats(TagKind.SAMPLES, values);
      }
    }
    out.end(BlockKind.RAW_DATA);
  }

  private void epochs(FifOutput out, Span part) throws IOException {
    int length = recording.epochLength();
    int first = recording.header().timing().first();
    List<Timing.Event> events = events();
    Span own = new Span(part.from() / length, part.to() / length);
    out.start(BlockKind.PROCESSED_DATA);
    out.start(BlockKind.EPOCHS);
    MarkTags.writeEvents(out, events, own);
    out.integers(TagKind.FIRST_SAMPLE, first);
    out.integers(TagKind.LAST_SAMPLE, first + length - 1);
    int[] sizes = {length, channels.length, own.length()};
    out.startArray(TagKind.EPOCH_SAMPLES, doubles, sizes);
    for (int epoch = own.from(); epoch < own.to(); epoch++) {
      // The file goes channel by channel, so a long epoch is read a few channels at a time.
      for (Span some : Span.cut(channels.length, Math.max(1, 8 * BLOCK / length))) {
        out.elements(doubles, byChannel(some, epoch * length));
      }
    }
    out.endArray(sizes);
    out.integers(TagKind.EPOCH_NUMBERS, IntStream.range(own.from(), own.to()).toArray());
    out.text(
        TagKind.DROP_LOG,
        IntStream.range(0, events.size())
            .mapToObj(i -> i >= own.from() && i < own.to() ? "[]" : "[\"IGNORED\"]")
            .collect(Collectors.joining(",", "[", "]")));
    out.end(BlockKind.EPOCHS);
    out.end(BlockKind.PROCESSED_DATA);
  }

  private double[] byChannel(Span some, int start) {
    int[] rows = Arrays.copyOfRange(channels, some.from(), some.to());
    Matrix values = Matrix.zeros(recording.epochLength(), rows.length);
    for (Span span : Span.cut(recording.epochLength(), BLOCK / channels.length)) {
      Span within = new Span(start + span.from(), start + span.to());
      values.setRows(span.from(), recording.samples().read(rows, within).transpose());
    }
    return values.data();
  }

  /** The recording's events, or else each epoch's first mark. No two may share a sample. */
  private List<Timing.Event> events() {
    int length = recording.epochLength();
    int count = recording.length() / length;
    List<Timing.Event> own = recording.header().timing().events();
    if (own.stream().mapToInt(Timing.Event::sample).filter(at -> at >= 0).distinct().count()
        == count) {
      return own;
    }
    Map<Integer, String> names = new HashMap<>();
    for (Mark mark : recording.marks()) {
      names.putIfAbsent((int) mark.onset() / length, mark.label().replaceFirst("^event/", ""));
    }
    Map<String, Integer> codes = new HashMap<>();
    List<Timing.Event> events = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = own.size() == count ? own.get(i).name() : names.getOrDefault(i, "");
      int number = codes.computeIfAbsent(name, unseen -> codes.size() + 1);
      events.add(
          new Timing.Event(i * length, name, own.size() == count ? own.get(i).code() : number));
    }
    return events;
  }
}
