package crosstalk.fault;

import static java.util.Objects.requireNonNull;

/**
 * Something that the user can mend: a wrong call or a bad file. The message names the cause and, on
 * its last line, the remedy. Any other exception is a bug.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String cause, String remedy) {
    this(cause + "\n" + remedy);
  }

  /** For a message that already ends in its remedy. */
  public InputException(String message) {
    super(message);
  }

  /** A fault of one file; the cause continues the sentence that the file's name begins. */
  public static InputException in(String file, String cause, String remedy) {
    return new InputException(file + " " + cause + ".", remedy);
  }

  /** The same fault, said of a subject or of some other context. */
  public InputException about(String context) {
    return new InputException(context + ": " + getMessage());
  }

  /** The message without its remedy and its full stop, for a fault that can be passed over. */
  public String reason() {
    return getMessage().lines().findFirst().orElse("").replaceFirst("\\.$", "");
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
