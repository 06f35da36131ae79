package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.parcellate.CompareJob;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.parcellation.Algorithm;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk compare}. */
@Command(
    name = "compare",
    description = "Compare inverse methods and sets of sensors by how much they leak.",
    footer =
        "  crosstalk compare --cohort cohort.tsv --inverse MNE eLORETA --sensors meg meg+eeg --out"
            + " compared")
final class CompareCommand extends CohortCommand {
  private static final List<String> INVERSES =
      List.of("MNE", "MNE:depth=0.8", "dSPM", "sLORETA", "eLORETA");

  @Mixin private AlgorithmOptions algorithms;
  @Mixin private RuleOptions rules;

  @Option(
      names = "--inverse",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "METHOD[:KEY=X]...",
      order = 3,
      description =
          "Methods, each with any of :snr=, :loose=, :depth=, :meg-rank= and :eeg-rank= (default:"
              + " MNE MNE:depth=0.8 dSPM sLORETA eLORETA).")
  private @Nullable List<String> inverses;

  @Option(
      names = "--sensors",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "SET...",
      order = 4,
      description =
          "Sets of meg, eeg, mag and grad, joined by +. Each meets every inverse (default:"
              + " meg+eeg).")
  private @Nullable List<String> sensors;

  @Override
  protected Consumer<Run> prepare() {
    Map<InverseSettings, CompareJob.Setup> distinct = new LinkedHashMap<>();
    for (String set : Objects.requireNonNullElse(sensors, List.of("meg+eeg"))) {
      for (String inverse : Objects.requireNonNullElse(inverses, INVERSES)) {
        InverseSettings settings = settings(inverse, types(set));
        String name = settings.method() + inverse.replaceFirst("[^:]*", "");
        distinct.putIfAbsent(
            settings, new CompareJob.Setup(name, set.toLowerCase(Locale.ROOT), settings));
      }
    }
    List<CompareJob.Setup> setups = List.copyOf(distinct.values());
    if (setups.size() < 2) {
      throw new InputException(
          "There is one inverse with one set of sensors, and nothing to compare it with.",
          "Give --inverse or --sensors two that differ, or use parcellate.");
    }
    InversionPlan inversion = cohort.inversion(setups.get(0).settings());
    ParcellateJob.Plan plan = algorithms.plan(inversion, rules.rules(), Algorithm.RG);
    return run -> CompareJob.run(run, inversion, setups, plan);
  }

  private static List<SensorType> types(String set) {
    if (!set.matches("(?i)(meg|eeg|mag|grad)(\\+(meg|eeg|mag|grad))*")) {
      throw new InputException(
          "--sensors has " + Words.quote(set) + ".",
          "Give meg, eeg, mag or grad, or join them as in meg+eeg.");
    }
    return ChannelOptions.types(
        Arrays.stream(set.toUpperCase(Locale.ROOT).split("\\+"))
            .map(ChannelOptions.Sensors::valueOf)
            .toList());
  }

  private static InverseSettings settings(String inverse, List<SensorType> channels) {
    List<String> words = List.of(inverse.split(":", -1));
    InverseMethod method =
        Arrays.stream(InverseMethod.values())
            .filter(
                known -> !known.isBeamformer() && known.toString().equalsIgnoreCase(words.get(0)))
            .findFirst()
            .orElseThrow(() -> wrong(inverse, "Begin it with MNE, dSPM, sLORETA or eLORETA."));
    Map<String, Double> given = new HashMap<>();
    for (String word : words.subList(1, words.size())) {
      int sign = word.indexOf('=');
      if (!word.matches("(snr|loose|depth)=\\d*\\.?\\d+|(meg|eeg)-rank=[1-9]\\d{0,5}")
          || given.put(word.substring(0, sign), Double.valueOf(word.substring(sign + 1))) != null) {
        throw wrong(
            inverse,
            "After the method, give any of :snr=3, :loose=0.2, :depth=0.8, :meg-rank=70 and"
                + " :eeg-rank=58, each once.");
      }
    }
    try {
      return new InverseSettings(
          method,
          given.getOrDefault("snr", InverseSettings.USUAL_SNR),
          given.getOrDefault("loose", InverseSettings.USUAL_LOOSE),
          given.getOrDefault("depth", 0.0),
          channels,
          given.getOrDefault("meg-rank", 0.0).intValue(),
          given.getOrDefault("eeg-rank", 0.0).intValue());
    } catch (InputException e) {
      throw e.about("--inverse " + inverse);
    }
  }

  private static InputException wrong(String inverse, String remedy) {
    return new InputException("--inverse has " + Words.quote(inverse) + ".", remedy);
  }
}
