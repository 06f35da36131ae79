package crosstalk.io.fiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import crosstalk.io.Bytes;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoch;
import crosstalk.recording.Epoching;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.Timing;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorArray;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordingFileTest {
  private static final SensorArray SENSORS = Recording.named(List.of("a", "b"), i -> Channel.EEG);

  private interface Body {
    void write(FifOutput out) throws IOException;
  }

  private static Bytes file(String name, Body body) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    FifOutput out = new FifOutput(bytes);
    out.start(BlockKind.MEASUREMENT);
    out.start(BlockKind.MEASUREMENT_INFO);
    out.floats(TagKind.SAMPLING_RATE, 10);
    SensorTags.write(out, SENSORS, true);
    out.end(BlockKind.MEASUREMENT_INFO);
    body.write(out);
    out.end(BlockKind.MEASUREMENT);
    out.finish();
    return Bytes.of(name, bytes.toByteArray());
  }

  private static Bytes firstPart() throws IOException {
    return file(
        "meg/x_raw.fif",
        out -> {
          MarkTags.write(out, List.of(new Mark("BAD:x", 101, 1)), 10, 0, Optional.empty());
          out.start(BlockKind.RAW_DATA);
          out.integers(TagKind.FIRST_SAMPLE, 100);
          out.integers(TagKind.SAMPLES, 1, 2, 3, 4);
          out.integers(TagKind.SKIP, 1);
          out.doubles(TagKind.SAMPLES, new double[] {5, 6});
          out.end(BlockKind.RAW_DATA);
          out.start(BlockKind.LINK);
          out.integers(TagKind.LINK_ROLE, 2);
          out.integers(TagKind.LINK_NUMBER, 1);
          out.end(BlockKind.LINK);
        });
  }

  private static Bytes secondPart(int firstSample) throws IOException {
    return file(
        "meg/x_raw-1.fif",
        out -> {
          out.start(BlockKind.RAW_DATA);
          out.integers(TagKind.FIRST_SAMPLE, firstSample);
          out.floats(TagKind.SAMPLES, 7, 8);
          out.end(BlockKind.RAW_DATA);
        });
  }

  @Test
  void partsSkipsAndAnnotationsFallIntoPlace() throws IOException {
    Recording raw = RecordingFile.open(firstPart(), Map.of("x_raw-1.fif", secondPart(104))::get);
    assertThat(raw.samples().read(new int[] {1, 0}, new Span(1, 5)).data())
        .containsExactly(4, 3, 0, 0, 6, 5, 8, 7);
    assertThat(raw.marks()).containsExactly(new Mark(Mark.SKIP, 2, 1), new Mark("BAD:x", 1, 1));
    assertThat(raw.segments()).containsExactly(new Span(0, 2), new Span(3, 5));
  }

  /** MNE-Python lists a projector's channels under the names that their tags have room for. */
  @Test
  void longNamesProjectorsAndTheDateSurvive() throws IOException {
    List<String> names =
        List.of("BrainVision RDA_Fp1", "BrainVision RDA_Fp2", "BrainVision RDA", "Z\u00fcge");
    Projection blink =
        new Projection("blink", Projection.FIELD, names, Matrix.of(4, 1, (i, j) -> i + 1));
    Optional<Instant> date = Optional.of(Instant.parse("2015-03-19T08:04:01.250Z"));
    Recording source =
        new Recording(
                "x",
                Recording.named(names, i -> Channel.EEG),
                List.of(blink, Projection.averageReference(names)),
                10,
                20,
                0,
                List.of(new Mark("go", 3, 0)),
                (channels, span) -> Matrix.zeros(channels.length, span.length()))
            .withBads(List.of(names.get(1)), "it is noisy")
            .withApplied(List.of(1))
            .withTiming(Timing.on(date));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    RecordingFile.write(bytes, source);
    Bytes file = Bytes.of("x_raw.fif", bytes.toByteArray());
    assertThat(
            FifTree.read(file)
                .all(BlockKind.PROJECTOR)
                .get(0)
                .get(TagKind.PROJECTOR_CHANNELS)
                .names())
        .containsExactly("BrainVision R-1", "BrainVision R-2", "BrainVision RDA", "Z_ge");

    Recording read = RecordingFile.open(file, name -> null);
    assertThat(read.sensors().names()).isEqualTo(names);
    assertThat(read.sensors().bads()).containsExactly(names.get(1));
    assertThat(read.projections()).map(Projection::channels).containsExactly(names, names);
    assertThat(read.header().applied()).containsExactly(1);
    assertThat(read.header().timing().date()).isEqualTo(date);
    assertThat(read.marks()).isEqualTo(source.marks());
  }

  @Test
  void aMissingOrForeignPartIsNamed() throws IOException {
    Bytes foreign = secondPart(200);
    assertThatThrownBy(() -> RecordingFile.open(firstPart(), name -> foreign))
        .hasMessageContaining("x_raw-1.fif does not continue");
    assertThatThrownBy(
            () ->
                RecordingFile.open(
                    firstPart(),
                    name -> {
                      throw InputException.in(name, "does not exist", "Find it.");
                    }))
        .hasMessageContainingAll("meg/x_raw.fif is split", "x_raw-1.fif does not exist");
  }

  @Test
  void epochsLieChannelByChannelAndCanBeChosenByEvent() throws IOException {
    ByteBuffer data = ByteBuffer.allocate(4 * 12 + 16);
    IntStream.range(0, 12).forEach(data::putFloat);
    data.putInt(3).putInt(2).putInt(2).putInt(3);
    Recording epochs =
        RecordingFile.open(
            file(
                "x-epo.fif",
                out -> {
                  out.start(BlockKind.EPOCHS);

                  out.start(BlockKind.EVENTS);
                  out.integers(TagKind.EVENT_LIST, 50, 0, 1, 90, 0, 2);
                  out.text(TagKind.DESCRIPTION, "left:1;right:2");
                  out.end(BlockKind.EVENTS);
                  out.struct(TagKind.EPOCH_SAMPLES, Tag.MATRIX | Tag.FLOAT, data.array());
                  out.end(BlockKind.EPOCHS);
                }),
            name -> null);
    assertThat(epochs.samples().read(new int[] {1}, new Span(0, 6)).data())
        .containsExactly(3, 4, 5, 9, 10, 11);
    assertThat(new Epoching(0, List.of("right"), 0).cut(epochs).kept())
        .containsExactly(new Span(3, 6));
    Recording early = epochs.withTiming(new Timing(-1, List.of()));
    for (List<String> events : List.of(List.<String>of(), List.of("left", "right"))) {
      assertThat(new Epoching(0, events, 0).cut(early).of(List.of("right")).all())
          .containsExactly(new Epoch(new Span(3, 6), List.of("event/right/2"), 4));
    }
  }
}
