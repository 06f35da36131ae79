package crosstalk.io.freesurfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.anatomy.Annotation;
import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.BinaryOutput;
import crosstalk.io.Bytes;
import crosstalk.io.WrongFile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * FreeSurfer's {@code .annot} files, in which a vertex names its region by that region's colour.
 */
public final class AnnotationFile {
  private static final int HAS_TABLE = 1;
  private static final int TABLE_VERSION_2 = -2;
  private static final Annotation.Entry UNKNOWN = new Annotation.Entry("unknown", 0x190519);

  private AnnotationFile() {}

  /** A vertex whose colour matches no entry exactly is unlabelled. */
  public static Annotation read(Bytes file) {
    BigEndianReader in = new BigEndianReader(file, 0);
    int count = file.size() < 12 ? 0 : in.nextInt();
    if (count <= 0
        || count >= 1 << 24
        || Integer.compareUnsigned(file.slice(4, 4).getInt(), count) >= 0
        || file.slice(8, 4).getInt() == 20) {
      throw WrongFile.of(file, "a FreeSurfer annotation", "Give an .annot file of the template.");
    }
    int[] pairs = in.ints(2 * Limits.VERTICES.check(file.name(), count));
    if (file.size() == 4 + 8L * count || in.nextInt() != HAS_TABLE) {
      throw InputException.in(
          file.name(),
          "has no colour table, so its regions have no names",
          "Write it again with its colour table.");
    }
    List<Annotation.Entry> entries = readTable(in, file);
    Map<Integer, List<Integer>> byCode =
        IntStream.range(0, entries.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> code(entries.get(i).colour())));
    Map<Integer, Integer> resolved = new HashMap<>();
    int[] labels = new int[count];
    Arrays.fill(labels, Annotation.UNLABELLED);
    for (int i = 0; i < count; i++) {
      if (pairs[2 * i] < 0 || pairs[2 * i] >= count) {
        throw file.damaged("it labels vertex " + pairs[2 * i] + " of " + count);
      }
      labels[pairs[2 * i]] =
          resolved.computeIfAbsent(
              pairs[2 * i + 1],
              code -> only(byCode.getOrDefault(code, List.of()), entries, file.name()));
    }
    return new Annotation(entries, labels);
  }

  /**
   * Adds an {@code unknown} entry for unlabelled vertices, and makes each colour unique and not
   * black.
   */
  public static void write(OutputStream stream, Annotation annotation) throws IOException {
    List<Annotation.Entry> entries = new ArrayList<>(List.of(UNKNOWN));
    Set<Integer> taken = new HashSet<>(Set.of(0, UNKNOWN.colour()));
    for (Annotation.Entry entry : annotation.entries()) {
      int colour = entry.colour();
      while (!taken.add(colour)) {
        colour = (colour + 1) & 0xffffff;
      }
      entries.add(new Annotation.Entry(entry.name(), colour));
    }
    BinaryOutput out = new BinaryOutput(stream);
    int[] labels = annotation.labels();
    out.ints(labels.length);
    out.ints(
        IntStream.range(0, labels.length)
            .flatMap(v -> IntStream.of(v, code(entries.get(labels[v] + 1).colour())))
            .toArray());
    out.ints(HAS_TABLE, TABLE_VERSION_2, entries.size());
    writeText(out, "crosstalk");
    out.ints(entries.size());
    for (int i = 0; i < entries.size(); i++) {
      int colour = entries.get(i).colour();
      out.ints(i);
      writeText(out, entries.get(i).name());
      out.ints(colour >> 16, (colour >> 8) & 0xff, colour & 0xff, 0);
    }
  }

  private static List<Annotation.Entry> readTable(BigEndianReader in, Bytes file) {
    int first = in.nextInt();
    boolean numbered = first == TABLE_VERSION_2;
    if (numbered) {
      in.nextInt(); // the highest number that an entry may have
    } else if (first <= 0) {
      throw file.damaged("its colour table has the unknown version " + -first);
    }
    in.text(); // where the table came from
    int count = Limits.PARCELS.check(file.name(), numbered ? in.nextInt() : first);
    List<Annotation.Entry> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (numbered) {
        in.nextInt();
      }
      String name = in.text();
      int[] rgba = in.ints(4);
      if (((rgba[0] | rgba[1] | rgba[2]) & ~0xff) != 0) {
        throw file.damaged(
            "the colour of " + Words.quote(name) + " is not three numbers from 0 to 255");
      }
      entries.add(new Annotation.Entry(name, (rgba[0] << 16) | (rgba[1] << 8) | rgba[2]));
    }
    return List.copyOf(entries);
  }

  /** The one region among the entries of a colour that is in use. */
  private static int only(List<Integer> fits, List<Annotation.Entry> entries, String file) {
    List<String> names = fits.stream().map(i -> entries.get(i).name()).distinct().toList();
    if (names.size() > 1 && entries.get(fits.get(0)).colour() == 0) {
      return Annotation.UNLABELLED; // black is what tables give to entries that nobody coloured
    }
    if (names.size() > 1 && fits.stream().anyMatch(i -> entries.get(i).isCortex())) {
      throw InputException.in(
          file,
          "gives one colour to " + Words.some(names) + ", so their vertices cannot be told apart",
          "Write it again with a colour for each region.");
    }
    return fits.isEmpty() ? Annotation.UNLABELLED : fits.get(0);
  }

  /** The file has red in the lowest byte. */
  private static int code(int colour) {
    return Integer.reverseBytes(colour) >>> 8;
  }

  private static void writeText(BinaryOutput out, String text) throws IOException {
    byte[] bytes = (text + '\0').getBytes(UTF_8);
    out.ints(bytes.length);
    out.bytes(bytes);
  }
}
