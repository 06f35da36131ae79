package crosstalk.filesystem;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** This JVM's Hadoop settings, and the file systems that follow from them. */
public final class FileSystems {
  private static final String FROM_SPARK = "spark.hadoop.";
  private static final FileSystem LOCAL = new LocalDisk();

  private static @Nullable Configuration settings;

  private FileSystems() {}

  /** Hadoop's own files, overridden by the {@code spark.hadoop.*} that spark-submit passes on. */
  public static synchronized Configuration settings() {
    if (settings == null) {
      settings = new Configuration();
      for (String name : System.getProperties().stringPropertyNames()) {
        if (name.startsWith(FROM_SPARK)) {
          settings.set(name.substring(FROM_SPARK.length()), System.getProperty(name));
        }
      }
    }
    return settings;
  }

  /** Gives an executor the driver's settings, unless this JVM has its own already. */
  public static synchronized void adopt(Supplier<Configuration> drivers) {
    if (settings == null) {
      settings = drivers.get();
    }
  }

  static FileSystem of(Path path) throws IOException {
    return "file".equals(path.toUri().getScheme()) ? LOCAL : path.getFileSystem(settings());
  }
}
