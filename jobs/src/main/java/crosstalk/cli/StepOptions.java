package crosstalk.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lets {@code study} take the options of its steps, which read and check them. */
final class StepOptions implements CommandLine.IModelTransformer {
  /** Those of which a study has another default; docs/study.md gives the reasons. */
  static final Map<String, List<String>> DEFAULTS =
      Map.of(
          "--method", List.of("eLORETA"),
          "--spacing", List.of("ico4"),
          "--epochs", List.of("equal"),
          "--decimate", List.of("auto"),
          "--annealings", List.of("10"),
          "--keep", List.of("matrices"));

  /** Those that its help shows, in its own words where the default differs. */
  private static final Map<String, String> SHOWN =
      Map.of(
          "--atlas",
              "An annotation of the template, an .annot file or a NIfTI atlas (default: parcels"
                  + " that are fitted to the sensors).",
          "--band",
              "In hertz (default: those of delta=1:4 theta=4:8 alpha=8:13 beta=13:30 gamma=30:40"
                  + " that the recordings hold).",
          "--measure", "Any of connectivity's (default: ciplv aec-pairwise).",
          "--method", "The inverse (default: eLORETA).",
          "--epoch-length", "",
          "--epochs",
              "Use the first N usable epochs of each recording, or all (default: equal, as many as"
                  + " the shortest has).",
          "--events", "",
          "--subjects-dir", "",
          "--electrodes", "",
          "--channels", "");

  /** The study sets these itself. */
  private static final Set<String> WITHHELD = Set.of("--cohort", "--share", "--adapt", "--seconds");

  @Override
  public CommandSpec transform(CommandSpec study) {
    for (Object step :
        List.of(
            new ConnectivityCommand(),
            new ForwardCommand(),
            new CleanCommand(),
            new LinksCommand())) {
      for (OptionSpec option : CommandSpec.forAnnotatedObject(step).options()) {
        String name = option.longestName();
        if (study.findOption(name) == null && !WITHHELD.contains(name)) {
          study.addOption(asText(option));
        }
      }
    }
    return study.addOption(
        OptionSpec.builder("--parcels")
            .type(String.class)
            .paramLabel("N")
            .order(10)
            .description("How many to fit (default: as many as the sensors can tell apart).")
            .build());
  }

  /** The values of each of these options that the call gives. */
  static Map<String, List<String>> given(CommandSpec study) {
    Map<String, List<String>> given = new LinkedHashMap<>();
    for (OptionSpec option : study.commandLine().getParseResult().matchedOptions()) {
      if (option.userObject() == null) {
        given.put(
            option.longestName(),
            option.arity().max() == 0 ? List.of() : option.originalStringValues());
      }
    }
    return given;
  }

  private static OptionSpec asText(OptionSpec option) {
    String own = SHOWN.getOrDefault(option.longestName(), "");
    return OptionSpec.builder(option.names())
        .type(
            option.arity().max() == 0
                ? boolean.class
                : option.isMultiValue() ? String[].class : String.class)
        .arity(option.arity())
        .paramLabel(option.paramLabel())
        .hideParamSyntax(option.hideParamSyntax())
        .order(Math.max(10, option.order()))
        .hidden(!SHOWN.containsKey(option.longestName()))
        .description(own.isEmpty() ? option.description() : new String[] {own})
        .build();
  }
}
