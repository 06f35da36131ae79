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
    Optional<Tag> own = info.find(TagKind.DATE);
    if (own.isPresent() && own.get().type() == Tag.INT && own.get().size() >= 8) {
      return instant(own.get().struct(Tag.INT, 8));
    }
    return info.find(TagKind.PARENT_BLOCK_ID)
        .or(() -> info.find(TagKind.BLOCK_ID))
        .or(() -> root.first(BlockKind.MEASUREMENT).flatMap(block -> block.find(TagKind.BLOCK_ID)))
        .or(() -> root.find(TagKind.FILE_ID))
        .filter(tag -> tag.type() == Tag.ID && tag.size() >= 20)
        .flatMap(tag -> instant(tag.struct(Tag.ID, 20).position(12)));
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
