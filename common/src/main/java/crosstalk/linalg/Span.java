package crosstalk.linalg;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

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

  /** So many of the numbers below {@code total}, evenly spaced from 0; all if there are no more. */
  public static IntStream spread(int total, int most) {
    int count = Math.min(total, most);
    return IntStream.range(0, count).map(k -> (int) ((long) k * total / count));
  }

  /** Cuts this span as {@link #cut} does. */
  public List<Span> blocks(int length) {
    return cut(length(), length).stream().map(block -> block.shifted(from)).toList();
  }

  /** The same without a shorter last block. */
  public List<Span> wholeBlocks(int length) {
    return new Span(from, to - length() % length).blocks(length);
  }

  public Span shifted(int by) {
    return new Span(from + by, to + by);
  }

  /**
   * Of spans with ascending ends, the index of the first that ends after a number; else their
   * count.
   */
  public static int firstEndingAfter(List<Span> spans, int number) {
    int at =
        Collections.binarySearch(
            spans, new Span(number + 1, number + 1), Comparator.comparingInt(Span::to));
    return at >= 0 ? at : -at - 1;
  }

  public int length() {
    return to - from;
  }

  public <T> List<T> of(List<T> whole) {
    return List.copyOf(whole.subList(from, to));
  }
}
