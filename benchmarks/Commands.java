import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.cli.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.List;

/**
 * Runs many commands in one JVM, which spares each its start. A line of the input has a file for
 * what the command prints and then its arguments, between tabs. The answer is its exit status.
 */
public final class Commands {
  private Commands() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      List<String> cells = List.of(line.split("\t"));
      int status;
      try (PrintWriter log = new PrintWriter(cells.get(0), UTF_8)) {
        status = Main.run(cells.subList(1, cells.size()), log, log);
      }
      System.out.println(status);
    }
  }
}
