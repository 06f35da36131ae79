package crosstalk.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a server of its own, on loopback. */
class TemplateFetchTest implements TemplateFetch.Watcher {
  @TempDir private Path folder;
  private LoopbackOsf server;
  private final List<String> said = new ArrayList<>();
  private final List<Archive> archives = new ArrayList<>();
  private long progress;
  private Duration silence = Duration.ofSeconds(10);

  @BeforeEach
  void start() throws IOException, GeneralSecurityException {
    server = new LoopbackOsf();
    publish("root.zip", ".", "fsaverage/surf/lh.white");
    publish("bem.zip", "fsaverage", "bem/fsaverage-head.fif");
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Override
  public void say(String text) {
    said.add(text);
  }

  @Override
  public void came(String archive, long done, long total) {
    progress = total - done;
  }

  private static byte[] content() {
    byte[] content = new byte[30_000];
    new Random(1).nextBytes(content);
    return content;
  }

  private void publish(String name, String into, String path)
      throws IOException, GeneralSecurityException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, UTF_8)) {
      zip.putNextEntry(new ZipEntry(path));
      zip.write(content());
    }
    archives.add(
        new Archive(
            name,
            server.publish(name, bytes.toByteArray()),
            HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes.toByteArray())),
            into));
  }

  private void fetch(boolean offline) {
    new TemplateFetch(archives, folder.resolve("cache"), offline, this).run("It is missing");
  }

  private void download(Archive archive) throws IOException, InterruptedException {
    Path file = folder.resolve(archive.name());
    new Download(archive, file, this, new Download.Patience(silence, Duration.ofMillis(1))).run();
    assertThat(file).hasBinaryContent(server.file(archive.name()));
  }

  private void assertInstalled() {
    assertThat(folder.resolve("cache/fsaverage/surf/lh.white")).hasBinaryContent(content());
    assertThat(folder.resolve("cache/fsaverage/bem/fsaverage-head.fif"))
        .hasBinaryContent(content());
    assertThat(folder.resolve("cache").toFile().list())
        .containsExactlyInAnyOrder("fsaverage", "fsaverage.lock");
  }

  @Test
  void itSaysWhatItFetchesAndDoesSoOnce() {
    progress = -1;
    fetch(false);
    fetch(false);
    assertInstalled();
    assertThat(server.asked).hasSize(2);
    assertThat(progress).isZero();
    assertThat(String.join("\n", said)).contains("License", archives.get(1).address().toString());
  }

  @Test
  void anInterruptedFetchLeavesNoTemplateAndGoesOnWhereItStopped() {
    server.mostBytes = 12_000;
    server.mostAnswers = 1;
    assertThatThrownBy(() -> fetch(false)).hasMessageContaining("status 503, 6 times");
    assertThat(folder.resolve("cache/fsaverage")).doesNotExist();
    server.asked.clear();
    server.mostAnswers = Integer.MAX_VALUE;
    fetch(false);
    assertInstalled();
    assertThat(server.asked).startsWith("root.zip 12000", "root.zip 24000");
  }

  @Test
  void aDamagedPartIsFetchedAnewFromAnyServer() throws IOException {
    Files.createDirectories(folder.resolve("cache"));
    Files.write(folder.resolve("cache/root.zip.part"), new byte[100]);
    server.mostAnswers = 2;
    assertThatThrownBy(() -> fetch(false)).hasMessageContaining("status 503, 6 times");
    assertThat(server.asked).startsWith("root.zip 100", "root.zip 0");
    Files.write(folder.resolve("cache/bem.zip.part"), new byte[100]);
    server.mostAnswers = Integer.MAX_VALUE;
    server.takesRanges = false;
    fetch(false);
    assertInstalled();
  }

  @Test
  void thePublishedAddressesFitTheServersRoute() {
    assertThat(TemplateFetch.PUBLISHED)
        .hasSize(2)
        .allMatch(archive -> LoopbackOsf.ROUTE.matcher(archive.address().getPath()).matches());
  }

  @Test
  void anAddressWithoutItsSlashIsFollowedThrough308() throws Exception {
    Archive root = archives.get(0);
    URI slashless = URI.create(root.address().toString().replace("/?", "?"));
    Files.write(folder.resolve("root.zip.part"), Arrays.copyOf(server.file("root.zip"), 700));
    download(new Archive(root.name(), slashless, root.md5(), root.into()));
    assertThat(server.statuses).containsExactly(308, 302, 302, 206);
    assertThat(server.asked).containsExactly("root.zip 700");
  }

  @Test
  void aBusyServerIsAskedAgainWhenItSays() throws Exception {
    server.refuse(429, "1");
    server.refuse(502, "");
    server.refuse(500, "soon");
    long start = System.nanoTime();
    download(archives.get(0));
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofSeconds(1));
    assertThat(server.asked).hasSize(4);
    assertThat(said).hasSize(3).first().asString().contains("in 1 s", "429");
  }

  @Test
  void aLongWaitOrAMissingFileEndsItAtOnce() {
    server.refuse(429, "3570");
    assertThatThrownBy(() -> fetch(false)).hasMessageContaining("429, and asks to wait 60 minutes");
    server.refuse(
        503,
        DateTimeFormatter.RFC_1123_DATE_TIME.format(
            ZonedDateTime.now(ZoneOffset.UTC).plusMinutes(10)));
    assertThatThrownBy(() -> fetch(false)).hasMessageContaining("wait 10 minutes");
    server.refuse(404, "");
    assertThatThrownBy(() -> fetch(false)).hasMessageContainingAll("404", "on any machine");
    assertThat(server.asked).hasSize(3);
    assertThat(folder.resolve("cache/root.zip.part")).doesNotExist();
  }

  @Test
  void aServerThatFallsSilentIsAskedForTheRest() throws Exception {
    download(archives.get(1)); // loads the client's classes, which would count as silence
    server.asked.clear();
    silence = Duration.ofMillis(700);
    server.mostBytes = 20_000;
    server.hangs = true;
    download(archives.get(0));
    assertThat(server.asked).containsExactly("root.zip 0", "root.zip 20000");
  }

  @Test
  void aPartThatIsWholeIsNotFetchedAgain() throws Exception {
    Files.write(folder.resolve("root.zip.part"), server.file("root.zip"));
    download(archives.get(0));
    assertThat(server.statuses).containsExactly(302, 302, 416);
  }

  /** Nothing listens at the address itself, so only the proxy can have answered. */
  @Test
  void theProxyOfTheSystemPropertiesIsUsed() throws Exception {
    Archive root = archives.get(0);
    URI closed;
    try (LoopbackOsf other = new LoopbackOsf()) {
      closed = other.publish(root.name(), new byte[0]);
    }
    Map<String, String> proxy =
        Map.of(
            "http.proxyHost", "127.0.0.1",
            "http.proxyPort", String.valueOf(root.address().getPort()),
            "http.nonProxyHosts", "");
    Properties before = (Properties) System.getProperties().clone();
    try {
      proxy.forEach(System::setProperty);
      download(new Archive(root.name(), closed, root.md5(), root.into()));
    } finally {
      System.setProperties(before);
    }
  }

  @Test
  void aWrongChecksumIsRefused() {
    server.file("bem.zip")[500] ^= 1;
    assertThatThrownBy(() -> fetch(false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("checksum " + archives.get(1).md5());
    assertThat(folder.resolve("cache/fsaverage")).doesNotExist();
  }

  @Test
  void nothingIsUnpackedOutsideItsFolder() throws IOException, GeneralSecurityException {
    for (String path : List.of("../../../stray", folder.resolve("stray").toString(), "..\\stray")) {
      publish("odd" + path.length() + ".zip", "fsaverage", path);
      assertThatThrownBy(() -> fetch(false)).hasMessageContaining("outside its folder");
      archives.remove(2);
    }
    try (Stream<Path> all = Files.walk(folder)) {
      assertThat(all).noneMatch(file -> file.endsWith("stray") || file.endsWith("fsaverage"));
    }
  }

  @Test
  void offlineItSaysWhatToPutWhereAndThenTakesThat() throws IOException {
    String wanted = archives.get(0).address() + "  as  " + folder.resolve("cache/root.zip");
    assertThatThrownBy(() -> fetch(true)).hasMessageContainingAll("forbidden", wanted);
    server.close();
    assertThatThrownBy(() -> fetch(false))
        .hasMessageContainingAll("no connection to 127.0.0.1", wanted);
    assertThat(server.asked).isEmpty();
    Files.write(folder.resolve("cache/root.zip"), server.file("root.zip"));
    Files.writeString(folder.resolve("cache/bem.zip"), "<html>");
    assertThatThrownBy(() -> fetch(true))
        .hasMessageContaining("bem.zip does not have the checksum");
    Files.write(folder.resolve("cache/bem.zip"), server.file("bem.zip"));
    fetch(true);
    for (String supplied : List.of("root.zip", "bem.zip")) {
      assertThat(Files.deleteIfExists(folder.resolve("cache").resolve(supplied))).isTrue();
    }
    assertInstalled();
  }
}
