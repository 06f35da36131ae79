package crosstalk.cohort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.anatomy.Annotation;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.io.Bytes;
import crosstalk.io.edf.EdfFile;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.io.freesurfer.CurvatureFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.recording.Triggers;
import crosstalk.synthetic.SyntheticCohort;
import crosstalk.synthetic.SyntheticHead;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Damaged files either read, and then go through the checks that follow, or end in a message. This
 * module's tests have a heap of 256 MB. {@code -Dcrosstalk.fuzz=N} tries N files of each kind.
 */
class ReaderFuzzTest {
  private static final int TRIES = Integer.getInteger("crosstalk.fuzz", 3000);
  private static final SyntheticHead HEAD =
      new SyntheticCohort(new SyntheticCohort.Size(1, 1, 0, 2, 4), 1).head(0);
  private static final InverseSettings SETTINGS = InverseSettings.of(InverseMethod.MNE, 3, 0.2, 0);
  private static final int[] EXTREMES = {
    0,
    1,
    -1,
    -2,
    16,
    104,
    105,
    0x4000_0004,
    1 << 20,
    1 << 28,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    0x7fc0_0000,
    0x7f7f_ffff
  };

  private record Format(String name, Location.Content content, Consumer<Bytes> reader) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Stream<Format> formats() {
    Annotation annotation =
        new Annotation(
            List.of(new Annotation.Entry("a", 1), new Annotation.Entry("b", 2)),
            new int[] {0, 1, -1, 1});
    return Stream.of(
        new Format(
            "forward",
            out -> ForwardFile.write(out, HEAD.forward()),
            file -> ForwardFile.open(file).read().layout().normals()),
        new Format(
            "covariance", out -> CovarianceFile.write(out, HEAD.noise()), ReaderFuzzTest::whiten),
        new Format(
            "gzip",
            out -> {
              try (GZIPOutputStream packed = new GZIPOutputStream(out)) {
                CovarianceFile.write(packed, HEAD.noise());
              }
            },
            CovarianceFile::read),
        new Format(
            "info",
            out -> InfoFile.write(out, HEAD.forward().layout().sensors(), 100),
            InfoFile::read),
        new Format(
            "raw",
            out -> RecordingFile.write(out, RecordingBytes.small()),
            file -> readAll(RecordingFile.open(file, name -> file))),
        new Format(
            "edf",
            out -> out.write(RecordingBytes.edf(0, 1, 5)),
            file -> readAll(EdfFile.open(file))),
        new Format("bdf", out -> out.write(mixedRates()), file -> readAll(EdfFile.open(file))),
        new Format(
            "brainvision",
            out ->
                out.write(
                    (RecordingBytes.header("MULTIPLEXED")
                            + RecordingBytes.MARKERS
                            + RecordingBytes.PLACES_AND_FILTERS)
                        .getBytes(UTF_8)),
            file -> readBrainVision(file.copy(0, file.size()), new byte[400])),
        new Format(
            "brainvision text",
            out -> out.write("title\na 1.5 2 -3e1 4\nb 5 6 7 8\n".getBytes(UTF_8)),
            file ->
                readBrainVision(
                    RecordingBytes.textHeader("VECTORIZED", ".").getBytes(UTF_8),
                    file.copy(0, file.size()))),
        new Format(
            "surface",
            out -> SurfaceFile.write(out, HEAD.spheres().left()),
            SurfaceFile::readSphere),
        new Format(
            "curvature", out -> CurvatureFile.write(out, new double[9], 2), CurvatureFile::read),
        new Format(
            "annotation", out -> AnnotationFile.write(out, annotation), AnnotationFile::read),
        new Format(
            "table",
            out ->
                out.write(
                    "title\nsubject,forward,covariance,note\na,\"f 1\",../c,\"x\ny\"\nb,d\\e,g,\n"
                        .getBytes(UTF_8)),
            file -> {
              Cohort cohort =
                  Cohort.read(Location.of("/study/cohort.tsv"), file, SubjectFiles.COLUMNS);
              cohort
                  .members()
                  .forEach(
                      member ->
                          SubjectFiles.of(
                              cohort, member, new SubjectsFolder(Location.of("/study/subjects"))));
            }));
  }

  private static byte[] mixedRates() {
    EdfBytes edf = new EdfBytes(3);
    edf.bdf = true;
    edf.add("Cz", 40, t -> t);
    edf.add("Pz", 33, t -> t).filters = "HP:1Hz LP:10Hz";
    edf.add("Status", 8, t -> t / 8 % 2 << 16).range("-8388608", "8388607", -8_388_608, 8_388_607);
    return edf.bytes();
  }

  private static void readBrainVision(byte[] header, byte[] data) {
    MemoryFolder folder = new MemoryFolder("study");
    folder.files.putAll(Map.of("x.vhdr", header, "x.vmrk", header, "x.eeg", data));
    readAll(folder.open("x.vhdr"));
  }

  private static void readAll(Recording recording) {
    int[] channels =
        IntStream.range(0, recording.sensors().channels().size())
            .filter(i -> recording.sensors().channels().get(i).type().isPresent())
            .toArray();
    recording.segments();
    Triggers.events(recording, List.of());
    recording.samples().read(channels, new Span(0, Math.min(1000, recording.length())));
  }

  private static void whiten(Bytes file) {
    Whitener.make(
        ChannelChoice.make(
            HEAD.forward().layout().sensors(),
            "forward",
            CovarianceFile.read(file),
            file.name(),
            SETTINGS.channels()),
        SETTINGS,
        file.name());
  }

  @ParameterizedTest
  @MethodSource("formats")
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damageNeverEndsInAnythingButAMessage(Format format) throws IOException {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L << 20);
    ByteArrayOutputStream valid = new ByteArrayOutputStream();
    format.content.writeTo(valid);
    format.reader.accept(Bytes.of("fuzzed", valid.toByteArray()));
    int refused = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      Bytes file = Bytes.of("fuzzed", damage(valid.toByteArray(), new SplittableRandom(seed)));
      try {
        format.reader.accept(file);
      } catch (InputException e) {
        assertThat(e.getMessage()).contains("\n");
        refused++;
      } catch (RuntimeException | OutOfMemoryError e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isGreaterThan(TRIES / 10);
  }

  @Test
  void aGzipBombIsRefusedBeforeItFillsTheHeap() throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(member)) {
      out.write(new byte[1 << 20]);
    }
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    for (int megabyte = 0; megabyte < 300; megabyte++) {
      member.writeTo(bomb); // a gzip file holds its members one after another
    }
    assertThatThrownBy(() -> CovarianceFile.read(Bytes.of("bomb.fif.gz", bomb.toByteArray())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bomb.fif.gz needs over");
  }

  static byte[] damage(byte[] bytes, SplittableRandom random) {
    for (int count = 1 + random.nextInt(3); count > 0 && bytes.length > 8; count--) {
      int at = random.nextInt(bytes.length - 4);
      switch (random.nextInt(8)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 2 -> bytes[at] = (byte) "\n\t,;\":/\\%\0".charAt(random.nextInt(10));
        case 3 ->
            System.arraycopy(
                bytes,
                random.nextInt(at + 1),
                bytes,
                at,
                random.nextInt(Math.min(64, bytes.length - at)));
        case 4 -> ByteBuffer.wrap(bytes).putInt(at, random.nextInt(bytes.length));
        default -> ByteBuffer.wrap(bytes).putInt(at, EXTREMES[random.nextInt(EXTREMES.length)]);
      }
    }
    return bytes;
  }
}
