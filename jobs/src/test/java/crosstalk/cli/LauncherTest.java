package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher of a release, with a spark-submit that only says how it was called. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
  @TempDir Path home;

  @BeforeEach
  void install() throws IOException {
    Files.copy(Jvm.ROOT.resolve("crosstalk"), home.resolve("crosstalk"));
    Path bin = Files.createDirectory(home.resolve("bin"));
    for (String program : List.of("spark-submit", "java")) {
      Path file =
          Files.writeString(
              bin.resolve(program),
              "#!/bin/sh\necho " + program + " \"$@\" default=$SPARK_DRIVER_MEMORY\n");
      assertThat(file.toFile().setExecutable(true)).isTrue();
    }
  }

  private String launch(String config, String memory, Object... options) throws Exception {
    Files.writeString(home.resolve("c"), config);
    String root = home.toString();
    try (Jvm launcher =
        Jvm.start(
            home.resolve("log"),
            Map.of(
                "SPARK_HOME",
                root,
                "JAVA_HOME",
                root,
                "CROSSTALK_MEMORY",
                memory,
                "SPARK_DRIVER_MEMORY",
                ""),
            "bash",
            "crosstalk",
            "parcellate",
            "--config",
            "c",
            List.of(options))) {
      assertThat(launcher.status()).as(launcher.output()).isZero();
      return launcher.output();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "snr = 3\nmaster = spark://h:1 # ours\n",
        "\uFEFF--master: 'spark://h:1'\r\n",
        "# master = yarn\n  Master=spark://h:1",
        "{\"snr\": 3, \"master\": \"spark://h:1\"}"
      })
  void theMasterOfAConfigFileGoesToSparkSubmit(String config) throws Exception {
    assertThat(launch(config, "")).startsWith("spark-submit --master spark://h:1 /");
  }

  @Test
  void theCommandLineWinsAndOnlyAnAskedHeapOverridesSparksFiles() throws Exception {
    assertThat(launch("master = yarn", "", "--master=local[2]")).startsWith("java ");
    assertThat(launch("out = /data/master:1\n", "")).startsWith("java ");
    assertThat(launch("master = yarn", ""))
        .doesNotContain("--driver-memory")
        .contains("default=4g");
    assertThat(launch("master = yarn", "9g")).contains("--driver-memory 9g");
  }

  /** With a Java that only names its version. */
  private String launchOn(String version, int status) throws Exception {
    Files.writeString(
        home.resolve("bin/java"),
        "#!/bin/sh\necho 'NOTE: Picked up 8' >&2\necho 'openjdk full version \""
            + version
            + "\"' >&2\n");
    try (Jvm launcher =
        Jvm.start(
            home.resolve("log"),
            Map.of("JAVA_HOME", home.toString()),
            "bash",
            "crosstalk",
            "demo")) {
      assertThat(launcher.status()).as(launcher.output()).isEqualTo(status);
      return launcher.output();
    }
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_472-b08, 8", "16.0.2+7, 16", "26+35, 26", "27-ea+3, 27"})
  void aJavaOnWhichSparkCannotStartIsRefusedBeforeAnyBuild(String version, int feature)
      throws Exception {
    assertThat(launchOn(version, 2)).contains("is Java " + feature + ".", "set JAVA_HOME");
    Files.createFile(home.resolve("pom.xml"));
    assertThat(launchOn(version, 2)).contains("is Java " + feature + ".");
    assertThat(home.resolve("jobs")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"17+35", "25.0.2+10-LTS"})
  void theOthersAreStarted(String version) throws Exception {
    assertThat(launchOn(version, 0)).contains(version);
  }

  @Test
  void theImageHasTheBuildsSpark() throws IOException {
    assertThat(Files.readString(Jvm.ROOT.resolve("deploy/Containerfile")))
        .contains("SPARK_VERSION=" + org.apache.spark.package$.MODULE$.SPARK_VERSION() + "\n");
  }
}
