package crosstalk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.results.Json;
import crosstalk.run.terminal.Terminal;
import crosstalk.table.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Options from a file: Java properties ({@code name = value} or {@code name: value}), or one JSON
 * object. One file may serve several commands, each taking the options that it has.
 *
 * @param settings the values of each use of each option, filled as the file is read
 */
record ConfigFile(
    Location file,
    CommandLine program,
    CommandLine called,
    Map<String, List<List<String>>> settings) {
  static final String OPTION = "--config";

  // Properties know no quotes, no lists and no comment after a value.
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|([^\\s\\p{Z},]+)");
  private static final Pattern BEFORE_COMMENT =
      Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|(?<=\\S)#|[^#])*+");

  /** The arguments, followed by those of their {@code --config} file that they do not give. */
  static List<String> expand(List<String> arguments, CommandLine program, Terminal terminal) {
    CommandLine command = program;
    for (String word : arguments.subList(0, Math.min(2, arguments.size()))) {
      command = command.getSubcommands().getOrDefault(word, command);
    }
    Optional<String> path = path(arguments);
    if (!command.getSubcommands().isEmpty() || path.isEmpty()) {
      return arguments;
    }
    ConfigFile config =
        new ConfigFile(Location.of(path.get()), program, command, new LinkedHashMap<>());
    TextFile text = config.file.read(bytes -> TextFile.read(bytes, "a configuration file"));
    text.notes().forEach(terminal::warn);
    try {
      if (text.text().stripLeading().startsWith("{")) {
        config.readJson(text.text());
      } else {
        config.readProperties(text.text().lines().toList());
      }
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw InputException.in(
          config.file.name(),
          "is not valid JSON (" + cause + ")",
          "Mend it, or write lines such as 'snr = 3'.");
    }
    return config.addTo(arguments);
  }

  private static Optional<String> path(List<String> arguments) {
    if (arguments.contains(OPTION)) {
      return arguments.stream().skip(arguments.indexOf(OPTION) + 1L).findFirst();
    }
    return arguments.stream()
        .filter(word -> word.startsWith(OPTION + "="))
        .map(word -> word.substring(OPTION.length() + 1))
        .findFirst();
  }

  private List<String> addTo(List<String> arguments) {
    List<String> all = new ArrayList<>(arguments);
    for (Map.Entry<String, List<List<String>>> setting : settings.entrySet()) {
      String name = setting.getKey();
      OptionSpec option = called.getCommandSpec().findOption(name);
      if (option != null
          && arguments.stream()
              .noneMatch(word -> word.equals(name) || word.startsWith(name + "="))) {
        for (List<String> values : setting.getValue()) {
          for (int i = 0; i < values.size(); i++) {
            boolean continued = i > 0 && isRepeatable(option);
            all.add((continued ? "" : name + "=") + located(option, values.get(i)));
          }
          if (values.isEmpty()) {
            all.add(name);
          }
        }
      }
    }
    return all;
  }

  /**
   * Line by line, so that a message can name the line, and a setting that is repeated is noticed.
   */
  private void readProperties(List<String> lines) throws IOException {
    for (int i = 0; i < lines.size(); i++) {
      Matcher content = BEFORE_COMMENT.matcher(lines.get(i));
      String line = content.lookingAt() ? TextFile.trim(content.group()) : "";
      Properties properties = new Properties();
      // A backslash belongs to a path of Windows, and escapes nothing. YAML begins with dashes.
      properties.load(new StringReader(line.replace("\\", "\\\\").replaceFirst("^---$", "")));
      for (String key : properties.stringPropertyNames()) {
        String where = "on line " + (i + 1);
        OptionSpec option = option(key, where);
        String value = TextFile.trim(properties.getProperty(key));
        String unbracketed = value.replaceFirst("^\\[(.*)\\]$", "$1");
        put(option, option.isMultiValue() ? words(unbracketed) : List.of(unquoted(value)), where);
      }
    }
  }

  private void readJson(String text) throws IOException {
    for (Map.Entry<String, JsonNode> field : Json.parse(text).properties()) {
      JsonNode given = field.getValue();
      for (JsonNode use : given.path(0).isArray() ? given : List.of(given)) {
        List<String> values = new ArrayList<>();
        (use.isArray() ? use : List.of(use)).forEach(value -> values.add(value.asText()));
        if (!use.isNull()) {
          put(option(field.getKey(), "as a key"), values, "as a key");
        }
      }
    }
  }

  private OptionSpec option(String key, String where) {
    String name =
        unquoted(TextFile.trim(key))
            .toLowerCase(Locale.ROOT)
            .replace('_', '-')
            .replaceFirst("^(--)?", "--");
    // Commands may read one name differently, so the called one comes first.
    List<CommandLine> commands = new ArrayList<>(List.of(called));
    for (CommandLine command : program.getSubcommands().values()) {
      commands.add(command);
      commands.addAll(command.getSubcommands().values());
    }
    for (CommandLine command : commands) {
      OptionSpec option = command.getCommandSpec().optionsMap().get(name);
      if (option != null && !name.equals(OPTION) && !option.usageHelp()) {
        return option;
      }
    }
    throw InputException.in(
        file.name(),
        "has the unknown option " + Words.quote(key) + " " + where,
        "Use the names that --help lists.");
  }

  private void put(OptionSpec option, List<String> values, String where) {
    String name = option.longestName().substring(2);
    List<List<String>> uses =
        settings.computeIfAbsent(option.longestName(), key -> new ArrayList<>());
    uses.add(values);
    if (uses.size() > 1 && !isRepeatable(option)) {
      throw InputException.in(file.name(), "sets " + name + " a second time " + where, "Keep one.");
    }
    for (String value : values) {
      boolean number =
          Set.of(int.class, long.class, double.class, Double.class).contains(option.type());
      if (value.isEmpty()
          || (number && !value.matches("[+-]?(\\d++\\.?\\d*+|\\.\\d+)([eE][+-]?\\d+)?"))) {
        throw InputException.in(
            file.name(),
            "gives " + name + " the value " + Words.quote(value) + " " + where,
            number
                ? "Write a plain number, with a point for decimals."
                : "Give a value, or remove the setting.");
      }
    }
  }

  /** Whether each use of an option stands for itself, as a comparison does. */
  private static boolean isRepeatable(OptionSpec option) {
    return option.parameterConsumer() != null;
  }

  /** Paths in the file are relative to it. */
  private String located(OptionSpec option, String value) {
    boolean path =
        Set.of("FILE", "DIR").contains(option.paramLabel())
            || (option.paramLabel().contains("FILE") && value.endsWith(".annot"));
    return path ? file.parent().resolve(value.replace('\\', '/')).absolute() : value;
  }

  private static String unquoted(String text) {
    return text.replaceFirst("^([\"'])(.*)\\1$", "$2");
  }

  private static List<String> words(String text) {
    return WORD.matcher(text)
        .results()
        .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
        .toList();
  }
}
