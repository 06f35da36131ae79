package crosstalk.io.fiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** When a measurement began, as seconds and microseconds since 1970. */
final class DateTags {
  private DateTags() {}

  /** Without a tag of its own, it is the time in the measurement's identifier, or the file's. */
  static Optional<Instant> read(FifBlock root, FifBlock info) {
    Optional<FifBlock> measurement = root.first(BlockKind.MEASUREMENT);
    return info.find(TagKind.DATE)
        .filter(tag -> tag.type() == Tag.INT && tag.size() >= 8)
        .map(tag -> tag.struct(Tag.INT, 8))
        .or(
            () ->
                info.find(TagKind.PARENT_BLOCK_ID)
                    .or(() -> info.find(TagKind.BLOCK_ID))
                    .or(() -> measurement.flatMap(block -> block.find(TagKind.BLOCK_ID)))
                    .or(() -> root.find(TagKind.FILE_ID))
                    .filter(tag -> tag.type() == Tag.ID && tag.size() >= 20)
                    .map(tag -> tag.struct(Tag.ID, 20).position(12)))
        .flatMap(DateTags::instant);
  }

  /** The date, if it lies between 1901 and 2038, the years that the format can hold. */
  static Optional<Instant> storable(Optional<Instant> date) {
    return date.filter(any -> Math.abs(any.getEpochSecond()) < Integer.MAX_VALUE);
  }

  static void write(FifOutput out, Instant date) throws IOException {
    out.integers(TagKind.DATE, (int) date.getEpochSecond(), micros(date));
  }

  /** Annotations repeat the date from which their onsets count. */
  static void writeOrigin(FifOutput out, Instant date) throws IOException {
    out.doubles(TagKind.DATE, new double[] {(double) date.getEpochSecond(), micros(date)});
  }

  @SuppressWarnings("JavaInstantGetSecondsGetNano")
  private static int micros(Instant date) {
    return date.getNano() / 1000;
  }

  /** MNE-Python marks an unknown date with more microseconds than a second has. */
  private static Optional<Instant> instant(ByteBuffer in) {
    int seconds = in.getInt();
    int micros = in.getInt();
    return micros < 0 || micros >= 1_000_000
        ? Optional.empty()
        : Optional.of(Instant.ofEpochSecond(seconds).plus(micros, ChronoUnit.MICROS));
  }
}
