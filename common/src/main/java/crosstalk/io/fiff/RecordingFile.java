package crosstalk.io.fiff;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.io.RecordingPath;
import crosstalk.linalg.Span;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Mark;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.Stretch;
import crosstalk.recording.Timing;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Raw and epochs FIF files, each with the further parts that it links to. */
public final class RecordingFile {
  static final int NEXT_PART = 2;
  private static final int MOST_PARTS = 1000;
  private static final Map<Integer, NumberEncoding> ENCODINGS =
      Map.of(
          2,
          NumberEncoding.INT_16,
          16,
          NumberEncoding.INT_16,
          Tag.INT,
          NumberEncoding.INT_32,
          Tag.FLOAT,
          NumberEncoding.FLOAT_32,
          Tag.DOUBLE,
          NumberEncoding.FLOAT_64);

  private final FifBlock info;
  private final SensorArray sensors;
  private final double rate;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private final List<Timing.Event> events = new ArrayList<>();
  private int length;
  private int epochLength;
  private long firstSample;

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
    Set<String> seen = new HashSet<>();
    for (Optional<FifBlock> part = Optional.of(first); part.isPresent(); ) {
      FifBlock root = part.get();
      reader.append(root);
      part =
          nextName(root)
              .map(
                  name -> {
                    if (!seen.add(name) || seen.size() > MOST_PARTS) {
                      throw root.damaged("its parts link in a circle");
                    }
                    try {
                      return FifTree.read(beside.apply(name));
                    } catch (InputException e) {
                      throw e.about(
                          root.file().name() + " is split, and continues in " + Words.quote(name));
                    }
                  });
    }
    if (reader.epochLength == 0) {
      reader.marks.addAll(MarkTags.annotations(first, reader.rate, reader.firstSample));
    }
    return new Recording(
            file.name(),
            reader.sensors,
            ProjectorTags.read(
                reader.info, ShortNames.expanding(reader.info, reader.sensors.names())),
            reader.rate,
            reader.length,
            reader.epochLength,
            List.copyOf(reader.marks),
            Stretch.joined(reader.stretches))
        .withTiming(
            new Timing(
                (int) reader.firstSample,
                List.copyOf(reader.events),
                DateTags.read(first, reader.info)))
        .withApplied(ProjectorTags.applied(reader.info))
        .withMeasurement(InfoFile.measurement(reader.info))
        .withAcquisitions(reader::describe)
        .withPassBand(PassBand.of(reader.edge(TagKind.HIGH_PASS), reader.edge(TagKind.LOW_PASS)));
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
    Stretch first = stretches.get(0);
    boolean whole =
        first.encoding() == NumberEncoding.INT_16 || first.encoding() == NumberEncoding.INT_32;
    return Acquisition.of(channel.name())
        .withUnit(unit, 1)
        .withStep(whole ? first.scales()[index] : 0);
  }

  private double edge(TagKind kind) {
    return info.find(kind).map(tag -> tag.reals(1)[0]).orElse(0.0);
  }

  /** Writes a recording in single precision, and in one file. */
  public static void write(OutputStream stream, Recording recording) throws IOException {
    new RecordingWriter(recording, Long.MAX_VALUE).write(stream, 0, Optional.empty());
  }

  private void append(FifBlock root) {
    RecordingFile part = new RecordingFile(root);
    if (!part.sensors.names().equals(sensors.names()) || Double.compare(part.rate, rate) != 0) {
      throw notNext(root);
    }
    Optional<FifBlock> raw = rawBlock(root);
    if (raw.isPresent() && epochLength == 0) {
      appendRaw(raw.get(), part.scales(true));
    } else if (root.first(BlockKind.SHIELDED_DATA).isPresent()) {
      throw InputException.in(
          root.file().name(),
          "was recorded with active shielding, which distorts it",
          "Pass it through MaxFilter first.");
    } else {
      appendEpochs(root, part.scales(false));
    }
  }

  private void appendRaw(FifBlock raw, double[] scales) {
    long first = raw.find(TagKind.FIRST_SAMPLE).map(Tag::integer).orElse(0);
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
        stretches.add(
            new Stretch(
                raw.file(),
                tag.position(),
                advance(count, tag),
                encoding,
                ByteOrder.BIG_ENDIAN,
                true,
                scales));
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
    firstSample = block.find(TagKind.FIRST_SAMPLE).map(Tag::integer).orElse(0);
    List<Timing.Event> own = MarkTags.events(root, count);
    events.addAll(own);
    for (int i = 0; i < count; i++) {
      marks.add(new Mark("event/" + own.get(i).label(), length, 0));
      stretches.add(
          new Stretch(
              root.file(),
              tag.position() + i * each,
              advance(samples, tag),
              encoding,
              ByteOrder.BIG_ENDIAN,
              false,
              scales));
    }
  }

  private Span advance(long count, Tag tag) {
    tag.require(length + count < Integer.MAX_VALUE / 2);
    length += (int) count;
    return new Span(length - (int) count, length);
  }

  /** Each channel's calibration, which raw data multiply by its range. */
  private double[] scales(boolean raw) {
    return info.tags(TagKind.CHANNEL).stream()
        .map(tag -> tag.struct(Tag.CHANNEL, 20))
        .mapToDouble(in -> (raw ? in.getFloat(12) : 1.0) * in.getFloat(16))
        .toArray();
  }

  private static NumberEncoding encoding(Tag tag, int type) {
    NumberEncoding encoding = ENCODINGS.get(type);
    if (encoding == null) {
      throw InputException.in(
          tag.file().name(),
          "holds samples of FIF type " + type + ", which are not real numbers",
          "Give the recording itself, before any Hilbert transform.");
    }
    return encoding;
  }

  private static Optional<FifBlock> rawBlock(FifBlock root) {
    return root.first(BlockKind.RAW_DATA).or(() -> root.first(BlockKind.CONTINUOUS_DATA));
  }

  /** A link has the part's name, or only its number, which then follows a hyphen in the name. */
  private static Optional<String> nextName(FifBlock root) {
    String own = root.file().name().replaceFirst(".*/", "");
    return root.all(BlockKind.LINK).stream()
        .filter(
            link ->
                link.find(TagKind.LINK_ROLE)
                    .filter(role -> role.integer() == NEXT_PART)
                    .isPresent())
        .findFirst()
        .map(
            link ->
                link.find(TagKind.LINK_NAME)
                    .map(name -> name.text().replaceFirst("(?s).*[/\\\\]", ""))
                    .orElseGet(
                        () ->
                            own.replaceFirst(
                                "(-\\d+)?(\\.fif(\\.gz)?)$",
                                "-" + link.get(TagKind.LINK_NUMBER).integer() + "$2")));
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
