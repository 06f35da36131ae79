package crosstalk.run.engine;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Cores;
import crosstalk.run.terminal.Terminal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task per item on Spark, shows progress, and keeps Spark's log out of sight. The context
 * takes seconds to start, so it starts with the first task that needs it.
 */
public final class Engine implements AutoCloseable {
  private static final String RESULT_LIMIT = "spark.driver.maxResultSize";

  private final Master master;

  private final boolean verbose;
  private final Terminal terminal;
  private final AtomicReference<Terminal.@Nullable Progress> progress = new AtomicReference<>();
  private @Nullable Started started;

  /** Work for an executor. Its result must depend on its input alone, since it may run twice. */
  @FunctionalInterface
  public interface Task<I, O> extends Serializable {
    O apply(I input);
  }

  private record Started(JavaSparkContext spark, TaskWrapper wrapper) {}

  /**
   * Makes an engine.
   *
   * @param master empty for that of spark-submit, or else all cores of this machine
   */
  public Engine(Optional<String> master, boolean verbose, Terminal terminal) {
    this.master = Master.choose(master, terminal);
    this.verbose = verbose;
    this.terminal = terminal;
  }

  /** Kryo, with registration required. */
  public static SparkConf settings() {
    return new SparkConf()
        .setIfMissing("spark.app.name", "Crosstalk")
        .set("spark.serializer", KryoSerializer.class.getName())
        .set("spark.kryo.registrationRequired", "true")
        .set("spark.kryo.registrator", Shipped.Registrator.class.getName())
        .setIfMissing("spark.kryoserializer.buffer.max", "1g")
        .setIfMissing("spark.task.maxDirectResultSize", "64m")
        .setIfMissing("spark.shuffle.compress", "false") // sums of floats do not shrink
        .setIfMissing("spark.ui.showConsoleProgress", "false");
  }

  public static InputException outOfMemory() {
    return new InputException(
        Words.format(
            "The heap of %,d MB is too small for this run.",
            Runtime.getRuntime().maxMemory() >> 20),
        "Raise it (CROSSTALK_MEMORY=8g, or --executor-memory on a cluster), or run fewer tasks at"
            + " once (--master 'local[1]').");
  }

  public String master() {
    return master.url();
  }

  /** Whether an engine with this master would run its tasks in this JVM. */
  public static boolean isLocal(Optional<String> master) {
    return Master.named(master).localThreads().isPresent();
  }

  public boolean isLocal() {
    return master.localThreads().isPresent();
  }

  /** The cores that each of so many tasks may use: on a cluster, one. */
  public Cores cores(int tasks) {
    return new Cores(Math.max(1, master.localThreads().orElse(1) / Math.max(1, tasks)));
  }

  /**
   * Runs a task for each item, and gives the results in the items' order. Items and results may be
   * whatever can be {@link Shipped}.
   */
  public <I, O> List<O> map(String title, List<I> items, Task<I, O> task) {
    return items.isEmpty() ? List.of() : collect(title, items.size(), distribute(items, task));
  }

  /**
   * The same for tasks that only look at files. In local mode plain threads run them, so that a bad
   * file, or a rerun with nothing to do, does not wait for Spark.
   */
  public <I, O> List<O> mapFiles(String title, List<I> items, Task<I, O> task) {
    return isLocal()
        ? onDriver(title, items, item -> asIfShipped(task.apply(asIfShipped(item))))
        : map(title, items, task);
  }

  /** A record that could not travel on a cluster thus fails on one machine too. */
  @SuppressWarnings("unchecked") // the copy is of the same class
  private static <T> T asIfShipped(T value) {
    return value instanceof Record record ? (T) Encoded.of(record).decode() : value;
  }

