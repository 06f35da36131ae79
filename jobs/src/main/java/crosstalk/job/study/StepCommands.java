package crosstalk.job.study;

import static java.util.Objects.requireNonNull;

import crosstalk.cohort.Cohort;
import crosstalk.connectivity.Analysis;
import crosstalk.fault.Words;
import crosstalk.job.clean.CleanJob;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.job.links.LinksJob;
import crosstalk.sensors.Modality;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * The command line that repeats a step alone: the options that the user typed, and those that say
 * what the study chose. It is printed in the report and the summary, and the study never parses it.
 */
record StepCommands(StudyPlan plan, StudyResults results) {
  /** The words after {@code crosstalk}. */
  List<String> of(Step step) {
    List<String> words = new ArrayList<>(List.of(step.toString(), input(step)));
    words.add("--out=" + requireNonNull(results.finished().get(step)).folder().absolute());
    Map<String, List<String>> typed = plan.typed().getOrDefault(step, Map.of());
    Map<String, List<String>> options = new TreeMap<>(typed);
    addSettings(step, options);
    options.forEach(
        (name, values) -> {
          words.add(values.isEmpty() ? name : name + "=" + values.get(0));
          values.stream().skip(1).forEach(words::add);
        });
    if ((step == Step.CONNECTIVITY || step == Step.LINKS) && !typed.containsKey("--band")) {
      for (Band band : results.bands()) {
        words.add(
            Words.format(
                "--band=%s=%s:%s",
                band.name(), Words.number(band.low()), Words.number(band.high())));
      }
    }
    addEarlierResults(step, words);
    return words;
  }

  /** As a POSIX shell takes it. */
  String line(Step step) {
    return of(step).stream()
        .map(Words::forShell)
        .collect(Collectors.joining(" ", "crosstalk ", ""));
  }

  private String input(Step step) {
    if (step == Step.GROUP) {
      return results.networks().finished().folder().absolute();
    }
    Cohort cohort =
        switch (step) {
          case CLEAN -> results.found();
          case FORWARD -> results.cleaned().map(CleanJob.Result::cohort).orElse(results.found());
          case PARCELLATE -> results.parcels().orElseThrow().cohort().inversion().cohort();
          default -> results.cohort();
        };
    return "--cohort=" + cohort.table().absolute();
  }

  /** Adds the settings in which the study may differ from the step's own defaults. */
  private void addSettings(Step step, Map<String, List<String>> options) {
    BiConsumer<String, Object> set = (name, value) -> options.put(name, List.of(value.toString()));
    NetworkSettings networks = plan.networks();
    if (step != Step.CLEAN) {
      plan.anatomy()
          .subjectsDir()
          .ifPresent(folder -> options.putIfAbsent("--subjects-dir", List.of(folder.name())));
    }
    if (step != Step.CLEAN && step != Step.FORWARD) {
      networks.parcels().atlas().ifPresent(atlas -> set.accept("--atlas", atlas));
    }
    if (step == Step.FORWARD) {
      options.put("--share", List.of());
      options.put("--adapt", List.of());
      options.remove("--atlas"); // There it would map a volume onto the grid.
      options.replace(
          "--channels", plan.forward().modalities().stream().map(Modality::label).toList());
      if (!plan.forward().isVolume()) {
        set.accept("--spacing", plan.forward().spacing().name());
      }
    } else if (step == Step.PARCELLATE) {
      set.accept(
          "--method", results.parcels().orElseThrow().cohort().inversion().inverse().method());
      options.put("--algorithm", List.of());
      if (plan.fitsParcels()) {
        set.accept("--algorithm", StudyDefaults.PARCELS);
        options.put("--atlas", List.of());
      }
    } else if (step == Step.ACTIVITY && networks.estimation().epochs() <= 0) {
      options.remove("--epochs");
    } else if (step == Step.CONNECTIVITY) {
      set.accept("--method", networks.estimation().inverse().method());
      set.accept("--annealings", networks.analysis().annealings());
      set.accept("--keep", networks.keeping());

      if (networks.analysis().step() == Analysis.AS_BANDS_ALLOW) {
        set.accept("--decimate", "auto");
      }
    }
  }

  /** Adds what the step took from those before it. */
  private void addEarlierResults(Step step, List<String> words) {
    if ((step == Step.CONNECTIVITY || step == Step.ACTIVITY) && plan.fitsParcels()) {
      words.add("--atlas=" + results.parcels().orElseThrow().annotation().absolute());
    } else if (step == Step.LINKS) {
      LinksJob.Plan links = results.links().orElseThrow().plan();
      if (Double.isFinite(links.search().seconds())) {
        words.add("--seconds=" + links.search().seconds());
      }
      if (!plan.typed().getOrDefault(step, Map.of()).containsKey("--block-length")) {
        double block = links.search().blockSeconds();
        words.add("--block-length=" + (Double.isFinite(block) ? block : "all"));
      }
      if (!links.estimation().epoching().equals(plan.networks().estimation().epoching())) {
        words.add("--epoch-length=" + links.estimation().epoching().seconds());
      }
    } else if (step == Step.GROUP) {
      results
          .links()
          .ifPresent(links -> words.add("--links=" + links.finished().folder().absolute()));
      words.add("--activity=" + results.rhythms().finished().folder().absolute());
      words.addAll(plan.group().arguments());
    }
  }
}
