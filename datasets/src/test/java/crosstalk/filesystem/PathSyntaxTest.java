package crosstalk.filesystem;

import static crosstalk.filesystem.PathSyntax.UNIX;
import static crosstalk.filesystem.PathSyntax.WINDOWS;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Windows' rules are tested on every system. The URIs are those of RFC 8089, appendix E. */
class PathSyntaxTest {
  private static URI onWindows(String typed) {
    return WINDOWS.uri(WINDOWS.slashed(typed));
  }

  @ParameterizedTest
  @CsvSource({
    "C:\\EEG data\\50% & #1!, file:/C:/EEG%20data/50%25%20&%20%231!, C:/EEG data/50% & #1!",
    "d:/study\\sub-01\\, file:/d:/study/sub-01, d:/study/sub-01",
    "\\\\lab_nas\\eeg$\\study, file://lab_nas/eeg$/study, //lab_nas/eeg$/study",
    "\\\\?\\C:\\study, file:/C:/study, C:/study",
    "\\\\?\\UNC\\nas\\eeg\\study, file://nas/eeg/study, //nas/eeg/study"
  })
  void aWindowsPathKeepsItsDriveOrShare(String typed, String uri, String whole) {
    assertThat(onWindows(typed)).hasToString(uri);
    assertThat(WINDOWS.whole(URI.create(uri))).isEqualTo(whole);
    assertThat(WINDOWS.unusableName(URI.create(uri))).isEmpty();
  }

  @Test
  void aDrivesRootIsNotItsCurrentFolder() {
    assertThat(WINDOWS.whole(onWindows("C:\\"))).isEqualTo("C:/");
    assertThat(WINDOWS.below(onWindows("C:\\"), onWindows("C:\\a"))).contains("a");
  }

  @Test
  void onUnixAllThatIsPartOfAName() {
    for (String path : new String[] {"/C:/a\\b", "/con/what?."}) {
      assertThat(UNIX.unusableName(UNIX.uri(path))).isEmpty();
      assertThat(UNIX.slashed(path)).isEqualTo(path);
    }
    assertThat(UNIX.whole(URI.create("file:/C:/a"))).isEqualTo("/C:/a");
    assertThat(UNIX.uri("//data/eeg")).hasToString("file:/data/eeg");
  }

  @Test
  void onlyWindowsFindsAFileInAFolderOfAnotherCase() {
    URI file = URI.create("file:/c:/Study/Results/a.tsv");
    assertThat(WINDOWS.below(onWindows("C:\\study"), file)).contains("Results/a.tsv");
    assertThat(WINDOWS.below(file, file)).contains("");
    assertThat(WINDOWS.below(onWindows("C:\\stud"), file)).isEmpty();
    assertThat(WINDOWS.below(onWindows("D:\\study"), file)).isEmpty();
    assertThat(WINDOWS.below(onWindows("\\\\a\\eeg"), onWindows("\\\\b\\eeg\\x"))).isEmpty();
    assertThat(UNIX.below(URI.create("file:/c:/study"), file)).isEmpty();
    assertThat(UNIX.below(URI.create("file:/"), file)).contains("c:/Study/Results/a.tsv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"CON", "nul.tsv", "com1", "results.", "results ", "a:b", "why?", "a|b"})
  void namesThatWindowsWouldChangeAreKnown(String name) {
    assertThat(WINDOWS.unusableName(onWindows("C:\\control\\" + name + "\\a.tsv"))).contains(name);
  }
}
