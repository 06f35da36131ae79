package crosstalk.simulation.hubs.science;

import java.util.List;
import java.util.Locale;

/** What corrupts a network on its way to the parcels' signals. */
public enum LeakageScenario {
  /** Nothing: no noise and no leakage. */
  IDEAL,
  /** Noise. */
  LEAKAGE_FREE,
  /** Noise, and the resolution matrix. */
  LEAKAGE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Its index in stored lists and among random streams, so the order above must stay. */
  public int place() {
    return List.of(values()).indexOf(this);
  }
}
