package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.template.TemplatePlaces;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One call of the command line, in this JVM: its exit status, its results and its log. */
public record Call(int status, String out, String log) {
  // No test fetches the template, or finds one of the user's.
  static {
    System.setProperty(TemplatePlaces.OFFLINE_PROPERTY, "true");
    System.setProperty(TemplatePlaces.HOME_PROPERTY, "target/nobody");
  }

  /** Arguments are taken as text; a list stands for its elements. */
  public static Call of(Object... arguments) {
    Call call = withoutSpecimen(arguments);
    Specimens.keepFrom(call.out);
    return call;
  }

  /** For a call whose tables are not those of the manual. */
  static Call withoutSpecimen(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter log = new StringWriter();
    int status = Main.run(words(arguments), new PrintWriter(out), new PrintWriter(log));
    return new Call(status, out.toString(), log.toString());
  }

  public static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(
            word ->
                word instanceof List<?> list
                    ? words(list.toArray()).stream()
                    : Stream.of(word.toString()))
        .toList();
  }

  public Call succeeds() {
    assertThat(status).as(log).isZero();
    return this;
  }

  /** Exit 2, with a message that has all these parts and no stack trace. */
  public void isRefused(String... parts) {
    assertThat(status).as(log).isEqualTo(2);
    assertThat(log).contains(parts).doesNotContain("\tat ", "Exception");
  }
}
