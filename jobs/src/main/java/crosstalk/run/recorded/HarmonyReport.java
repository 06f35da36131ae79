package crosstalk.run.recorded;

import crosstalk.cohort.Cohort;
import crosstalk.fault.Words;
import crosstalk.recording.PassBand;
import crosstalk.recording.harmony.CommonSensors;
import crosstalk.recording.harmony.SharedLosses;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.signal.Band;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What {@code harmonyNotes.jte} and {@code harmonyMethods.jte} say.
 *
 * @param bands those that are analysed
 */
record HarmonyReport(Harmony harmony, List<Band> bands) {
  void write(Run run) {
    Prose.of("run/recorded/harmonyNotes", this).paragraphs().forEach(run::note);
    Prose.of("run/recorded/harmonyMethods", this).paragraphs().forEach(run::preparation);
    run.section("settings").put("keep_own", harmony.kept());
    if (filtersDiffer()) {
      PassBand alike = harmony.band().alike();
      run.section("common_band").put("low", alike.low()).put("high", alike.high());
    }
    for (Cohort.Member member : harmony.cohort().members()) {
      SharedLosses losses = member.losses();
      if (!losses.isNone()) {
        SummarySection own = run.section("shared_losses", member.name());
        own.put("sensors", losses.sensors())
            .put("projectors", losses.projections().size())
            .put("components", losses.components().size());
      }
    }
  }

  boolean filtersDiffer() {
    return harmony.band().isNarrowed() || !cutBands().isEmpty();
  }

  List<String> cutBands() {
    return bands.stream().filter(harmony.band()::cuts).map(Band::name).toList();
  }

  /** As in "0.5 to 45 Hz", "from 2 Hz" or "up to 30 Hz". */
  String range(PassBand band) {
    String low = Words.number(band.low());
    String high = Words.number(band.high());
    return band.low() == 0
        ? "up to " + high + " Hz"
        : Double.isInfinite(band.high()) ? "from " + low + " Hz" : low + " to " + high + " Hz";
  }

  /** As in "from 2 to 30 Hz". */
  String within(PassBand band) {
    return (band.low() > 0 && Double.isFinite(band.high()) ? "from " : "") + range(band);
  }

  /** The people whose recordings take bad channels from each other. */
  List<String> sharingChannels() {
    return people(losses -> !losses.lost().isEmpty());
  }

  List<String> losingComponents() {
    return people(losses -> !losses.components().isEmpty());
  }

  /** As in "1 to 3". */
  String components() {
    return Words.range(
        harmony.cohort().members().stream()
            .mapToDouble(one -> one.losses().components().size())
            .filter(count -> count > 0));
  }

  /** The recordings of a system whose montage is of a kind. */
  List<String> wearing(Harmony.SensorSystem system, Predicate<CommonSensors.Fit> kind) {
    return system.recordings().entrySet().stream()
        .filter(one -> kind.test(one.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** As in "16 to 19". */
  String sizes(Harmony.SensorSystem system) {
    return Words.range(system.sensors().caps().stream().mapToDouble(CommonSensors.Fit::sensors));
  }

  List<String> spare(Harmony.SensorSystem system) {
    return system.sensors().caps().stream()
        .flatMap(cap -> cap.spare().stream())
        .distinct()
        .toList();
  }

  private List<String> people(Predicate<SharedLosses> kind) {
    return harmony.cohort().members().stream()
        .filter(one -> kind.test(one.losses()))
        .map(Cohort.Member::person)
        .distinct()
        .sorted()
        .toList();
  }
}
