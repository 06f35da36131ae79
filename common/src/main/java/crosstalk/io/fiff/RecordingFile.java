package crosstalk.io.fiff;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.io.Numbers;
import crosstalk.io.RecordingPath;
import crosstalk.linalg.Span;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Mark;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.Stretch;
import crosstalk.recording.Timing;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorArray;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Raw and epochs FIF files, each with the further parts that it links to. */
public final class RecordingFile {
  static final int NEXT_PART = 2;
  private static final int MOST_PARTS = 1000;

  private final FifBlock info;
  private final SensorArray sensors;
  private final double rate;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private final List<Timing.Event> events = new ArrayList<>();
  private int length;
  private int epochLength;
  private long firstSample;

  /** Whether the first samples are stored as integers. */
  private boolean integers;

  private RecordingFile(FifBlock root) {
    info = root.first(BlockKind.MEASUREMENT_INFO).orElseThrow(() -> lacksSamples(root));
    sensors = SensorTags.read(info);
    rate = info.get(TagKind.SAMPLING_RATE).reals(1)[0];
  }

  public static boolean fits(RecordingPath file) {
    return !file.isFolder() && (file.endsWith(".fif") || file.endsWith(".fif.gz"));
  }

  public static Recording open(RecordingPath file) {
    return open(file.open(), name -> file.sibling(name).open());
  }

  /** Whether a FIF file holds samples, and not a covariance, say. */
  public static boolean holdsSamples(Bytes file) {
    FifBlock root = FifTree.read(file);
    return rawBlock(root).isPresent() || root.first(BlockKind.EPOCHS).isPresent();
  }

  /**
   * Opens a recording.
   *
   * @param beside opens a file in the same folder, by name
   */
  public static Recording open(Bytes file, Function<String, Bytes> beside) {
    FifBlock first = FifTree.read(file);
    RecordingFile reader = new RecordingFile(first);
    reader.append(first);
    Set<String> seen = new HashSet<>();
    FifBlock part = first;
    for (Optional<String> next = nextName(part); next.isPresent(); next = nextName(part)) {
      String name = next.get();
      if (!seen.add(name) || seen.size() > MOST_PARTS) {
        throw part.damaged("its parts link in a circle");
      }
      try {
        part = FifTree.read(beside.apply(name));
      } catch (InputException e) {
        throw e.about(part.file().name() + " is split, and continues in " + Words.quote(name));
      }
      reader.append(part);
    }
    return reader.recording(first);
  }

  private Recording recording(FifBlock first) {
    if (epochLength == 0) {
      marks.addAll(MarkTags.annotations(first, rate, firstSample));
    }
    List<Projection> projections =
        ProjectorTags.read(info, ShortNames.expanding(info, sensors.names()));
    Recording.Samples samples = Stretch.joined(stretches);
    return new Recording(
            first.file().name(),
            sensors,
            projections,
            rate,
            length,
            epochLength,
            List.copyOf(marks),
            samples)
        .withTiming(new Timing((int) firstSample, List.copyOf(events), DateTags.read(first, info)))
        .withApplied(ProjectorTags.applied(info))
        .withMeasurement(InfoFile.measurement(info))
        .withAcquisitions(this::describe)
        .withPassBand(PassBand.of(info.real(TagKind.HIGH_PASS, 0), info.real(TagKind.LOW_PASS, 0)));
  }

  /** A channel's unit and, if its samples are integers, the size of one digital step. */
  private Acquisition describe(int index) {
    Channel channel = sensors.channels().get(index);
    String unit =
        switch (channel.unit()) {
          case Channel.VOLT -> "V";
          case Channel.TESLA -> "T";
          case Channel.TESLA_PER_METRE -> "T/m";
          default -> "";
        };
    double step = integers ? stretches.get(0).scales()[index] : 0;
    return Acquisition.of(channel.name()).withUnit(unit, 1).withStep(step);
  }

  /** Writes a recording in single precision, and in one file. */
  public static void write(OutputStream stream, Recording recording) throws IOException {
    new RecordingWriter(recording, Long.MAX_VALUE, false).write(stream, 0, Optional.empty());
  }

  private void append(FifBlock root) {
    RecordingFile part = new RecordingFile(root);
    if (!part.sensors.names().equals(sensors.names()) || Double.compare(part.rate, rate) != 0) {
      throw notNext(root);
    }
    Optional<FifBlock> raw = rawBlock(root);
    if (raw.isPresent() && epochLength == 0) {
      appendRaw(raw.get(), SensorTags.scales(part.info, true));
    } else if (root.first(BlockKind.SHIELDED_DATA).isPresent()) {
      throw InputException.in(
          root.file().name(),
          "was recorded with active shielding, which distorts it",
          "Pass it through MaxFilter first.");
    } else {
      appendEpochs(root, SensorTags.scales(part.info, false));
    }
  }

