package crosstalk.cohort;

import static crosstalk.cohort.SampleArrays.assertClose;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.filesystem.Location;
import crosstalk.io.matrix.MatrixDescription;
import crosstalk.io.matrix.MatrixSetting;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class MatrixFileTest {
  private static final int TRIES = Integer.getInteger("crosstalk.fuzz", 1000);
  private static final List<String> NAMES = List.of("Fz", "C3", "Cz", "C4", "Pz", "Oz");
  private static final String ALL = "rate=128 unit=uV channels=" + String.join(",", NAMES);

  /** In microvolts, to two decimals: smooth in time, and shared between channels, as EEG is. */
  private static Matrix eeg(int samples, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Matrix values = Matrix.zeros(NAMES.size(), samples);
    double[] last = new double[NAMES.size()];
    for (int t = 0; t < samples; t++) {
      double shared = random.nextGaussian();
      for (int i = 0; i < last.length; i++) {
        last[i] = 0.9 * last[i] + 5 * shared + 3 * random.nextGaussian();
        values.set(i, t, Math.rint(100 * last[i]) / 100);
      }
    }
    return values;
  }

  private static String joined(int count, String between, IntFunction<Object> each) {
    return IntStream.range(0, count)
        .mapToObj(each)
        .map(Object::toString)
        .collect(Collectors.joining(between));
  }

  /** A line for each row. */
  private static String text(Matrix values, String between) {
    return joined(
        values.rows(), "\n", i -> joined(values.columns(), between, j -> values.get(i, j)));
  }

  private static String column(double[] values) {
    return joined(values.length, "\r\n", i -> values[i]);
  }

  private static String timed(Matrix eeg, String label, IntFunction<Object> time) {
    return (label.isEmpty() ? "" : label + "," + String.join(",", NAMES) + "\n")
        + joined(
            eeg.columns(), "\n", t -> time.apply(t) + "," + joined(6, ",", i -> eeg.get(i, t)));
  }

  /** From NumPy's description of its format, version 1. */
  private static byte[] npy(Matrix values, boolean fortran, ByteOrder order) {
    String header =
        "{'descr': '%sf8', 'fortran_order': %s, 'shape': (%d, %d), }\n"
            .formatted(
                order.equals(ByteOrder.BIG_ENDIAN) ? ">" : "<",
                fortran ? "True" : "False",
                values.rows(),
                values.columns());
    ByteBuffer out = ByteBuffer.allocate(10 + header.length() + 8 * values.data().length);
    out.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
    out.putShort((short) header.length()).put(header.getBytes(ISO_8859_1)).order(order);
    Arrays.stream((fortran ? values : values.transpose()).data()).forEach(out::putDouble);
    return out.array();
  }

  /** The options are as in {@link #ALL}; a later one replaces an earlier. */
  private static Recording open(String name, byte[] content, String options) {
    Map<String, String> typed = new HashMap<>();
    for (String option : options.isEmpty() ? new String[0] : options.split(" ", -1)) {
      int at = option.indexOf('=');
      typed.put(option.substring(0, at), option.substring(at + 1));
    }
    MemoryFolder folder = new MemoryFolder("study");
    folder.files.put(name, content);
    folder.reading =
        MatrixDescription.of(
                setting -> typed.getOrDefault(setting.name().toLowerCase(Locale.ROOT), ""),
                MatrixSetting::option)
            .encoded();
    return folder.open(name);
  }

  private static Recording open(String text, String options) {
    return open("a.txt", text.getBytes(UTF_8), options);
  }

  private static void assertHolds(Recording read, Matrix eeg) {
    int[] electrodes =
        IntStream.range(0, read.sensors().names().size())
            .filter(i -> read.channel(i).kind() == Channel.EEG)
            .toArray();
    assertThat(Arrays.stream(electrodes).mapToObj(i -> read.channel(i).name())).isEqualTo(NAMES);
    assertThat(read.rate()).isEqualTo(128);
    assertThat(read.length()).isEqualTo(eeg.columns());
    assertClose(
        read.samples().read(electrodes, new Span(0, read.length())).data(),
        Arrays.stream(eeg.data()).map(uv -> 1e-6 * uv).toArray(),
        1e-15);
    assertThat(read.samples().read(new int[] {electrodes[4]}, new Span(17, 18)).get(0, 0))
        .isCloseTo(1e-6 * eeg.get(4, 17), within(1e-15));
  }

  @Test
  void textInAnyDialectGivesTheSameSamples() {
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Matrix eeg = eeg(random.nextInt(30, 90), seed);
      boolean labelled = random.nextBoolean();
      boolean timed = random.nextBoolean();
      boolean across = random.nextBoolean();
      String quote = random.nextBoolean() ? "\"" : "";
      String between = List.of(",", ";", "\t", "  ", ", ").get(random.nextInt(5));
      String mark = between.contains(",") || random.nextBoolean() ? "." : ",";
      int first = timed ? -1 : 0;
      int top = labelled ? -1 : 0;
      String[][] cells = new String[across ? 6 - first : eeg.columns() - top][];
      Arrays.setAll(cells, line -> new String[across ? eeg.columns() - top : 6 - first]);
      for (int i = first; i < 6; i++) {
        for (int t = top; t < eeg.columns(); t++) {
          cells[across ? i - first : t - top][across ? t - top : i - first] =
              t < 0
                  ? quote + (i < 0 ? "Time" : NAMES.get(i)) + quote
                  : Double.toString(i < 0 ? t / 128.0 : eeg.get(i, t)).replace(".", mark);
        }
      }
      String end = random.nextBoolean() ? "\n" : "\r\n";
      String text =
          List.of("", "\ufeff", "% exported" + end).get(random.nextInt(3))
              + joined(cells.length, end, line -> String.join(between, cells[line]))
              + end.repeat(random.nextInt(3));
      byte[] bytes = text.replace("\ufeff", "").getBytes(UTF_16);
      try {
        assertHolds(
            open(
                "a.csv",
                seed % 7 == 0 ? bytes : text.getBytes(UTF_8),
                labelled && random.nextBoolean() ? ALL + " channels=" : ALL),
            eeg);
      } catch (InputException | AssertionError e) {
        throw new AssertionError("seed " + seed + "\n" + text.substring(0, 200), e);
      }
    }
  }

  @Test
  void numpyAndMatlabInEitherOrientation() {
    Matrix eeg = eeg(100, 1);
    for (Matrix stored : List.of(eeg, eeg.transpose())) {
      assertHolds(open("a.npy", npy(stored, false, ByteOrder.LITTLE_ENDIAN), ALL), eeg);
      assertHolds(open("a.npy", npy(stored, true, ByteOrder.BIG_ENDIAN), ALL), eeg);
      for (String name : List.of("data", "EEG", "x")) {
        Map<String, Object> variables = MatlabBytes.struct(name, stored, "fs", 128);
        assertHolds(
            open("a.mat", MatlabBytes.file(variables, true, ByteOrder.BIG_ENDIAN), ALL), eeg);
      }
    }
    byte[] two =
        MatlabBytes.file(
            MatlabBytes.struct(
                "open", eeg(100, 2), "run", MatlabBytes.struct("X", eeg, "fs", 128)));
    assertHolds(open("a.mat", two, ALL + " variable=run.X"), eeg);
    assertThatThrownBy(() -> open("a.mat", two, ALL))
        .hasMessageContainingAll(
            "open (6x100)", "run.X (6x100)", Setting.MATRIX_VARIABLE.toString());
    assertThatThrownBy(() -> open("a.mat", two, ALL + " variable=run.X rate=250"))
        .hasMessageContaining("gives its rate as 128 Hz");
  }

  @Test
  void oneColumnIsCutOnlyAsItsNumbersBearOut() {
    for (int seed = 0; seed < 5; seed++) {
      Matrix eeg = eeg(1200, seed);
      String inTurn = column(eeg.transpose().data());
      String alternating = column(eeg.data());
      assertHolds(open(inTurn, ALL), eeg);
      assertHolds(open(alternating, ALL + " layout=sample-by-sample"), eeg);
      assertThatThrownBy(() -> open(alternating, ALL))
          .hasMessageContaining(Setting.MATRIX_LAYOUT.toString());
      for (String wrong :
          List.of(
              " channels=Fz,C3,Cz",
              " channels=Fz,C3,Cz,C4,Pz layout=channel-by-channel",
              " layout=sample-by-sample")) {
        assertThatThrownBy(() -> open(inTurn, ALL + wrong))
            .hasMessageContaining("look like 6 channels");
      }
    }
  }

  /** Its steps are larger at every second sample. The EDF was written from it by other means. */
  @Test
  void aPublishedColumnIsItsEdf() {
    Path data = Path.of(System.getProperty("crosstalk.root"), "../shared/data");
    assumeTrue(Files.exists(data), "the public test data in ../shared are absent");
    String described =
        MatrixDescription.of(
                setting ->
                    switch (setting) {
                      case RATE -> "128";
                      case UNIT -> "uV";
                      case CHANNELS -> "F7 F3 F4 F8 T3 C3 Cz C4 T4 T5 P3 Pz P4 T6 O1 O2";
                      default -> "";
                    },
                MatrixSetting::option)
            .encoded();
    try (OpenRecording text =
            new OpenRecording(Location.of(data + "/formats/text/S10W1.eea").readAs(described));
        OpenRecording edf =
            new OpenRecording(Location.of(data + "/studies/schizophrenia/control/S10W1.edf"))) {
      assertClose(
          MatlabBytes.microvolts(text.recording()),
          MatlabBytes.microvolts(edf.recording()),
          edf.recording().acquisition(0).step() * 1e6);
    }
  }

  @Test
  void whatIsNotSaidOrCannotBeTrueStops() {
    Matrix eeg = eeg(100, 3);
    String plain = text(eeg, ",");
    Map<String, List<String>> refusals =
        Map.of(
            "Give "
                + Setting.MATRIX_RATE
                + " HZ, "
                + Setting.MATRIX_CHANNELS
                + " NAME... (all, in order) and "
                + Setting.MATRIX_UNIT,
            List.of(plain, ""),
            "(the file suggests 128)",
            List.of(timed(eeg, "time", t -> t / 128.0), "unit=uV"),
            "which means 250 Hz",
            List.of(timed(eeg, "time (ms)", t -> 4 * t), ALL),
            "either may be the channels",
            List.of(text(eeg(6, 3), ","), ALL),
            "has 6 rows of 100 samples, and " + Setting.MATRIX_CHANNELS + " names 2",
            List.of(plain, ALL + " channels=Fz,Cz"),
            "only rises, as times do",
            List.of(timed(eeg, "", t -> t / 128.0), ALL + ",O1"),
            "has 'C3' as its channel 2",
            List.of(timed(eeg, "t", t -> t), ALL + " channels=C3,Fz,Cz,C4,Pz,O1"),
            "'oops' on line 101",
            List.of(text(eeg.transpose(), ",") + "\n1,2,oops,4,5,6", ALL),
            "'#DIV/0!' on line 101",
            List.of(text(eeg.transpose(), ",") + "\n#DIV/0!,2,3,4,5,6", ALL),
            "has 3 cells on line 101",
            List.of(text(eeg.transpose(), ",") + "\n1,2,3", ALL));
    refusals.forEach(
        (cause, call) ->
            assertThatThrownBy(() -> open(call.get(0), call.get(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause));
  }

  @Test
  void aJumpOfTheClockIsABreak() {
    Matrix eeg = eeg(400, 4);
    Recording read = open(timed(eeg, "time", t -> t / 128.0 + (t < 250 ? 0 : 3)), ALL);
    assertHolds(read, eeg);
    assertThat(read.segments()).containsExactly(new Span(0, 250), new Span(250, 400));
  }

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damageNeverEndsInAnythingButAMessage() {
    Matrix eeg = eeg(70, 5);
    List<byte[]> sound =
        List.of(
            timed(eeg, "time", t -> t / 128.0).getBytes(UTF_8),
            text(eeg, " ").getBytes(UTF_8),
            npy(eeg, false, ByteOrder.LITTLE_ENDIAN),
            MatlabBytes.file(MatlabBytes.struct("x", eeg, "fs", 128)));
    int refused = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] bytes = sound.get(seed % 4).clone();
      for (int k = random.nextInt(4); k > 0; k--) {
        bytes[random.nextInt(random.nextBoolean() ? 80 : bytes.length)] =
            (byte) "\n,; \"#e-.019".charAt(random.nextInt(12));
      }
      try {
        Recording read =
            open("a", random.nextBoolean() ? bytes : ReaderFuzzTest.damage(bytes, random), ALL);
        read.segments();
        MatlabBytes.microvolts(read);
      } catch (InputException e) {
        assertThat(e.getMessage()).contains("\n");
        refused++;
      } catch (RuntimeException | OutOfMemoryError e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(TRIES / 10, TRIES * 9 / 10);
  }
}
