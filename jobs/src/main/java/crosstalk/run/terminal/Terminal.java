package crosstalk.run.terminal;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/**
 * Results go to {@code out}, and everything on the way to {@code log}.
 *
 * @param interactive whether a line may be drawn over
 */
public record Terminal(PrintWriter out, PrintWriter log, boolean interactive) {
  private static final int WIDTH = 79;
  private static final Duration QUIET = Duration.ofSeconds(15);

  /** Counts the steps of one piece of work. */
  public interface Progress extends AutoCloseable {
    void step();

    @Override
    void close();
  }

  /** The same log, with results discarded. */
  public Terminal logOnly() {
    return new Terminal(new PrintWriter(Writer.nullWriter()), log, interactive);
  }

  public void result(String text) {
    print(out, text);
  }

  public void say(String text) {
    print(log, text);
  }

  public void warn(String text) {
    say("Warning: " + text);
  }

  /** Prints rows in columns: the first flush left, the others flush right. */
  public void table(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(j -> rows.stream().mapToInt(row -> row.get(j).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int j = 0; j < widths.length; j++) {
        String gap = " ".repeat(widths[j] - row.get(j).length());
        line.add(j == 0 ? row.get(j) + gap : gap + row.get(j));
      }
      result(line.toString());
    }
  }

  /** A bar that clears itself on a terminal; in a log, a line now and then. */
  public Progress progress(String title, int steps) {
    return interactive ? bar(title, steps) : lines(title, steps);
  }

  private Progress bar(String title, int steps) {
    ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(title)
            .setInitialMax(steps)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .setConsumer(new DelegatingProgressBarConsumer(this::overwrite, WIDTH))
            .build();
    return new Progress() {
      @Override
      public void step() {
        bar.step();
      }

      @Override
      public void close() {
        bar.close();
        overwrite(" ".repeat(WIDTH) + "\r");
      }
    };
  }

  private Progress lines(String title, int steps) {
    return new Progress() {
      private int done;
      private Instant next = Instant.now().plus(QUIET);

      @Override
      public synchronized void step() {
        done = Math.min(steps, done + 1);
        if (Instant.now().isAfter(next)) {
          say("  " + title + ": " + done + " of " + steps);
          next = Instant.now().plus(QUIET);
        }
      }

      @Override
      public void close() {}
    };
  }

  private void overwrite(String line) {
    log.print("\r" + line);
    log.flush();
  }

  /** Names from users' files must not steer the terminal. */
  private static void print(PrintWriter to, String text) {
    to.println(text.replaceAll("[\\p{Cc}&&[^\\n]]", "?"));
    to.flush();
  }
}
