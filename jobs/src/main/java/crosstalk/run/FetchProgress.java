package crosstalk.run;

import crosstalk.run.terminal.Terminal;
import crosstalk.template.TemplateFetch;
import org.jspecify.annotations.Nullable;

/** Shows a fetch on the terminal, in megabytes. */
final class FetchProgress implements TemplateFetch.Watcher, AutoCloseable {
  private final Terminal terminal;
  private Terminal.@Nullable Progress bar;
  private long shown;

  FetchProgress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void say(String text) {
    close();
    terminal.say(text);
  }

  @Override
  public void came(String archive, long done, long total) {
    if (bar == null && total > 0) {
      bar = terminal.progress(archive + ", MB", (int) (total >> 20));
      shown = 0;
    }
    for (; shown < done >> 20 && bar != null; shown++) {
      bar.step();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
