package crosstalk.cohort.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.PersonNames;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingDraftTest {
  private Location root = Location.of("/");

  @BeforeEach
  void makeFolder(@TempDir Path temporary) {
    root = Location.of(temporary.resolve("my data").toString());
  }

  private void touch(String... paths) {
    Stream.of(paths).forEach(path -> root.resolve(path).writeText(""));
  }

  private RecordingDraft draft(String pattern) {
    return RecordingDraft.of(
        root,
        Optional.of(pattern).filter(text -> !text.isEmpty()),
        Optional.of(root.resolve("people.csv")).filter(Location::exists),
        Optional.empty(),
        Optional.empty());
  }

  private List<String> cells(RecordingDraft draft, String... columns) {
    return draft.write(root.resolve("cohort.tsv")).members().stream()
        .map(
            member ->
                Stream.of(columns)
                    .map(column -> member.cell(column).filter(cell -> !cell.isEmpty()).orElse("-"))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  @Test
  void aPatternMakesColumnsAndSaysWhatItLeftOut() {
    touch("Subject00_1.edf", "b/subject01_2.EDF", "pilot.edf", "._Subject02_1.edf", "notes.txt");
    root.resolve("people.csv").writeText("Subject;Age;control\nsub-1;30;0\nSubject00;21;1\n");
    RecordingDraft draft = draft("Subject{person}_{condition}.edf");
    assertThat(cells(draft, "subject", "person", "condition", "Age", "participant_control"))
        .containsExactly("Subject00_1 00 1 21 1", "subject01_2 01 2 30 0");
    assertThat(draft.notes()).singleElement().asString().contains("1 file", "'pilot.edf'");
    Cohort elsewhere = draft.write(root.parent().resolve("out/cohort.tsv"));
    assertThat(elsewhere.members()).allMatch(row -> elsewhere.file(row, "recording").exists());
  }

  @Test
  void aPersonIsOneInEitherCaseInFilesAndTables() {
    touch("P1_pre.edf", "P1_mid.edf", "p1_post.edf", "p2_pre.edf", "p2_post.edf");
    root.resolve("people.csv")
        .writeText("person,time,dose\np1,Pre,1\nP1,MID,2\nP1,post,3\nP2,,4\n");
    RecordingDraft draft = draft("{person}_{time}.edf");

    assertThat(draft.summary()).isEqualTo("5 recordings of 2 persons");
    assertThat(cells(draft, "person", "time", "dose"))
        .containsExactlyInAnyOrder("P1 pre 1", "P1 mid 2", "P1 post 3", "p2 pre 4", "p2 post 4");
    root.resolve("typed.csv").writeText("subject,person\na,Ann\nb,ann\nc,Ann\n");
    assertThat(Cohort.read(root.resolve("typed.csv"), List.of()).members())
        .extracting(Cohort.Member::person)
        .containsOnly("Ann");
  }

  @Test
  void aRecordingOfSeveralFilesHasOneRow() {
    touch("old/p1/r.vhdr", "old/p1/r.vmrk", "old/p1/r.eeg", "young/p2/r.set", "young/p2/r.fdt");
    touch("young/p3/r.ds/r.res4", "young/p3/r.ds/hz.ds/hz.res4", "young/p3/r.edf");
    touch("derivatives/p1/r.edf", "sourcedata/p1/r.edf");
    assertThat(cells(draft("{group}/{subject}/*"), "subject", "person", "group", "recording"))
        .containsExactly(
            "old_p1_r p1 old old/p1/r.vhdr",
            "young_p2_r p2 young young/p2/r.set",
            "young_p3_r p3 young young/p3/r.ds");
    assertThat(cells(draft(""), "person")).containsExactly("old_p1_r", "young_p2_r", "young_p3_r");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "S{person}.bdf|'a_b_c.edf'",
        "{a}{b}.edf|nothing between",
        "{person.edf|brace",
        "{recording}.edf|column of files",
        "/data/{person}.edf|inside the folder"
      })
  void aWrongPatternIsRefused(String pattern, String cause) {
    touch("a_b_c.edf");
    assertThatThrownBy(() -> draft(pattern))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aNameThatCanBeCutInTwoWaysIsPointedOut() {
    touch("a_b_c.edf");
    assertThat(draft("{person}_{task}").notes().get(0)).contains("person 'a', task 'b_c'");
  }

  @Test
  void bidsGivesEntitiesEmptyRoomsAndAnatomy() {
    String room = "sub-emptyroom/ses-%1$s/meg/sub-emptyroom_ses-%1$s_task-noise_meg.fif";
    touch(room.formatted("20200101"), room.formatted("20200301"), room.formatted("20200601"));
    touch(
        "sub-01/ses-a/meg/sub-01_ses-a_task-rest_run-1_split-01_meg.fif",
        "sub-01/ses-a/meg/sub-01_ses-a_task-rest_run-1_split-02_meg.fif",
        "sub-01/ses-a/meg/sub-01_ses-a_acq-crosstalk_meg.fif",
        "sub-01/ses-b/meg/sub-01_ses-b_task-rest_meg.fif",
        "sub-02/ses-a/meg/sub-02_ses-a_task-rest_meg.fif",
        "sub-02/ses-a/meg/sub-02_ses-a_task-noise_meg.fif",
        "sub-03/ses-a/eeg/sub-03_ses-a_task-noise_eeg.edf",
        "derivatives/freesurfer/sub-01/surf/lh.white",
        "derivatives/freesurfer/sub-01/bem/inner_skull.surf",
        "derivatives/freesurfer/sub-02/surf/lh.white",
        "derivatives/mne/sub-01/ses-a/meg/sub-01_ses-a_trans.fif",
        "derivatives/mne/sub-01/ses-a/meg/sub-01_ses-a_fwd.fif");
    root.resolve("participants.tsv").writeText("participant_id\tage\nsub-01\t7\nsub-02\tn/a\n");
    root.resolve("sub-01/sub-01_sessions.tsv").writeText("session_id\tdrug\nses-b\tyes\n");
    root.resolve("sub-01/ses-a/sub-01_ses-a_scans.tsv")
        .writeText(
            "filename\tacq_time\n"
                + "meg/sub-01_ses-a_task-rest_run-1_split-01_meg.fif\t2020-02-20T10:00:00.5Z\n");
    root.resolve("sub-01/ses-b/sub-01_ses-b_task-rest_meg.json")
        .writeText("{\"AssociatedEmptyRoom\": [\"bids::" + room.formatted("20200601") + "\"]}");
    RecordingDraft draft = draft("");
    assertThat(cells(draft, "person", "session", "task", "run", "age", "drug", "anatomy"))
        .containsExactly(
            "01 a rest 1 7 - sub-01",
            "01 b rest - 7 yes -",
            "02 a rest - n/a - -",
            "03 a noise - - - -");
    assertThat(cells(draft, "covariance"))
        .containsExactly(
            room.formatted("20200301"),
            room.formatted("20200601"),
            "sub-02/ses-a/meg/sub-02_ses-a_task-noise_meg.fif",
            "-");
    assertThat(cells(draft, "subject", "trans", "bem", "subjects_dir").get(0).split(" ", -1))
        .containsExactly(
            "sub-01_ses-a_task-rest_run-1_meg",
            "derivatives/mne/sub-01/ses-a/meg/sub-01_ses-a_trans.fif",
            "derivatives/freesurfer/sub-01/bem",
            "derivatives/freesurfer");
    assertThat(draft.notes()).hasSize(2).anyMatch(note -> note.contains("MRI of '01', '02'"));
    assertThat(CohortDraft.suits(root)).isFalse();
    assertThat(CohortDraft.suits(root.resolve("derivatives"))).isTrue();
  }

  @Test
  void nobodyGetsAnotherPersonsFiles() {
    touch("1_raw/S1_rest.ds/a", "1_raw/S10_rest.ds/a", "1_raw/S11_rest.ds/a");
    touch("1_raw/S10-trans.fif", "1_raw/S12-trans.fif", "1_raw/S1_erm.ds/a", "1_raw/S11-cov.fif");
    touch("subjects/S1/surf/a", "subjects/S10/surf/a", "subjects/S11/surf/a");
    assertThat(cells(draft("S{person}_{task}.ds"), "person", "anatomy", "trans", "covariance"))
        .containsExactly(
            "10 S10 1_raw/S10-trans.fif -", "11 - - 1_raw/S11-cov.fif", "1 - - 1_raw/S1_erm.ds");
  }

  @Test
  void participantsJoinBySubjectOrByPersonAndCondition() {
    touch("a_1.edf", "a_2.edf");
    Location people = root.resolve("people.csv");
    people.writeText("subject,person,score\na_1,ann,5\na_2,ann,6\n");
    assertThat(cells(draft(""), "person", "score")).containsExactly("ann 5", "ann 6");
    people.writeText("person,Visit,score\na,02,6\na,01,5\n");
    assertThat(cells(draft("{person}_{visit}"), "visit", "score")).containsExactly("1 5", "2 6");
    assertThatThrownBy(() -> draft("{person}_*")).hasMessageContaining("'a' twice");
    people.writeText("person,score\nbob,6\n");
    assertThatThrownBy(() -> draft("{person}_*")).hasMessageContainingAll("'bob'", "'a'");
  }

  @Test
  void namesMeetOnlyWhereNoOtherCouldBeMeant() {
    assertThat(PersonNames.match(List.of("00", "S001", "P2"), List.of("Subject00", "sub-1", "C2")))
        .isEqualTo(Map.of("00", "Subject00", "S001", "sub-1"));
    assertThat(PersonNames.match(List.of("C01", "P01"), List.of("1"))).isEmpty();
    assertThat(PersonNames.match(List.of("1"), List.of("C01", "P01"))).isEmpty();
    assertThat(PersonNames.match(List.of("1_11"), List.of("11_1", "111"))).isEmpty();
    assertThat(PersonNames.match(List.of("01", "1"), List.of("sub-1", "sub-01")))
        .isEqualTo(Map.of("01", "sub-01", "1", "sub-1"));
  }
}
