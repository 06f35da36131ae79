package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftTest {
  @Test
  void aFolderOfRecordingsIsDraftedAndPasses(@TempDir Path folder) throws IOException {
    Recording recording =
        new Recording(
            "a",
            Recording.named(List.of("Fz", "Cz", "Pz", "C3", "C4"), i -> Channel.EEG),
            List.of(),
            100,
            500,
            0,
            List.of(),
            (channels, span) ->
                Matrix.of(
                    channels.length,
                    span.length(),
                    (i, t) ->
                        1e-5
                            * new SplittableRandom(500 * channels[i] + span.from() + t)
                                .nextGaussian()));
    for (String name : List.of("P1_rest.fif", "P1_task.fif")) {
      Location.of(folder.resolve("eeg/" + name).toString())
          .write(out -> RecordingFile.write(out, recording));
    }
    Path people = Files.writeString(folder.resolve("people.csv"), "id,age\n01,30\n");
    Path table = folder.resolve("cohort.tsv");
    List<Object> draft = List.of("--cohort", table, "--draft", folder.resolve("eeg"));
    Call.of("check", draft, "--pattern", "S{person}.fif").isRefused("'P1_rest.fif'");
    Call.of("check", "--cohort", table, "--participants", people).isRefused("no --draft");
    assertThat(
            Call.of("check", draft, "--pattern", "{person}_{task}.fif", "--participants", people)
                .succeeds()
                .out())
        .contains("2 recordings of 1 person", "crosstalk study");
    assertThat(Files.readAllLines(table))
        .containsExactly(
            "subject\tperson\ttask\tage\trecording",
            "P1_rest\tP1\trest\t30\teeg/P1_rest.fif",
            "P1_task\tP1\ttask\t30\teeg/P1_task.fif");
    Files.writeString(folder.resolve("eeg/P1_task.fif"), "<html>404</html>");
    assertThat(Call.of("check", "--cohort", table).out()).contains("1 of 2 subjects ready");
  }
}
