package crosstalk.fault;

import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * The settings that messages name. One prints in plain words, unless the program around this module
 * provides a {@link Spelling}. That is found on the class path, so it holds on executors too.
 */
public enum Setting {
  AVERAGE,
  BAD_CHANNELS,
  BAND,
  BAND_SHARE,
  CATEGORICAL,
  CHANNELS,
  COIL_DEFINITIONS,
  COMPARE,
  COMPONENTS,
  CORRELATE,
  COVARIATES,
  DECIMATION,
  DEPTH,
  DURATION,
  EPOCH_LENGTH,
  EPOCH_START,
  EVENTS,
  EXECUTOR_MEMORY,
  EXPECT,
  GRID,
  HALF_MAXIMUM,
  KEEP,
  KEEP_LINES,
  LEAST_COHERENCE,
  LEAST_VERTICES,
  LEAST_Z,
  LOADING,
  LOOSE,
  MATRIX_CHANNELS,
  MATRIX_LAYOUT,
  MATRIX_RATE,
  MATRIX_UNIT,
  MATRIX_VARIABLE,
  MEASURE,
  NETWORKS,
  PATCH_RADIUS,
  RATE,
  SAMPLES,
  SEED_WINS,
  SENSOR_SNR,
  SNR,
  SPACING,
  SPLIT_VARIANCE,
  SWEEP,
  TOP,
  WHERE,
  Z_MARGIN;

  private static final Optional<Spelling> SPELLING =
      ServiceLoader.load(Spelling.class, Setting.class.getClassLoader()).findFirst();

  /** What a program's users call each setting. */
  public interface Spelling {
    String of(Setting setting);
  }

  public String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  @Override
  public String toString() {
    return SPELLING.map(spelling -> spelling.of(this)).orElseGet(this::words);
  }
}
