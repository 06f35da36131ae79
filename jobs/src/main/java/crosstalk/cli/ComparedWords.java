package crosstalk.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Keeps the words of each {@code --compare} apart, which picocli would put in one list. */
final class ComparedWords implements IParameterConsumer {
  @Override
  public void consumeParameters(Stack<String> rest, ArgSpec option, CommandSpec command) {
    List<String> words = new ArrayList<>();
    while (!rest.isEmpty()
        && !rest.peek().startsWith("--")
        && !command.optionsMap().containsKey(rest.peek())) {
      words.add(rest.pop());
    }
    option.<List<List<String>>>getValue().add(words);
  }
}
