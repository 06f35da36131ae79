package crosstalk.io.matrix;

import crosstalk.fault.Setting;
import java.util.Locale;

/** What a user can say of a bare matrix. Each is an option, and a column of a cohort table. */
public enum MatrixSetting {
  RATE,
  CHANNELS,
  UNIT,
  VARIABLE,
  LAYOUT;

  /** As {@code matrix_rate}. */
  public String column() {
    return "matrix_" + name().toLowerCase(Locale.ROOT);
  }

  /** As messages name it. */
  public String option() {
    return Setting.valueOf("MATRIX_" + name()).toString();
  }
}
