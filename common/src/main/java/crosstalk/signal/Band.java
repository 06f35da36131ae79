package crosstalk.signal;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import java.io.Serializable;

/** A named range of frequencies, in hertz. */
public record Band(String name, double low, double high) implements Serializable {
  public Band {
    if (!(low > 0 && high > low && high < 1e6)) {
      throw new InputException(
          "The band " + Words.quote(name) + " runs from " + low + " to " + high + " Hz.",
          "Give it a lower edge above 0, and a higher upper edge.");
    }
  }

  /** The bins of a transform of so many samples that lie in the band, both edges included. */
  public Span bins(int samples, double rate) {
    int first = (int) Math.ceil(low * samples / rate - 1e-9);
    return new Span(
        first,
        Math.max(first, Math.min(samples / 2, (int) Math.floor(high * samples / rate + 1e-9)) + 1));
  }

  /** For messages. */
  public String described() {
    return name + " (" + range() + ")";
  }

  /** As in "8 to 13 Hz". */
  public String range() {
    return Words.format("%s to %s Hz", Words.number(low), Words.number(high));
  }
}
