package crosstalk.cohort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.cohort.draft.CohortDraft;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.io.Bytes;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CohortTest {
  private static final String CLEAN =
      "subject\tforward\tcovariance\tage\n"
          + "007\tmeg/a-fwd.fif\tmeg/a-cov.fif\t31\n"
          + "José\tmeg/b fwd.fif\tmeg/b-cov.fif\t\n";

  private static Cohort read(byte[] bytes) {
    return Cohort.read(
        Location.of("/study/cohort.tsv"), Bytes.of("cohort.tsv", bytes), SubjectFiles.COLUMNS);
  }

  private static Stream<byte[]> variants() {
    Stream<String> texts =
        Stream.of(
            CLEAN,
            "\ufeff" + CLEAN,
            CLEAN.replace('\t', ';'),
            CLEAN.replace('\t', ','),
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.replace("subject", "Subject ").replace("forward", "FORWARD"),
            CLEAN.replace("subject", "participant_id"),
            CLEAN.replace("\n", "\n\t\t\t\n\n"),
            "Our subject list, 2026\n\n" + CLEAN,
            "sep=;\n" + CLEAN.replace('\t', ';'),
            CLEAN.replace('/', '\\'),
            CLEAN.replace("007", "=\"007\""),
            CLEAN.replaceAll("([^\t\n]+)", "\"$1\""),
            CLEAN.replace("\t", "\u00a0\t "),
            CLEAN.replace("\n", "\t\t\n"),
            CLEAN + "# sub-09 moved too much\n",
            CLEAN.strip());
    return Stream.concat(
        texts.map(text -> text.getBytes(UTF_8)),
        Stream.of("UTF-16", "x-UTF-16LE-BOM", "windows-1252")
            .map(name -> CLEAN.getBytes(Charset.forName(name))));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void tablesAsPeopleSaveThemReadAlike(byte[] bytes) {
    Cohort cohort = read(bytes);
    assertThat(cohort.members()).extracting(Cohort.Member::name).containsExactly("007", "José");
    assertThat(cohort.members())
        .extracting(member -> cohort.file(member, "forward").absolute())
        .containsExactly("/study/meg/a-fwd.fif", "/study/meg/b fwd.fif");
    assertThat(cohort.otherColumns()).containsExactly("age");
    assertThat(cohort.members().get(0).cell("age")).contains("31");
  }

  @Test
  void aRowWithoutAPersonIsItsOwn() {
    Cohort cohort =
        read("subject,Person,forward,covariance\na1,ann,f,c\nb,n/a,f,c".getBytes(UTF_8));
    assertThat(cohort.members()).extracting(Cohort.Member::person).containsExactly("ann", "b");
    assertThat(cohort.otherColumns()).containsExactly("person");
    assertThat(read(CLEAN.getBytes(UTF_8)).members().get(0).person()).isEqualTo("007");
  }

  @ParameterizedTest
  @CsvSource({"UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
  void anEncodingThatNoSpreadsheetWritesIsRefused(String charset) {
    assertThatThrownBy(() -> read(CLEAN.replace('é', 'e').getBytes(Charset.forName(charset))))
        .hasMessageContainingAll("cohort.tsv", "in UTF-8");
  }

  @Test
  void aByteOrderMarkThatTheTextBeliesIsRefused() {
    assertThatThrownBy(() -> read(("\u00ef\u00bb\u00bf" + CLEAN).getBytes(ISO_8859_1)))
        .hasMessageContaining("mixes UTF-8 with another encoding");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "windows-1252"})
  void anAccentInTheLastByteIsRead(String charset) {
    Cohort cohort = read("forward,covariance,subject\nf,c,Zoë".getBytes(Charset.forName(charset)));
    assertThat(cohort.members()).extracting(Cohort.Member::name).containsExactly("Zoë");
  }

  @Test
  void aGuessedCodePageIsSaid() {
    assertThat(read(CLEAN.getBytes(ISO_8859_1)).notes())
        .singleElement()
        .asString()
        .contains("Windows-1252");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "subject,forward~a,b|no column named covariance",
        "name,forward,covariance~a,b,c|no column named subject",
        "subject,forward,covariance|has no subjects",
        "subject,forward,covariance~a,b,c~~a,d,e|'a' twice, on lines 2 and 4",
        "subject,forward,covariance~a,b,c,d|4 cells on line 2",
        "subject,forward,covariance,Forward~a,b,c,d|two columns named 'forward'",
        "subject,forward,covariance~,b,c|no usable subject name on line 2",
        "subject,forward,covariance~a,b,\"c~d,e,f~g,h,i|line 2 that does not end",
        "<html>404</html>|is an HTML page"
      })
  void aBrokenTableIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('~', '\n').getBytes(UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cohort.tsv", cause);
  }

  @Test
  void draftsRowsFromPipelineAndPlainFolders(@TempDir Path temporary) {
    Location root = Location.of(temporary.toString());
    Stream.of(
            "sub-01/ses-a/meg/sub-01_ses-a_fwd.fif",
            "sub-01/ses-a/meg/sub-01_ses-a_task-noise_cov.fif",
            "sub-01/ses-b/meg/sub-01_ses-b_fwd.fif",
            "sub-01/ses-b/meg/sub-01_ses-b_task-noise_cov.fif",
            "MEG/bert/bert-oct6-fwd.fif.gz",
            "MEG/bert/bert-cov.fif",
            "MEG/bert/erm-cov.fif",
            "ernie-fwd.fif")
        .forEach(path -> root.resolve(path).writeText(""));
    CohortDraft draft = CohortDraft.of(root, Set.of("01", "bert"));
    draft.write(root.resolve("cohort.tsv"), Optional.empty());
    assertThat(Cohort.read(root.resolve("cohort.tsv"), SubjectFiles.COLUMNS).members())
        .extracting(
            member ->
                member.name()
                    + " "
                    + member.anatomy()
                    + " "
                    + member.cell("covariance").orElse("-"))
        .containsExactly(
            "bert bert MEG/bert/bert-cov.fif",
            "ernie ernie -",
            "sub-01_ses-a 01 sub-01/ses-a/meg/sub-01_ses-a_task-noise_cov.fif",
            "sub-01_ses-b 01 sub-01/ses-b/meg/sub-01_ses-b_task-noise_cov.fif");
    assertThat(draft.notes())
        .hasSize(2)
        .anyMatch(note -> note.contains("erm-cov.fif"))
        .anyMatch(note -> note.startsWith("ernie: no covariance"));
  }
}
