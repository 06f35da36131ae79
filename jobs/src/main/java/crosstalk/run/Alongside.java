package crosstalk.run;

import crosstalk.workstore.FingerprintCache;
import java.io.Serializable;

/**
 * Further work in the task that has just computed a subject's entry. That task still holds the
 * recordings, so what this puts in the store saves a later stage from reading them again. The later
 * stage computes whatever it does not find, so no result depends on this.
 *
 * @param <I> where a subject's inputs lie
 * @param <S> the summary of its entry
 */
@FunctionalInterface
public interface Alongside<I, S> extends Serializable {
  /** Takes the key of the entry. */
  void run(FingerprintCache fingerprints, String subject, I input, String key, S summary);

  /** This work, and then the other. */
  default Alongside<I, S> and(Alongside<I, S> other) {
    return (fingerprints, subject, input, key, summary) -> {
      run(fingerprints, subject, input, key, summary);
      other.run(fingerprints, subject, input, key, summary);
    };
  }

  static <I, S> Alongside<I, S> nothing() {
    return (fingerprints, subject, input, key, summary) -> {};
  }
}