  /** A mapFiles on the driver's own threads, whatever the master. Nothing is shipped. */
  public <I, O> List<O> onDriver(String title, List<I> items, Function<I, O> task) {
    ExecutorService threads =
        Executors.newFixedThreadPool(master.localThreads().orElseGet(Master::fittingThreads));
    try (Terminal.Progress shown = terminal.progress(title, items.size())) {
      List<CompletableFuture<O>> results = new ArrayList<>();
      for (I item : items) {
        CompletableFuture<O> result =
            CompletableFuture.supplyAsync(() -> task.apply(item), threads);
        results.add(result.whenComplete((value, fault) -> shown.step()));
      }
      return results.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      rethrowUsersFault(e);
      throw e;
    } finally {
      threads.shutdownNow();
    }
  }

  /** Like {@link #map}, to go on with in Spark: each result is a partition. */
  public <I, O> JavaRDD<O> distribute(List<I> items, Task<I, O> task) {
    TaskWrapper wrapper = started().wrapper;
    List<Shipped<I>> shipped = items.stream().map(Shipped::new).toList();
    return started()
        .spark
        .parallelize(shipped, items.size())
        .map(item -> wrapper.run(task, item.value()));
  }

  /** Computes and fetches an RDD, which takes so many tasks. */
  public <O> List<O> collect(String title, int tasks, JavaRDD<O> results) {
    started().spark.setJobDescription(title);
    try (Terminal.Progress shown = terminal.progress(title, tasks)) {
      progress.set(shown);
      return results.map(Shipped::new).collect().stream().map(Shipped::value).toList();
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      rethrowUsersFault(e);
      throw e;
    } finally {
      progress.set(null);
    }
  }

  @Override
  public void close() {
    if (started != null) {
      started.spark.close();
    }
  }

  private static void rethrowUsersFault(Throwable failure) {
    if (ShutdownHookManager.get().isShutdownInProgress()) { // Ctrl-C, or a scheduler's signal
      throw new InputException("The run was stopped.", "The same command goes on from here.");
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException fault) {
        throw fault;
      } else if (cause instanceof OutOfMemoryError) {
        throw outOfMemory();
      } else if (cause instanceof SparkException
          && String.valueOf(cause.getMessage()).contains("bigger than " + RESULT_LIMIT)) {
        throw new InputException(
            "The tasks' results exceed what the driver accepts.",
            "Raise "
                + RESULT_LIMIT
                + ", with spark-submit's --conf or as a -D option in CROSSTALK_JAVA_OPTIONS, and"
                + " the driver's heap with it.");
      }
    }
  }

  private Started started() {
    if (started == null) {
      boolean local = isLocal();
      // Under spark-submit, Spark's first use of its log would undo the levels that follow.
      new SparkConf(false).log();
      Configurator.setRootLevel(verbose ? Level.INFO : local ? Level.OFF : Level.ERROR);
      SparkConf conf = settings().setMaster(master.url());
      if (local) {
        conf.setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.driver.host", "127.0.0.1")
            .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      } else {
        // This logger says when no executor comes.
        Configurator.setLevel("org.apache.spark.scheduler.TaskSchedulerImpl", Level.WARN);
        Optional.ofNullable(System.getProperty("crosstalk.jar"))
            .ifPresent(jar -> conf.setIfMissing("spark.jars", jar));
      }
      JavaSparkContext spark = start(conf, local);
      Configuration hadoop = local ? new Configuration(false) : spark.hadoopConfiguration();
      started =
          new Started(
              spark, new TaskWrapper(spark.broadcast(new SerializableConfiguration(hadoop))));
      spark.sc().addSparkListener(new Listener());
    }
    return started;
  }

  private JavaSparkContext start(SparkConf conf, boolean local) {
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) {
      if (local && !(e instanceof SparkException)) {
        throw e;
      }
      throw new InputException(
          "Spark did not start with the master "
              + Words.quote(master.url())
              + ": "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
          "Give --master local[*], local[N], or a running cluster's URL; --verbose shows Spark's"
              + " log.");
    }
  }

  private final class Listener extends SparkListener {
    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
      Terminal.Progress shown = progress.get();
      if (shown != null && end.taskInfo().successful()) {
        shown.step();
      }
    }

    @Override
    public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
      String executor = "Executor " + removed.executorId();
      terminal.say(executor + " is gone; others repeat any task that it left unfinished.");
    }
  }
}
