package crosstalk.io.fiff;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.SensorArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Channels, bad channels and the device's pose, as recordings and forward solutions hold them. */
final class SensorTags {
  private static final int SIZE = 96;

  private SensorTags() {}

  static SensorArray read(FifBlock block) {
    List<Tag> tags = block.tags(TagKind.CHANNEL);
    Limits.CHANNELS.check(block.file().name(), tags.size());
    List<FifBlock> extended = block.all(BlockKind.CHANNEL_INFO);
    if (tags.isEmpty() || (!extended.isEmpty() && extended.size() != tags.size())) {
      throw block.damaged("its list of channels is incomplete");
    }
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < tags.size(); i++) {
      ByteBuffer in = tags.get(i).struct(Tag.CHANNEL, SIZE);
      String cut = ShortNames.inTag(tags.get(i));
      String name =
          extended.isEmpty()
              ? cut
              : extended.get(i).find(TagKind.FULL_CHANNEL_NAME).map(Tag::text).orElse(cut);
      double[] location = new double[12];
      Arrays.setAll(location, k -> in.getFloat(24 + 4 * k));
      channels.add(new Channel(name, in.getInt(8), in.getInt(20), in.getInt(72), location));
    }
    return new SensorArray(
        List.copyOf(channels),
        ShortNames.expanding(block, channels.stream().map(Channel::name).toList()).of(bads(block)),
        pose(block).orElseGet(() -> Transform.identity(Frame.DEVICE, Frame.HEAD)));
  }

  /** Each channel's calibration, which the counts of raw data multiply by its range. */
  static double[] scales(FifBlock info, boolean raw) {
    return info.tags(TagKind.CHANNEL).stream()
        .map(tag -> tag.struct(Tag.CHANNEL, 20))
        .mapToDouble(in -> (raw ? in.getFloat(12) : 1.0) * in.getFloat(16))
        .toArray();
  }

  /** The device-to-head transform, which Vectorview's files have only in the HPI results. */
  static Optional<Transform> pose(FifBlock block) {
    Optional<Transform> own = TransformTags.find(block, Frame.DEVICE, Frame.HEAD);
    List<FifBlock> results = block.all(BlockKind.HEAD_POSITION);
    return own.isEmpty() && results.size() == 1
        ? TransformTags.find(results.get(0), Frame.DEVICE, Frame.HEAD)
        : own;
  }

  static List<String> bads(FifBlock block) {
    return block.all(BlockKind.BAD_CHANNELS).stream()
        .flatMap(list -> list.find(TagKind.CHANNEL_NAMES).stream())
        .flatMap(tag -> tag.names().stream())
        .distinct()
        .toList();
  }

  /** Without a pose, the file does not claim that the device's frame is the head's. */
  static void write(FifOutput out, SensorArray sensors, boolean posed) throws IOException {
    if (posed) {
      TransformTags.write(out, sensors.deviceToHead());
    }
    List<Channel> channels = sensors.channels();
    out.integers(TagKind.CHANNEL_COUNT, channels.size());
    ShortNames cut = ShortNames.cutting(sensors.names());
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      ByteBuffer bytes =
          ByteBuffer.allocate(SIZE).putInt(i + 1).putInt(i + 1).putInt(channel.kind());
      bytes.putFloat(1).putFloat(1).putInt(channel.coil()); // range and calibration come first
      Arrays.stream(channel.location()).forEach(value -> bytes.putFloat((float) value));
      bytes.putInt(channel.unit()).putInt(0).put(cut.of(channel.name()).getBytes(UTF_8));
      out.struct(TagKind.CHANNEL, Tag.CHANNEL, bytes.array());
    }
    for (Channel channel : cut.other().isEmpty() ? List.<Channel>of() : channels) {
      out.start(BlockKind.CHANNEL_INFO);
      out.text(TagKind.FULL_CHANNEL_NAME, channel.name());
      out.end(BlockKind.CHANNEL_INFO);
    }
    writeBads(out, cut.of(sensors.bads()));
  }

  static void writeBads(FifOutput out, List<String> bads) throws IOException {
    if (!bads.isEmpty()) {
      out.start(BlockKind.BAD_CHANNELS);
      out.names(TagKind.CHANNEL_NAMES, bads);
      out.end(BlockKind.BAD_CHANNELS);
    }
  }

  /** Channels are matched by name, so a name must stand once. */
  static List<String> distinct(List<String> names, FifBlock block) {
    Optional<String> twice = ChannelNames.repeated(names);
    if (twice.isPresent()) {
      throw InputException.in(
          block.file().name(),
          "names the channel " + Words.quote(twice.get()) + " twice",
          "Give each channel a name of its own.");
    }
    return names;
  }
}
