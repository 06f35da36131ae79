package crosstalk.linalg;

import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.io.File;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;

/** The matrix back end of this JVM, driver or executor, loaded on first use. */
public final class Blas {
  /** How the description begins if OpenBLAS failed to load, so that products are slow. */
  public static final String FALLBACK = "plain Java";

  /** netlib warns of each back end that it tries; held here, as loggers are forgotten otherwise. */
  private static final Logger NETLIB = Logger.getLogger("dev.ludovic.netlib");

  private static final Blas LOADED = load();

  private final Kernels kernels;
  private final String description;

  private Blas(Kernels kernels, String description) {
    this.kernels = kernels;
    this.description = description;
  }

  static Kernels kernels() {
    return LOADED.kernels;
  }

  /** Which back end is in use, for the log. */
  public static String description() {
    return LOADED.description;
  }

  private static Blas load() {
    NETLIB.setLevel(Level.OFF);
    File library;
    try {
      library =
          new File(new File(Loader.load(openblas.class)).getParent(), "libopenblas_nolapack.so.0");
      // Spark gives each core a task, and one thread adds in one order.
      openblas_nolapack.blas_set_num_threads(1);
    } catch (LinkageError | RuntimeException e) {
      Kernels java = new NetlibKernels(JavaBLAS.getInstance(), JavaLAPACK.getInstance());
      return new Blas(java, FALLBACK + ", as OpenBLAS did not load (" + e + ")");
    }
    return bridge(library)
        .map(kernels -> new Blas(kernels, "bundled OpenBLAS"))
        .orElseGet(() -> new Blas(new BytedecoKernels(), "bundled OpenBLAS, with copies"));
  }

  /**
   * Points netlib at the bundled library, which despite its name holds LAPACK too. Left alone,
   * netlib would load the system's BLAS beside it, and the two crash the JVM.
   */
  private static Optional<Kernels> bridge(File library) {
    if (!library.exists()) {
      return Optional.empty();
    }
    System.setProperty("dev.ludovic.netlib.blas.nativeLibPath", library.getPath());
    System.setProperty("dev.ludovic.netlib.lapack.nativeLibPath", library.getPath());
    try {
      return Optional.of(new NetlibKernels(NativeBLAS.getInstance(), NativeLAPACK.getInstance()));
    } catch (LinkageError | RuntimeException e) {
      return Optional.empty();
    }
  }
}
