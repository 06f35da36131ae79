package crosstalk.filesystem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import crosstalk.io.Bytes;
import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LocalDiskTest {
  @TempDir Path root;

  private Location folder() {
    return Location.of(root.toString());
  }

  @Test
  void aFolderIsListedMovedAndRemovedWhateverItsFilesAreCalled() {
    String name = "50% & #1 [a]!.tsv";
    folder().resolve("in/deep/" + name).writeAtomically(out -> out.write('a'));
    folder().resolve("in/deep/" + name).writeAtomically(out -> out.write('b'));
    folder().resolve("in").moveTo(folder().resolve("out/moved"));
    Location typed = Location.of(root.resolve("out/moved/deep") + File.separator);
    assertThat(typed.list()).map(Location::fileName).containsExactly(name);
    assertThat(Path.of(typed.list().get(0).absolute())).hasContent("b");
    assertThat(typed.below(folder())).contains("out/moved/deep");
    assertThat(typed.resolve("../deep").uri()).endsWith("/out/moved/deep");
    assertThat(Location.of(root + "/./out/.").uri()).isEqualTo(folder().resolve("out").uri());
    folder().resolve("out").delete();
    assertThat(root).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void aFileThatIsOpenIsNeverTakenForReplaced() {
    Location file = folder().resolve("a.tsv");
    file.writeText("old");
    try (Bytes open = file.open()) {
      assertThatThrownBy(() -> file.writeAtomically(out -> out.write('n')))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("no program has it open");
      assertThat(open.size()).isEqualTo(3);
    }
    assertThat(root.toFile().list()).containsExactly("a.tsv");
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void aPathHasOneUriInAnyCaseAndADeviceIsNoFile() {
    assertThat(Location.of(root.toString().toUpperCase(Locale.ROOT) + "\\new").uri())
        .isEqualTo(folder().resolve("new").uri());
    assertThatThrownBy(() -> folder().resolve("nul").writeText("lost"))
        .hasMessageContaining("named 'nul'");
  }
}
