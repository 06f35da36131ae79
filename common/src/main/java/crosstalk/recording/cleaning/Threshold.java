package crosstalk.recording.cleaning;

import crosstalk.fault.Labelled;

/** The numbers that cleaning goes by, each with its usual value and the range that makes sense. */
public enum Threshold implements Labelled {
  MAX_LOST(0.3, 0, 1, "The share of its channels that a subject may lose"),
  MIN_SECONDS(20, 0, 1e6, "The seconds that a subject must keep"),
  FAULT_SHARE(0.1, 0, 1, "The share of the time that a channel may be flat, saturated or missing"),
  ERRATIC_SHARE(0.15, 0, 1, "The share of the time that a channel may be an outlier on its own"),
  IMPLAUSIBLE_RATIO(100, 2, 1e9, "The ratio to the median channel's spread that no brain gives"),
  SPREAD_RATIO(2.5, 1.1, 1e9, "The ratio to other channels' spread, either way, of a bad channel"),
  NOISE_RATIO(3, 1.1, 1e9, "The ratio to the median channel's high frequencies of a noisy one"),
  NOISE_SHARE(0.6, 0, 1e9, "The size of high frequencies, as a share of the rest, that counts"),
  MIN_CORRELATION(0.6, 0, 1, "The correlation that a channel needs with its neighbours' forecast"),
  NEIGHBOURS(8, 1, 32, "The most neighbours that predict a channel"),
  BRIDGE_RATIO(0.2, 0, 1, "Two electrodes are bridged below this share of the usual difference"),
  SPAN_RATIO(3, 1.1, 1e9, "The ratio to its own usual spread at which a channel is an outlier"),
  SPAN_CHANNELS(0.15, 0, 1, "The share of channels that, as outliers, make a span bad"),
  JUMP_RATIO(10, 1.1, 1e9, "The ratio at which one channel alone makes a span bad"),
  EVENT_Z(4, 1, 1e3, "The height of a blink, saccade or heartbeat, in robust deviations"),
  BLINK_MICROVOLTS(12, 0, 1e6, "The least height of a blink or a saccade in an electrode"),
  BLINK_LIKENESS(0.85, 0, 1, "The cosine that a pattern needs with the eyes' potentials"),
  MIN_BLINKS(3, 1, 1e9, "The fewest blinks or saccades in a session that get a projector"),
  EYE_POWER(0.4, 0, 1e9, "Their least power, over that of the signal in their direction"),
  MIN_HEARTBEATS(20, 1, 1e9, "The fewest heartbeats in a session that get a projector"),
  ARTEFACT_RATIO(1.5, 0, 1e9, "The least peak of a projected heartbeat, over the signal it costs"),
  DRIFT_BELOW(1, 0.1, 5, "Slower changes than this, in hertz, are not judged"),
  NOISE_ABOVE(40, 20, 1e4, "Where high frequencies begin, in hertz"),
  NOISE_BELOW(100, 30, 1e5, "Where they end: nothing above is judged"),
  RHYTHM_AT(10, 0, 30, "The middle of the band, in hertz, that is never an artefact; 0 for none"),
  SPAN_SECONDS(0.5, 0.1, 10, "The length of the windows that are judged"),
  LEARN_SECONDS(120, 10, 1e5, "The seconds, spread over a recording, that show what is usual");

  private final double usual;
  private final double least;
  private final double most;
  private final String meaning;

  Threshold(double usual, double least, double most, String meaning) {
    this.usual = usual;
    this.least = least;
    this.most = most;
    this.meaning = meaning;
  }

  public double usual() {
    return usual;
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  /** A phrase with no full stop. */
  public String meaning() {
    return meaning;
  }
}
