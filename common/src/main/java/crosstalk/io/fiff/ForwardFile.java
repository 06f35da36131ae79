package crosstalk.io.fiff;

import crosstalk.fault.Limits;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.io.Bytes;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.Cap;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.SensorArray;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** A {@code -fwd.fif} file. Opening it reads all but the gain, which is nearly all of its size. */
public record ForwardFile(ForwardLayout layout, List<Part> parts) {
  private static final int FIXED = 1;
  private static final int FREE = 2;
  private static final int METHOD_MEG = 1;
  private static final int METHOD_EEG = 2;
  private static final int COLUMNS_AT_ONCE = 256;

  /** MEG and EEG each have their own block. */
  record Part(List<String> channels, Tag gain, boolean fixed, Frame frame) {}

  public static ForwardFile open(Bytes file) {
    FifBlock root = FifTree.read(file);
    List<Part> parts = parts(root);
    Transform mriToHead =
        root.all(BlockKind.PARENT_MRI).stream()
            .flatMap(block -> TransformTags.find(block, Frame.MRI, Frame.HEAD).stream())
            .findFirst()
            .orElseThrow(() -> root.damaged("it lacks the transform from MRI to head"));
    ForwardLayout layout =
        new ForwardLayout(
            sensors(root, parts),
            SourceSpaceTags.read(root, mriToHead),
            mriToHead,
            parts.get(0).frame,
            parts.get(0).fixed);
    int columns =
        Limits.SOURCES.check(file.name(), layout.sourceCount()) * layout.columnsPerSource();
    for (Part part : parts) {
      if (columns == 0
          || part.fixed != layout.fixed()
          || !part.frame.equals(layout.frame())
          || !part.gain.shape().equals(new Tag.Shape(columns, part.channels.size()))) {
        throw root.damaged("its gain does not fit its sources and channels");
      }
    }
    Cap.requireUpright(layout.sensors().channels(), mriToHead.inverse(), file.name());
    return new ForwardFile(layout, parts);
  }

  /** Reads the sensors alone, and not the sources. */
  public static SensorArray readSensors(Bytes file) {
    FifBlock root = FifTree.read(file);
    return sensors(root, parts(root));
  }

  /** Reads the gain, while the file is still open. */
  public Forward read() {
    int rows = layout.sensors().channels().size();
    int columns = layout.sourceCount() * layout.columnsPerSource();
    Limits.checkMemory(parts.get(0).gain.file().name(), 4L * rows * columns);
    FloatMatrix gain = FloatMatrix.zeros(rows, columns);
    int firstRow = 0;
    for (Part part : parts) {
      int height = part.channels.size();
      for (Span span : Span.cut(columns, COLUMNS_AT_ONCE)) {
        float[] values = part.gain.floats((long) span.from() * height, span.length() * height);
        for (int j = 0; j < span.length(); j++) {
          System.arraycopy(
              values, j * height, gain.data(), (span.from() + j) * rows + firstRow, height);
        }
      }
      firstRow += height;
    }
    return new Forward(layout, gain);
  }

  public static void write(OutputStream stream, Forward forward) throws IOException {
    FifOutput out = new FifOutput(stream);
    ForwardLayout layout = forward.layout();
    out.start(BlockKind.MNE);
    out.start(BlockKind.PARENT_MRI);
    out.text(TagKind.FILE_NAME, "trans");
    TransformTags.write(out, layout.mriToHead());
    out.end(BlockKind.PARENT_MRI);
    out.start(BlockKind.PARENT_MEASUREMENT);
    out.text(TagKind.FILE_NAME, "info");
    SensorTags.write(out, layout.sensors(), true);
    out.end(BlockKind.PARENT_MEASUREMENT);
    SourceSpaceTags.write(out, layout.spaces());
    writePart(out, forward, Channel.MEG, METHOD_MEG);
    writePart(out, forward, Channel.EEG, METHOD_EEG);
    out.end(BlockKind.MNE);
    out.finish();
  }

  private static List<Part> parts(FifBlock root) {
    List<Part> parts =
        root.all(BlockKind.FORWARD_SOLUTION).stream().map(ForwardFile::readPart).toList();
    if (parts.isEmpty()) {
      throw root.lacks(
          "forward solution", "Give the -fwd.fif file that write_forward_solution wrote.");
    }
    return parts;
  }

  private static Part readPart(FifBlock block) {
    FifBlock matrix =
        block.all(BlockKind.NAMED_MATRIX).stream()
            .filter(named -> named.find(TagKind.GAIN).isPresent())
            .findFirst()
            .orElseThrow(() -> block.damaged("it lacks its gain"));
    Tag orientation = block.get(TagKind.SOURCE_ORIENTATION);
    orientation.require(orientation.integer() == FIXED || orientation.integer() == FREE);
    Tag frame = block.get(TagKind.COORDINATE_FRAME);
    frame.require(frame.integer() == Frame.HEAD.code() || frame.integer() == Frame.MRI.code());
    Tag gain = matrix.get(TagKind.GAIN);
    List<String> channels = matrix.get(TagKind.COLUMN_NAMES).names();
    gain.require(gain.isReal() && !channels.isEmpty());
    return new Part(channels, gain, orientation.integer() == FIXED, new Frame(frame.integer()));
  }

  /** In the order of the gain's own names, which need not be that of the file's channel list. */
  private static SensorArray sensors(FifBlock root, List<Part> parts) {
    SensorArray listed =
        SensorTags.read(
            root.first(BlockKind.PARENT_MEASUREMENT)
                .orElseThrow(() -> root.damaged("it lacks its list of channels")));
    List<String> names =
        SensorTags.distinct(parts.stream().flatMap(part -> part.channels.stream()).toList(), root);
    int[] places = ChannelNames.match(names, listed.names());
    if (Arrays.stream(places).anyMatch(place -> place == ChannelNames.ABSENT)) {
      throw root.damaged("its gain has a channel that its list of channels lacks");
    }
    return new SensorArray(
        Arrays.stream(places).mapToObj(listed.channels()::get).toList(),
        listed.bads(),
        listed.deviceToHead());
  }

  private static void writePart(FifOutput out, Forward forward, int channelKind, int method)
      throws IOException {
    ForwardLayout layout = forward.layout();
    int[] rows = layout.sensors().rows(channel -> channel.kind() == channelKind);
    if (rows.length == 0) {
      return;
    }
    FloatMatrix gain = forward.gain();
    out.start(BlockKind.FORWARD_SOLUTION);
    out.integers(TagKind.INCLUDED_METHODS, method);
    out.integers(TagKind.COORDINATE_FRAME, layout.frame().code());
    out.integers(TagKind.SOURCE_ORIENTATION, layout.fixed() ? FIXED : FREE);
    out.integers(TagKind.POINT_COUNT, layout.sourceCount());
    out.integers(TagKind.CHANNEL_COUNT, rows.length);
    out.start(BlockKind.NAMED_MATRIX);
    out.integers(TagKind.ROW_COUNT, gain.columns());
    out.integers(TagKind.COLUMN_COUNT, rows.length);
    out.names(
        TagKind.COLUMN_NAMES,
        layout.sensors().ofKind(channelKind).stream().map(Channel::name).toList());
    out.transposed(TagKind.GAIN, gain, rows);
    out.end(BlockKind.NAMED_MATRIX);
    out.end(BlockKind.FORWARD_SOLUTION);
  }
}
