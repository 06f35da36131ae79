package crosstalk.linalg;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The whole numbers from {@code from} up to, but without, {@code to}: one block of a longer axis.
 */
public record Span(int from, int to) implements Serializable {
  /** Cuts 0 to {@code total} into blocks of one length; the last may be shorter. */
  public static List<Span> cut(int total, int length) {
    List<Span> spans = new ArrayList<>();
    for (int from = 0; from < total; from += length) {
      spans.add(new Span(from, Math.min(total, from + length)));
    }
    return spans;
  }

  /** Cuts into as few blocks as the longest length allows, and those nearly equal. */
  public static List<Span> cutEvenly(int total, int longest) {
    int count = (total + longest - 1) / longest;
    return total == 0 ? List.of() : cut(total, (total + count - 1) / count);
  }

  public int length() {
    return to - from;
  }

  public <T> List<T> of(List<T> whole) {
    return List.copyOf(whole.subList(from, to));
  }
}
