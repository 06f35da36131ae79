package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.storage.Location;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** HDFS in this JVM, and Spark's master and two workers in their own, all on loopback. */
final class TestCluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /** These JVMs end before the optimising compiler pays for itself. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private final Path home;
  private final List<Jvm> daemons = new ArrayList<>();
  private final MiniDFSCluster hdfs;
  private String master = "";

  TestCluster(Path home) throws IOException {
    this.home = home;
    // Spark's home has none of Crosstalk's own libraries: those must come with the cluster jar.
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String jar :
        Files.readString(Path.of("target/classpath.txt")).split(File.pathSeparator, -1)) {
      if (!jar.matches(".*/(bytedeco|hipparchus|picocli|tongfei|jte)/.*")) {
        Files.createSymbolicLink(
            jars.resolve(jar.hashCode() + "-" + Path.of(jar).getFileName()), Path.of(jar));
      }
    }
    hdfs =
        new MiniDFSCluster.Builder(new Configuration(), home.resolve("hdfs").toFile())
            .numDataNodes(1)
            .build();
  }

  void startSpark() throws IOException, InterruptedException {
    daemons.add(
        spark(
            "master", "deploy.master.Master", "--host", LOOPBACK, "--port", 0, "--webui-port", 0));
    master = daemons.get(0).await("Starting Spark master at (spark://[\\d.:]+)").group(1);
    for (String name : List.of("worker-1", "worker-2")) {
      daemons.add(
          spark(
              name,
              "deploy.worker.Worker",
              "--host",
              LOOPBACK,
              "--webui-port",
              0,
              "--cores",
              1,
              "--memory",
              "2g",
              "--work-dir",
              home.resolve(name),
              master));
    }
    daemons.get(0).await("(?s)Registering worker.*Registering worker");
  }

  Location root() {
    return Location.of("hdfs://" + LOOPBACK + ":" + hdfs.getNameNodePort() + "/");
  }

  Jvm submit(String name, Object... arguments) throws IOException {
    return spark(
        name,
        "deploy.SparkSubmit",
        "--master",
        master,
        "--properties-file",
        Jvm.ROOT.resolve("deploy/spark/standalone.conf"),
        "--executor-memory",
        "2g",
        "--executor-cores",
        1,
        "--conf",
        "spark.driver.host=" + LOOPBACK,
        "--conf",
        "spark.ui.enabled=false",
        "--conf",
        "spark.hadoop.dfs.replication=1",
        "--conf",
        "spark.scheduler.minRegisteredResourcesRatio=1",
        "--conf",
        "spark.executor.defaultJavaOptions=" + QUICK_START,
        "--total-executor-cores",
        2,
        Path.of("target/crosstalk-cluster.jar").toAbsolutePath(),
        Call.words(arguments));
  }

  /** Kills the executor that the first worker started. */
  void killAnExecutor() {
    assertThat(daemons.get(1).process().children().findFirst().orElseThrow().destroyForcibly())
        .isTrue();
  }

  static void copy(Location from, Location to) {
    if (from.isFolder()) {
      from.list().stream()
          .filter(entry -> !entry.fileName().equals("work"))
          .forEach(entry -> copy(entry, to.resolve(entry.fileName())));
    } else {
      to.write(out -> out.write(from.read(bytes -> bytes.copy(0, bytes.size()))));
    }
  }

  @Override
  public void close() {
    daemons.forEach(Jvm::close);
    hdfs.shutdown();
  }

  private Jvm spark(String name, String main, Object... arguments) throws IOException {
    Files.writeString(home.resolve("RELEASE"), "");
    return Jvm.start(
        home.resolve(name + ".log"),
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_IP",
            LOOPBACK,
            "SPARK_LOCAL_HOSTNAME",
            LOOPBACK,
            "SPARK_LOCAL_DIRS",
            home.resolve("scratch").toString()),
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "@" + Jvm.ROOT.resolve("config/jvm.options"),
        "-Xmx1g",
        QUICK_START,
        "-Dspark.master.rest.enabled=false",
        "-cp",
        home.resolve("jars") + "/*",
        "org.apache.spark." + main,
        Call.words(arguments));
  }
}