  private void appendRaw(FifBlock raw, double[] scales) {
    long first = raw.integer(TagKind.FIRST_SAMPLE, 0);
    long skips = 0;
    boolean begun = false;
    for (Tag tag : raw.tags()) {
      if (tag.kind() == TagKind.SKIP.code) {
        skips = tag.integer();
        tag.require(skips >= 0);
      } else if (tag.kind() == TagKind.SAMPLES.code && tag.size() > 0) {
        NumberEncoding encoding = encoding(tag, tag.type());
        tag.require(tag.size() % (encoding.bytes() * scales.length) == 0);
        int count = tag.size() / (encoding.bytes() * scales.length);
        if (begun && skips > 0) {
          marks.add(new Mark(Mark.SKIP, length, (double) skips * count));
          advance(skips * count, tag);
        } else if (!begun && length == 0) {
          firstSample = first + skips * count;
        } else if (!begun && first + skips * count != firstSample + length) {
          throw notNext(raw);
        }
        Numbers stored = encoding.in(raw.file(), tag.position(), ByteOrder.BIG_ENDIAN);
        stretches.add(new Stretch(stored, advance(count, tag), true, scales));
        begun = true;
        skips = 0;
      }
    }
  }

  private void appendEpochs(FifBlock root, double[] scales) {
    FifBlock block = root.first(BlockKind.EPOCHS).orElseThrow(() -> lacksSamples(root));
    Tag tag = block.get(TagKind.EPOCH_SAMPLES);
    tag.require((tag.type() & 0xffff_0000) == Tag.MATRIX && tag.size() >= 16);
    NumberEncoding encoding = encoding(tag, tag.type() & 0xffff);
    ByteBuffer sizes = root.file().slice(tag.position() + tag.size() - 16, 16);
    int samples = sizes.getInt(0);
    int count = sizes.getInt(8);
    long each = (long) samples * scales.length * encoding.bytes();
    tag.require(
        samples > 0
            && count > 0
            && sizes.getInt(4) == scales.length
            && sizes.getInt(12) == 3
            && each < tag.size()
            && each * count == tag.size() - 16);
    if (length > 0 && samples != epochLength) {
      throw notNext(root);
    }
    epochLength = samples;
    Limits.EVENTS.check(root.file().name(), count);
    firstSample = block.integer(TagKind.FIRST_SAMPLE, 0);
    List<Timing.Event> own = MarkTags.events(root, count);
    events.addAll(own);
    for (int i = 0; i < count; i++) {
      marks.add(new Mark("event/" + own.get(i).label(), length, 0));
      Numbers stored = encoding.in(root.file(), tag.position() + i * each, ByteOrder.BIG_ENDIAN);
      stretches.add(new Stretch(stored, advance(samples, tag), false, scales));
    }
  }

  private Span advance(long count, Tag tag) {
    tag.require(length + count < Integer.MAX_VALUE / 2);
    length += (int) count;
    return new Span(length - (int) count, length);
  }

  private NumberEncoding encoding(Tag tag, int type) {
    if (stretches.isEmpty()) {
      integers = type != Tag.FLOAT && type != Tag.DOUBLE;
    }
    return switch (type) {
      case Tag.SHORT, Tag.PACKED_SHORT -> NumberEncoding.INT_16;
      case Tag.INT -> NumberEncoding.INT_32;
      case Tag.FLOAT -> NumberEncoding.FLOAT_32;
      case Tag.DOUBLE -> NumberEncoding.FLOAT_64;
      default ->
          throw InputException.in(
              tag.file().name(),
              "holds samples of FIF type " + type + ", which are not real numbers",
              "Give the recording itself, before any Hilbert transform.");
    };
  }

  private static Optional<FifBlock> rawBlock(FifBlock root) {
    return root.first(BlockKind.RAW_DATA).or(() -> root.first(BlockKind.CONTINUOUS_DATA));
  }

  /** A link has the part's name, or only its number, which then follows a hyphen in the name. */
  private static Optional<String> nextName(FifBlock root) {
    for (FifBlock link : root.all(BlockKind.LINK)) {
      if (link.integer(TagKind.LINK_ROLE, 0) == NEXT_PART) {
        Optional<String> path = link.find(TagKind.LINK_NAME).map(Tag::text);
        if (path.isPresent()) {
          return Optional.of(path.get().replaceFirst("(?s).*[/\\\\]", ""));
        }
        int number = link.get(TagKind.LINK_NUMBER).integer();
        String own = root.file().name().replaceFirst(".*/", "");
        return Optional.of(own.replaceFirst("(-\\d+)?(\\.fif(\\.gz)?)$", "-" + number + "$2"));
      }
    }
    return Optional.empty();
  }

  private static InputException notNext(FifBlock part) {
    return InputException.in(
        part.file().name(),
        "does not continue the part before it",
        "Put the recording's own parts together, under their first names.");
  }

  private static InputException lacksSamples(FifBlock root) {
    return root.lacks("continuous data and no epochs", "Give a raw or an epochs file.");
  }
}
