package crosstalk.run.engine;

import crosstalk.filesystem.FileSystems;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;

/**
 * Gives each task the driver's Hadoop settings, and reports a full heap as the user's to mend.
 *
 * @param hadoop the driver's Hadoop settings, as names and values in turn
 */
record TaskWrapper(Broadcast<String[]> hadoop) implements Serializable {
  static String[] flatten(Configuration settings) {
    List<String> flat = new ArrayList<>();
    settings.forEach(entry -> flat.addAll(List.of(entry.getKey(), entry.getValue())));
    return flat.toArray(String[]::new);
  }

  <I, O> O run(Engine.Task<I, O> task, I input) {
    FileSystems.adopt(
        () -> {
          Configuration settings = new Configuration(false);
          String[] flat = hadoop.value();
          for (int i = 0; i < flat.length; i += 2) {
            settings.set(flat[i], flat[i + 1]);
          }
          return settings;
        });
    try {
      return task.apply(input);
    } catch (OutOfMemoryError e) { // Spark would end the JVM without a word
      throw Engine.outOfMemory();
    }
  }
}
