package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.filesystem.Location;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.apache.spark.deploy.yarn.YarnClusterApplication;

/** HDFS in this JVM, and Spark's master and two workers in their own, all on loopback. */
final class TestCluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /** These JVMs end before the optimising compiler pays for itself. */
  private static final String QUICK_START =
      "-XX:TieredStopAtLevel=1 -XX:+UseParallelGC -Xmn300m -XX:+UnlockDiagnosticVMOptions"
          + " -XX:-BytecodeVerificationRemote";

  private final Path home;
  private final List<Jvm> daemons = new ArrayList<>();
  private final MiniDFSCluster hdfs;
  private String master = "";
  private MiniYARNCluster yarn;

  TestCluster(Path home) throws IOException {
    this.home = home;
    // Spark's home has none of Crosstalk's own libraries: those must come with the cluster jar.
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String jar :
        Files.readString(Path.of("target/classpath.txt")).split(File.pathSeparator, -1)) {
      if (!jar.matches(".*/(bytedeco|guessencoding|hebi|hipparchus|jhdf|picocli|tongfei|jte)/.*")) {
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
              host(name),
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
    return submit(name, List.of(), Call.words(arguments));
  }

  /** With a second attempt at every task that still runs when a core is free. */
  Jvm submitSpeculating(String name, Object... arguments) throws IOException {
    return submit(
        name,
        Stream.of(
                "=true",
                ".interval=10ms",
                ".quantile=0.1",
                ".multiplier=0",
                ".minTaskRuntime=0",
                ".efficiency.enabled=false")
            .map(setting -> "--conf=spark.speculation" + setting)
            .toList(),
        Call.words(Call.words(arguments), "--verbose"));
  }

  /** Starts YARN in this JVM, with one node. Its settings go where Spark looks for them. */
  void startYarn() throws IOException, InterruptedException, URISyntaxException, YarnException {
    Path support =
        Path.of(
            YarnClusterApplication.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    Files.createSymbolicLink(home.resolve("jars").resolve(support.getFileName()), support);
    Configuration settings = new YarnConfiguration();
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set(YarnConfiguration.RM_BIND_HOST, LOOPBACK);
    settings.set(YarnConfiguration.NM_BIND_HOST, LOOPBACK);
    settings.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    settings.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
    yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    assertThat(yarn.waitForNodeManagersToConnect(60_000)).isTrue();
    Configuration site = new Configuration(false);
    site.set("fs.defaultFS", root().uri());
    site.set("dfs.replication", "1");
    Stream.of(YarnConfiguration.RM_ADDRESS, YarnConfiguration.RM_SCHEDULER_ADDRESS)
        .forEach(name -> site.set(name, yarn.getConfig().get(name)));
    try (OutputStream out =
        Files.newOutputStream(
            Files.createDirectories(home.resolve("conf")).resolve("core-site.xml"))) {
      site.writeXml(out);
    }
    Files.copy(home.resolve("conf/core-site.xml"), home.resolve("conf/yarn-site.xml"));
  }

  /** With the shipped settings, but for the sizes. */
  Jvm submitToYarn(String name, Object... arguments) throws IOException {
    return spark(
        name,
        "deploy.SparkSubmit",
        "--master=yarn",
        "--properties-file=" + Jvm.ROOT.resolve("deploy/spark/yarn.conf"),
        Stream.of(
                "executor.instances=1",
                "executor.cores=2",
                "executor.memory=2g",
                "executor.defaultJavaOptions=" + QUICK_START,
                "driver.host=" + LOOPBACK,
                "ui.enabled=false",
                "yarn.jars=local:" + home.resolve("jars") + "/*",
                "yarn.appMasterEnv.SPARK_LOCAL_IP=" + LOOPBACK,
                "executorEnv.SPARK_LOCAL_IP=" + LOOPBACK)
            .map(setting -> "--conf=spark." + setting)
            .toList(),
        // Containers inherit no variables, and other kernels than this JVM's would round otherwise.
        System.getenv().entrySet().stream()
            .filter(variable -> variable.getKey().startsWith("OPENBLAS_"))
            .map(
                variable ->
                    "--conf=spark.executorEnv." + variable.getKey() + "=" + variable.getValue())
            .toList(),
        Path.of("target/crosstalk-cluster.jar").toAbsolutePath(),
        Call.words(arguments));
  }

  private Jvm submit(String name, List<String> options, List<String> arguments) throws IOException {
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
        options,
        Path.of("target/crosstalk-cluster.jar").toAbsolutePath(),
        arguments);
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
    if (yarn != null) {
      yarn.stop();
    }
    hdfs.shutdown();
  }

  /** Spark starts a second attempt only on another host. */
  private static String host(String name) {
    return name.equals("worker-2") ? "127.0.0.2" : LOOPBACK;
  }

  private Jvm spark(String name, String main, Object... arguments) throws IOException {
    Files.writeString(home.resolve("RELEASE"), "");
    return Jvm.start(
        home.resolve(name + ".log"),
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "HADOOP_CONF_DIR",
            home.resolve("conf").toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_IP",
            host(name),
            "SPARK_LOCAL_HOSTNAME",
            host(name),
            "SPARK_LOCAL_DIRS",
            home.resolve("scratch").toString()),
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "@" + Jvm.ROOT.resolve("config/jvm.options"),
        main.endsWith("SparkSubmit") ? "-Xmx4g" : "-Xmx1g",
        List.of(QUICK_START.split(" ")),
        "-Dspark.master.rest.enabled=false",
        "-cp",
        home.resolve("conf") + File.pathSeparator + home.resolve("jars") + "/*",
        "org.apache.spark." + main,
        Call.words(arguments));
  }
}
