package crosstalk.recording;

import crosstalk.fault.Words;
import java.util.Optional;

/**
 * What a file says of how one channel was recorded. Begin with {@link #of}, and add what is known.
 *
 * @param label its name as the file spells it
 * @param unit as the file spells it
 * @param factor from that unit to the one that its samples are read in
 * @param step between two digital values, in the unit that its samples are read in; 0 if unknown
 * @param lowest the converter's lower rail, in that unit too; infinite if unknown
 * @param rate in hertz, if it was stored at another rate than the recording's; else 0
 * @param unusable why a sensor that was recorded cannot be used, as in "its unit is unknown"
 * @param whyBad why it is among the bad channels, if that was not the file's own mark
 */
public record Acquisition(
    String label,
    String unit,
    double factor,
    double step,
    double lowest,
    double highest,
    double rate,
    PassBand band,
    Optional<String> unusable,
    Optional<String> whyBad) {

  public static Acquisition of(String label) {
    double unknown = Double.POSITIVE_INFINITY;
    return new Acquisition(
        label, "", 1, 0, -unknown, unknown, 0, PassBand.ALL, Optional.empty(), Optional.empty());
  }

  /** Why an electrode in this unit is unusable, if it is. */
  public static Optional<String> unlessVoltage(String unit) {
    return Voltage.of(unit).isPresent()
        ? Optional.empty()
        : Optional.of("its unit, " + Words.quote(unit) + ", is not known as a voltage");
  }

  /** Says what the reader multiplies by; it changes no sample. */
  public Acquisition withUnit(String spelt, double times) {
    return new Acquisition(
        label, spelt, times, step, lowest, highest, rate, band, unusable, whyBad);
  }

  public Acquisition withStep(double size) {
    return new Acquisition(
        label, unit, factor, Math.abs(size), lowest, highest, rate, band, unusable, whyBad);
  }

  /** With the converter's two rails, in either order. */
  public Acquisition withRails(double one, double other) {
    double lower = Math.min(one, other);
    double upper = Math.max(one, other);
    return new Acquisition(label, unit, factor, step, lower, upper, rate, band, unusable, whyBad);
  }

  public Acquisition withRate(double hertz) {
    return new Acquisition(
        label, unit, factor, step, lowest, highest, hertz, band, unusable, whyBad);
  }

  public Acquisition withBand(PassBand passed) {
    return new Acquisition(
        label, unit, factor, step, lowest, highest, rate, passed, unusable, whyBad);
  }

  public Acquisition withUnusable(Optional<String> reason) {
    return new Acquisition(label, unit, factor, step, lowest, highest, rate, band, reason, whyBad);
  }

  Acquisition withWhyBad(String reason) {
    return new Acquisition(
        label, unit, factor, step, lowest, highest, rate, band, unusable, Optional.of(reason));
  }
}
