package crosstalk.cli;

import static java.util.Objects.requireNonNull;

import crosstalk.heads.HeadModelKind;
import crosstalk.job.study.Step;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that {@code study} shares with its steps. Its help shows only the main ones. */
final class StepOptions {
  /** Those that its help shows, in its own words where the default differs. */
  private static final Map<String, String> SHOWN =
      Map.of(
          "--atlas",
              "An annotation of the template, an .annot file or a NIfTI atlas (default: parcels"
                  + " that are fitted to the sensors).",
          "--band",
              "In hertz, or around each person's own alpha peak, as in alpha=peak-2:peak+2"
                  + " (default: those of delta=1:4 theta=4:8 alpha=8:13 beta=13:30 gamma=30:40 that"
                  + " the recordings hold).",
          "--measure", "Any of connectivity's (default: ciplv aec-pairwise).",
          "--method", "The inverse (default: eLORETA).",
          "--epoch-length", "",
          "--epochs", "",
          "--events", "",
          "--subjects-dir", "",
          "--electrodes", "",
          "--channels", "");

  @Mixin NetworkOptions networks = new NetworkOptions();
  @Mixin InverseOptions inverse = new InverseOptions();
  @Mixin AnatomyOptions anatomy = new AnatomyOptions();
  @Mixin ForwardOptions forward = new ForwardOptions();
  @Mixin CleanOptions cleaning = new CleanOptions();
  @Mixin FitOptions fit = new FitOptions();
  @Mixin LinkOptions links = new LinkOptions();

  @Option(names = "--model", converter = ForwardOptions.ModelName.class, paramLabel = "NAME")
  HeadModelKind model = HeadModelKind.BEM;

  /** Shortens the help of {@code study}. */
  static final class ShortHelp implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec study) {
      for (OptionSpec option : shared(study)) {
        String own = SHOWN.getOrDefault(option.longestName(), "");
        OptionSpec.Builder copy =
            option.toBuilder().hidden(!SHOWN.containsKey(option.longestName()));
        study.remove(option).addOption((own.isEmpty() ? copy : copy.description(own)).build());
      }
      return study;
    }
  }

  /**
   * For each step, those of its options that the call of {@code study} gives, as they were typed.
   */
  static Map<Step, Map<String, List<String>>> typed(CommandSpec study) {
    Set<String> shared = new HashSet<>(Set.of("--parcels"));
    shared(study).forEach(option -> shared.add(option.longestName()));
    Map<Step, Map<String, List<String>>> typed = new EnumMap<>(Step.class);
    for (Step step : Step.values()) {
      CommandSpec command =
          requireNonNull(study.parent().subcommands().get(step.toString())).getCommandSpec();
      Map<String, List<String>> own = new HashMap<>();
      for (OptionSpec option : study.commandLine().getParseResult().matchedOptions()) {
        String name = option.longestName();
        if (shared.contains(name) && command.findOption(name) != null) {
          own.put(name, option.arity().max() == 0 ? List.of() : option.originalStringValues());
        }
      }
      typed.put(step, own);
    }
    return typed;
  }

  private static List<OptionSpec> shared(CommandSpec study) {
    return requireNonNull(study.mixins().get("steps")).options();
  }
}
