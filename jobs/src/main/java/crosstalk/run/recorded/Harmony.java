package crosstalk.run.recorded;

import static java.util.Objects.requireNonNull;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SurveyedFiles;
import crosstalk.recording.CommonBand;
import crosstalk.recording.harmony.CommonSensors;
import crosstalk.recording.harmony.SharedLosses;
import crosstalk.recording.harmony.Support;
import crosstalk.run.Attempts;
import crosstalk.run.Run;
import crosstalk.run.recorded.Corrections.Difference;
import crosstalk.sensors.Projection;
import crosstalk.signal.Band;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What makes a cohort's recordings comparable: the band that they pass alike, the sensors that they
 * have in common, and the directions that a person's recordings all lose. A recording that cannot
 * be read is left as it is, for the job to refuse.
 *
 * @param cohort with each member's {@link SharedLosses}
 * @param projecting the people whose recordings take projectors from each other
 * @param unequal the people whose recordings would have lost too much
 * @param keys of what the store keeps
 */
public record Harmony(
    Cohort cohort,
    CommonBand band,
    List<Difference> kept,
    List<SensorSystem> systems,
    List<String> projecting,
    List<String> unequal,
    List<String> keys) {
  /**
   * The recordings that share enough sensors to be compared on them.
   *
   * @param recordings the fit of each one's montage, by its name
   * @param projectors how many were in the files of a part of them, and are applied to all
   */
  record SensorSystem(
      CommonSensors sensors, Map<String, CommonSensors.Fit> recordings, int projectors) {}

  static Harmony find(Run run, Cohort cohort, Estimation estimation, Corrections corrections) {
    return new Search(run, cohort, estimation, corrections).harmony();
  }

  boolean removes(Difference difference) {
    return !kept.contains(difference);
  }

  /** Says what was done, in the run's notes, methods and summary. */
  public void state(Run run, List<Band> bands) {
    keys.forEach(run::uses);
    new HarmonyReport(this, bands).write(run);
  }

  private record Row(Cohort.Member member, SurveyedFiles files, HarmonyTasks.Outline outline) {
    String name() {
      return member.name();
    }
  }

  private static final class Search {
    private final Run run;
    private final Cohort cohort;
    private final List<String> bads;
    private final Corrections corrections;
    private final HarmonyTasks tasks;
    private final Map<String, SharedLosses> losses = new HashMap<>();
    private final List<String> projecting = new ArrayList<>();
    private final List<String> unequal = new ArrayList<>();
    private final List<String> keys = new ArrayList<>();

    Search(Run run, Cohort cohort, Estimation estimation, Corrections corrections) {
      this.run = run;
      this.cohort = cohort;
      this.corrections = corrections;
      bads = estimation.bads();
      tasks =
          new HarmonyTasks(
              estimation.inverse().channels(),
              corrections.removes(Difference.SENSORS),
              corrections.removes(Difference.RANK),
              run.fingerprints());
    }

    Harmony harmony() {
      List<Row> rows = cohort.members().size() > 1 ? outlines() : List.of();
      Map<String, CommonBand.Filters> filters = new HashMap<>();
      rows.forEach(row -> filters.put(row.name(), row.outline.filters()));
      List<SensorSystem> systems = systems(rows);
      if (corrections.removes(Difference.SENSORS) || corrections.removes(Difference.RANK)) {
        shareWithinPeople(rows, systems);
      }
      return new Harmony(
          cohort.withMembers(cohort.members().stream().map(this::withLosses).toList()),
          corrections.band(filters),
          corrections.kept(),
          systems,
          projecting,
          unequal,
          keys);
    }

    /** By name, so that the table's order changes nothing. */
    private List<Row> outlines() {
      Map<String, SurveyedFiles> files =
          Attempts.toLocate(run, cohort, member -> SurveyedFiles.of(cohort, member, bads))
              .results();
      Map<String, HarmonyTasks.Outline> outlines =
          Attempts.toRead(run, "Comparing headers", files, tasks::outline).results();
      return cohort.members().stream()
          .filter(member -> outlines.containsKey(member.name()))
          .sorted(Comparator.comparing(Cohort.Member::name))
          .map(one -> new Row(one, get(files, one.name()), get(outlines, one.name())))
          .toList();
    }

    private List<SensorSystem> systems(List<Row> rows) {
      Map<String, List<Row>> wearers = new TreeMap<>();
      Partition.by(rows, row -> row.outline.montage())
          .forEach(alike -> wearers.put(alike.get(0).name(), alike));
      List<Row> firsts = wearers.values().stream().map(alike -> alike.get(0)).toList();
      // A lone montage is compared with nothing, so its sensors need not be read.
      Map<String, HarmonyTasks.Equipment> read = firsts.size() > 1 ? equipment(firsts) : Map.of();
      List<CommonSensors.Montage> montages = new ArrayList<>();
      wearers.forEach(
          (name, alike) ->
              montages.add(
                  new CommonSensors.Montage(
                      name,
                      read.containsKey(name) ? get(read, name).sensors() : List.of(),
                      support(alike))));
      List<SensorSystem> systems = new ArrayList<>();
      for (CommonSensors common : CommonSensors.of(montages)) {
        Map<String, CommonSensors.Fit> fits = new TreeMap<>();
        for (CommonSensors.Fit cap : common.caps()) {
          List<String> spare = corrections.removes(Difference.SENSORS) ? cap.spare() : List.of();
          for (Row row : get(wearers, cap.name())) {
            fits.put(row.name(), cap);
            add(row, SharedLosses.ofCohort(spare, List.of()));
          }
        }
        List<Row> own = rows.stream().filter(row -> fits.containsKey(row.name())).toList();
        int projectors = corrections.removes(Difference.RANK) ? shareProjectors(own) : 0;
        systems.add(new SensorSystem(common, fits, projectors));
      }
      return systems;
    }

    /** Applies to all those that a part of them has, such as one site's of the empty room. */
    private int shareProjectors(List<Row> rows) {
      Map<String, List<Row>> owners = new TreeMap<>();
      for (Row row : rows) {
        row.outline.projections().stream()
            .distinct()
            .forEach(print -> owners.computeIfAbsent(print, none -> new ArrayList<>()).add(row));
      }
      owners
          .values()
          .removeIf(some -> some.size() == rows.size() || !support(some).countsAmong(rows.size()));
      Map<String, HarmonyTasks.Equipment> read =
          equipment(owners.values().stream().map(some -> some.get(0)).toList());
      owners.forEach(
          (print, some) -> {
            Row first = some.get(0);
            Projection projection =
                get(read, first.name())
                    .projections()
                    .get(first.outline.projections().indexOf(print));
            rows.stream()
                .filter(row -> !row.outline.projections().contains(print))
                .forEach(row -> add(row, SharedLosses.ofCohort(List.of(), List.of(projection))));
          });
      return owners.size();
    }

    private void shareWithinPeople(List<Row> rows, List<SensorSystem> systems) {
      Map<String, List<Row>> people = new LinkedHashMap<>();
      Map<String, HarmonyTasks.Person> files = new LinkedHashMap<>();
      for (SensorSystem system : systems) {
        List<Row> all =
            rows.stream().filter(row -> system.recordings.containsKey(row.name())).toList();
        for (List<Row> own : Partition.by(all, row -> row.member.person())) {
          if (own.size() > 1) {
            people.put(own.get(0).name(), own);
            files.put(
                own.get(0).name(),
                new HarmonyTasks.Person(
                    own.stream()
                        .map(row -> row.files.with(withLosses(row.member).losses()))
                        .toList()));
          }
        }
      }
      Attempts.toRead(run, "Comparing each person's recordings", files, tasks::losses)
          .results()
          .forEach(
              (first, stored) -> {
                List<Row> own = get(people, first);
                for (int i = 0; i < own.size(); i++) {
                  add(own.get(i), stored.found().losses().get(i));
                }
                if (stored.found().losses().stream()
                    .anyMatch(one -> !one.projections().isEmpty())) {
                  projecting.add(own.get(0).member.person());
                }
                if (!stored.found().isComplete()) {
                  unequal.add(own.get(0).member.person());
                }
                keys.add(stored.key());
              });
    }

    private Map<String, HarmonyTasks.Equipment> equipment(List<Row> rows) {
      Map<String, SurveyedFiles> files = new TreeMap<>();
      rows.forEach(row -> files.put(row.name(), row.files));
      return Attempts.toRead(run, "Comparing sensors", files, tasks::equipment).results();
    }

    private void add(Row row, SharedLosses more) {
      losses.merge(row.name(), more, SharedLosses::and);
    }

    private Cohort.Member withLosses(Cohort.Member member) {
      return member.with(losses.getOrDefault(member.name(), SharedLosses.NONE));
    }

    private static Support support(List<Row> rows) {
      return new Support(
          rows.size(), (int) rows.stream().map(row -> row.member.person()).distinct().count());
    }

    private static <T> T get(Map<String, T> byName, String name) {
      return requireNonNull(byName.get(name));
    }
  }
}
