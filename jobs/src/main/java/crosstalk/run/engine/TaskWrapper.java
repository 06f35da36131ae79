package crosstalk.run.engine;

import crosstalk.filesystem.FileSystems;
import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Gives each task the driver's Hadoop settings, and reports a full heap as the user's to mend. */
record TaskWrapper(Broadcast<SerializableConfiguration> hadoop) implements Serializable {

  <I, O> O run(Engine.Task<I, O> task, I input) {
    FileSystems.adopt(() -> hadoop.value().value());
    try {
      return task.apply(input);
    } catch (OutOfMemoryError e) { // Spark would end the JVM without a word
      throw Engine.outOfMemory();
    }
  }
}
