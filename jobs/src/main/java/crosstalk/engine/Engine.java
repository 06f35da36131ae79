package crosstalk.engine;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.terminal.Terminal;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.serializer.KryoSerializer;
import org.jspecify.annotations.Nullable;

/**
 * A Spark context that runs one task per item, shows progress, and keeps Spark's log out of sight.
 */
public final class Engine implements AutoCloseable {
  /** The heap that a task may need, for a 306-channel subject with 20,484 sources. */
  private static final long TASK_BYTES = 600L << 20;

  private final JavaSparkContext spark;
  private final Shipment shipment;
  private final Terminal terminal;
  private final AtomicReference<Terminal.@Nullable Progress> progress = new AtomicReference<>();

  /** Work for an executor. Its result must depend on its input alone, since it may run twice. */
  @FunctionalInterface
  public interface Task<I, O> extends Serializable {
    O apply(I input);
  }

  /**
   * Starts Spark.
   *
   * @param master empty for that of spark-submit, or else all cores of this machine
   * @param types registers everything that tasks take and give
   */
  public Engine(
      Optional<String> master,
      Class<? extends KryoRegistrator> types,
      boolean verbose,
      Terminal terminal) {
    this.terminal = terminal;
    SparkConf conf = settings(types);
    String asked = master.orElse(conf.get("spark.master", "local[*]"));
    boolean local = asked.matches("local(\\[.*\\])?");
    Configurator.setRootLevel(verbose ? Level.INFO : local ? Level.OFF : Level.ERROR);
    if (local) {
      conf.setMaster(asked.equals("local[*]") ? "local[" + threadsThatFit() + "]" : asked)
          .setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    } else {
      Configurator.setLevel(
          "org.apache.spark.scheduler.TaskSchedulerImpl",
          Level.WARN); // says when no executor comes
      conf.setMaster(asked);
      Optional.ofNullable(System.getProperty("crosstalk.jar"))
          .ifPresent(jar -> conf.setIfMissing("spark.jars", jar));
    }
    spark = start(conf, asked);
    shipment =
        new Shipment(
            spark.broadcast(local ? new String[0] : Shipment.flatten(spark.hadoopConfiguration())));
    spark.sc().addSparkListener(new Listener());
  }

  /** Kryo, with registration required. */
  public static SparkConf settings(Class<? extends KryoRegistrator> types) {
    return new SparkConf()
        .setIfMissing("spark.app.name", "Crosstalk")
        .set("spark.serializer", KryoSerializer.class.getName())
        .set("spark.kryo.registrationRequired", "true")
        .set("spark.kryo.registrator", types.getName())
        .setIfMissing("spark.kryoserializer.buffer.max", "1g")
        .setIfMissing("spark.driver.maxResultSize", "0")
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
    return spark.master();
  }

  /** Runs a task for each item, and gives the results in the items' order. */
  public <I, O> List<O> map(String title, List<I> items, Task<I, O> task) {
    return items.isEmpty() ? List.of() : collect(title, items.size(), distribute(items, task));
  }

  /** The same, to go on with in Spark: each result is a partition. */
  public <I, O> JavaRDD<O> distribute(List<I> items, Task<I, O> task) {
    Shipment carried = shipment;
    return spark.parallelize(items, items.size()).map(item -> carried.run(task, item));
  }

  /** Computes and fetches an RDD, which takes so many tasks. */
  public <O> List<O> collect(String title, int tasks, JavaRDD<O> results) {
    spark.setJobDescription(title);
    try (Terminal.Progress shown = terminal.progress(title, tasks)) {
      progress.set(shown);
      return results.collect();
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException fault) {
          throw fault;
        }
      }
      throw e;
    } finally {
      progress.set(null);
    }
  }

  @Override
  public void close() {
    spark.close();
  }

  private static JavaSparkContext start(SparkConf conf, String master) {
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) {
      if (e instanceof SparkException || !master.startsWith("local")) {
        throw new InputException(
            "Spark did not start with the master "
                + Words.quote(master)
                + ": "
                + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
            "Give --master local[*], local[N], or a running cluster's URL; --verbose shows Spark's"
                + " log.");
      }
      throw e;
    }
  }

  private int threadsThatFit() {
    int cores = Runtime.getRuntime().availableProcessors();
    int fitting = (int) Math.max(1, Runtime.getRuntime().maxMemory() / TASK_BYTES);
    if (fitting < cores) {
      terminal.say(
          Words.format(
              "Using %d of %d cores, to fit the heap; CROSSTALK_MEMORY=%dg would use all.",
              fitting, cores, ((cores * TASK_BYTES) >> 30) + 2));
    }
    return Math.min(cores, fitting);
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
      if (progress.get() != null) {
        terminal.say(
            "Executor " + removed.executorId() + " is gone; others repeat its unfinished tasks.");
      }
    }
  }
}
