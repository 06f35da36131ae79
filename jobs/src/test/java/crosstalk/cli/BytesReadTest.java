package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Recording;
import crosstalk.synthetic.SyntheticStudy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import jdk.jfr.consumer.RecordedEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * How often a study reads a recording. The JVM's flight recorder counts the bytes that the
 * operating system gave, whichever code opened the file.
 */
class BytesReadTest {
  /**
   * For the header, as a share of a file of 1 MB. The steps' checks parse it about 15 times, at 10
   * kB each time whatever the recording's length.
   */
  private static final double HEADERS = 0.25;

  @TempDir Path folder;

  /** A call, and each of its reads of a file. */
  private record Watched(Call call, List<RecordedEvent> reads) {}

  @Test
  void aStudyReadsARecordingThreeTimesAndARerunOnlyThoseWhoseDecisionsChanged() throws IOException {
    new SyntheticStudy(2, 87, 3)
        .write(
            Location.of(TestCohort.in(folder).table().toString()),
            Location.of(folder.resolve("eeg").toString()));
    addALine(Location.of(folder.resolve("eeg/p02_task_raw.fif").toString()));

    Watched first = study();
    assertThat(timesRead(first, any -> true))
        .hasSize(4)
        .allSatisfy((file, times) -> assertThat(times).as(file).isBetween(1.0, 3 + HEADERS));
    assertThat(first.call.log().lines().filter(line -> line.contains("narrow line"))).hasSize(1);

    // These files are too new for their fingerprints to be trusted in another run.
    assertThat(timesRead(study(), read -> !isForFingerprint(read)))
        .allSatisfy((file, times) -> assertThat(times).as(file).isLessThan(HEADERS));

    // The span lies after the last epoch, so every recording still gives as many epochs.
    Files.writeString(
        folder.resolve("out/clean/decisions.tsv"),
        "p01_rest_raw\tspan\trecording\t85.5\t86\tremove\tuser\ta cough\n",
        StandardOpenOption.APPEND);
    Map<String, Double> edited = timesRead(study(), read -> !isForFingerprint(read));
    assertThat(edited.remove("p01_rest_raw.fif")).isGreaterThan(1);
    assertThat(edited.values()).allMatch(times -> times < HEADERS);
  }

  /** Fitting a line takes further passes, and both connectivity and links warn of it. */
  private static void addALine(Location file) throws IOException {
    try (OpenRecording open = new OpenRecording(file)) {
      Recording plain = open.recording();
      Recording.Samples withLine =
          (channels, span) -> {
            Matrix values = plain.samples().read(channels, span);
            double radians = 2 * Math.PI * 27.3 / plain.rate();
            return Matrix.of(
                channels.length,
                span.length(),
                (i, t) ->
                    values.get(i, t)
                        + 1e-5 * Math.cos(7 * channels[i]) * Math.sin(radians * (span.from() + t)));
          };
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      RecordingFile.write(bytes, plain.withSamples(withLine));
      file.write(bytes::writeTo);
    }
  }

  /** With the defaults, but for a coarser cortex and fewer random draws. */
  private Watched study() throws IOException {
    Path events = folder.resolve("reads.jfr");
    try (var recorder = new jdk.jfr.Recording()) {
      recorder.enable("jdk.FileRead").withoutThreshold().withStackTrace();
      recorder.start();
      Call call =
          Call.of(
              "study",
              folder.resolve("eeg"),
              List.of("--pattern", SyntheticStudy.PATTERN),
              List.of("--subjects-dir", folder.resolve("subjects")),
              List.of("--out", folder.resolve("out")),
              List.of("--spacing", "ico3", "--flips", 19, "--annealings", 1));
      recorder.stop();
      recorder.dump(events);
      return new Watched(call.succeeds(), jdk.jfr.consumer.RecordingFile.readAllEvents(events));
    }
  }

  /** By each recording's name, the bytes of some reads over its size. */
  private static Map<String, Double> timesRead(Watched watched, Predicate<RecordedEvent> counts) {
    Map<String, Double> times = new TreeMap<>();
    for (RecordedEvent read : watched.reads) {
      // While the JVM is profiled, the recording holds the profiler's events too.
      String path =
          read.hasField("bytesRead") && read.hasField("path") ? read.getString("path") : null;
      if (path != null && path.endsWith("_raw.fif") && counts.test(read)) {
        Path file = Path.of(path);
        times.merge(
            file.getFileName().toString(),
            read.getLong("bytesRead") / (double) file.toFile().length(),
            Double::sum);
      }
    }
    return times;
  }

  private static boolean isForFingerprint(RecordedEvent read) {
    return read.getStackTrace().getFrames().stream()
        .anyMatch(
            frame -> frame.getMethod().getType().getName().equals(Fingerprint.class.getName()));
  }
}
