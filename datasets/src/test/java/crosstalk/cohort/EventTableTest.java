package crosstalk.cohort;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.bids.BidsRecording;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables are written with a space for a tab and a tilde for a line's end. */
class EventTableTest {
  private static final Recording FORTY_SECONDS =
      new Recording(
          "rest",
          Recording.named(List.of("Fz", "Cz"), i -> Channel.EEG),
          List.of(),
          100,
          4000,
          0,
          List.of(),
          (channels, span) -> Matrix.zeros(channels.length, span.length()));

  @TempDir private Path folder;

  private Recording with(byte[] table) {
    Location root = Location.of(folder.toString());
    root.resolve("rest_events.tsv").write(out -> out.write(table));
    return BidsRecording.amend(FORTY_SECONDS, root.resolve("rest.edf"), file -> {});
  }

  private Recording with(String table) {
    return with(table.replace(' ', '\t').replace('~', '\n').getBytes(UTF_8));
  }

  /** The second at which each epoch of five begins. */
  private static List<Integer> kept(Recording recording) {
    return new Epoching(5, List.of(), 0)
        .cut(recording).kept().stream().map(epoch -> epoch.from() / 100).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset duration trial_type~2.5 0 go~12.3 0 boundary~22 6 BAD_move",
        "onset duration type~2.5 0 go~12.3 0 boundary~22 6 BAD_move",
        "Onset Duration Description~2.5 0 go~12.3 9000 boundary~22 6 bad_move",
        "onset duration value trial_type~2.5 0 go STATUS~12.3 0 boundary STATUS~22 6 BAD_move"
            + " STATUS",
        "onset duration value event_type~2.5 0 go n/a~12.3 0 -99 n/a~22 6 7 bad-move",
        "onset duration trial_type what~2.5 0 go n/a~12.3 0 x EDGE_boundary~22 6 x BAD_move",
        "onset duration trial_type status~2.5 0 go good~12.3 0 boundary good~22 6 x bad",
        "onset duration trial_type~2.5 0 go~12.3 0 Comment/boundary~22 6 Comment/BAD_move",
        "onset duration trial_type~2,5 0 go~12,3 0 boundary~22 6 BAD_move",
        "onset;duration;trial_type~2,500;0,000;go~12,300;0,000;boundary~22,000;6,000;BAD_move"
      })
  void spansAndBreaksCountInAnyColumn(String table) {
    Recording read = with(table);
    assertThat(kept(read)).containsExactly(0, 5, 15, 30, 35);
    Epoching.Epochs epochs = new Epoching(1, List.of("go"), 0).cut(read);
    assertThat(epochs.of(List.of("go")).kept()).containsExactly(new Span(250, 350));
    assertThat(read.header().notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset duration trial_type word~2 1 noun boundary~7 1 noun BAD~12 1 noun edge",
        "onset duration trial_type value~2 1 picture badger~7 1 picture edges",
        "onset duration trial_type value~2 1 feedback good~7 1 feedback bad",
        "onset duration trial_type response_time stim_file~2 1 go -99 BAD_1.png"
      })
  void stimuliAndAnswersSpoilNothing(String table) {
    assertThat(kept(with(table))).hasSize(8);
  }

  @Test
  void aBlankTableListsNothing() {
    for (String text : List.of("", "\n", "\ufeff", "\ufeff\r\n", "\t\t\n\n", "n/a\n", "onset\n")) {
      assertThat(with(text.getBytes(UTF_8)).marks()).isEmpty();
    }
    assertThat(with("\ufeff".getBytes(UTF_16LE)).marks()).isEmpty();
    assertThat(with("\ufeff\r\n".getBytes(UTF_16LE)).marks()).isEmpty();
    assertThatThrownBy(() -> with(new byte[64])).isInstanceOf(InputException.class);
  }

  @Test
  void aRecordingMayStopBeforeItsTable() {
    Recording read = with("onset duration trial_type~5 0 go~38 3 BAD_end~50 0 go~70 0 go~90 0 go");
    assertThat(read.marks()).contains(new Mark("go", 500, 0));
    assertThat(kept(read)).hasSize(7);
    assertThat(read.header().notes()).singleElement().asString().contains("ends before 3 events");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "onset duration type~22 6000 BAD_move|line 2 a duration of 6,000 s from 22 s on",
        "onset duration type~2 20 BAD_jump~5 500 go~9 500 go~13 500 go|'go' on line 3",
        "onset duration type~#VALUE! 6 BAD_move|'#VALUE!' for onset on line 2",
        "onset duration type~30 200 EDGE|in a recording of 40 s",
        "onset duration type~0 0 start~2500 0 go~22000 6000 BAD_move|2 of 2 onsets after",
        "onset duration type~30 0 go~1230 0 go~2200 0 go|the last at 2,200 on line 4",
        "onset duration sample~0.0025 0 250~0.022 0 2200|a sample that lies at 22 s",
        "onset duration type~2,500 0 go~12,300 0 go|may mark decimals or thousands",
        "onset duration type~1,234.5 0 go|'1,234.5' for onset on line 2",
        "onset duration_ms type~22 6000 BAD_move|no column named duration",
        "onset duration type~n/a 6 BAD_move|no onset on line 2",
        "onset duration type~22 -6 BAD_move|'-6' for duration on line 2"
      })
  void timesThatCannotBeRightStop(String table, String cause) {
    assertThatThrownBy(() -> with(table))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("rest_events.tsv", cause);
  }
}
