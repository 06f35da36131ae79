package crosstalk.job.forward;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.heads.CoregisteredHead;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.SubjectSensors;
import crosstalk.results.FileNames;
import crosstalk.run.LocatedFiles;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.sensors.Channel;
import crosstalk.workstore.FingerprintCache;
import crosstalk.workstore.RecordCodec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A cohort's rows, grouped by their head: the same sensors in the same place on one anatomy. */
final class DistinctHeads {
  private final Cohort cohort;
  private final Map<String, Row> rows = new HashMap<>();
  private final Map<String, String> faults = new LinkedHashMap<>();
  private final Map<String, Cohort.Member> firsts = new HashMap<>();

  /**
   * What an executor found in one row's files.
   *
   * @param fault why they cannot be read; if empty, the rest holds
   * @param head equal for the rows that share a forward solution
   * @param fingerprint of the sensors
   * @param maker the maker's cap whose layout gives the standard positions, if any
   * @param unfitted whether the template is used without being fitted
   * @param fewPoints whether the template's size rests on the fiducials
   * @param verbatim as in {@link SubjectSensors}
   * @param marks the channels that its files mark bad
   */
  record SensorFacts(
      String fault,
      String head,
      String fingerprint,
      int channels,
      boolean eeg,
      boolean standard,
      String maker,
      boolean unfitted,
      boolean fewPoints,
      boolean verbatim,
      List<String> marks,
      List<String> notes) {}

  /** A row whose sensors could be read. */
  record Row(HeadFiles files, SensorFacts sensors, boolean mriUnused) {}

  DistinctHeads(Run run, Cohort cohort, HeadFinder finder) {
    this.cohort = cohort;
    LocatedFiles<HeadFiles> finds =
        LocatedFiles.of(run, cohort, member -> finder.find(cohort, member));
    Map<String, HeadFiles> found = finds.found();
    faults.putAll(finds.problems());
    ForwardSettings settings = finder.settings();
    List<byte[]> facts =
        run.engine()
            .survey(
                "Reading sensors",
                List.copyOf(found.values()),
                files -> RecordCodec.toBytes(readSensors(files, settings)));
    Set<String> unused =
        cohort.members().stream()
            .filter(finder::passesOverMri)
            .map(Cohort.Member::name)
            .collect(Collectors.toSet());
    int next = 0;
    for (Map.Entry<String, HeadFiles> row : found.entrySet()) {
      SensorFacts sensors = RecordCodec.read(facts.get(next++), SensorFacts.class);
      if (sensors.fault.isEmpty()) {
        rows.put(row.getKey(), new Row(row.getValue(), sensors, unused.contains(row.getKey())));
      } else {
        faults.put(row.getKey(), sensors.fault);
      }
    }
    cohort.members().stream()
        .filter(member -> rows.containsKey(member.name()))
        .forEach(member -> firsts.putIfAbsent(row(member).sensors.head, member));
  }

  /** Throws the fault of a row that has one. */
  Row row(Cohort.Member member) {
    return Optional.ofNullable(rows.get(member.name()))
        .orElseThrow(() -> new InputException(String.valueOf(faults.get(member.name()))));
  }

  boolean haveEeg() {
    return rows.values().stream().anyMatch(row -> row.sensors.eeg);
  }

  /** By subject: sensors that cannot be read, and heads that cannot be coregistered with them. */
  Map<String, String> faults(Run run, ForwardSettings settings) {
    List<Row> heads = heads();
    List<String> found =
        run.engine()
            .survey(
                "Placing heads",
                heads.stream().map(Row::files).toList(),
                files -> coregistrationFault(files, settings));
    Map<String, String> byHead = new HashMap<>();
    for (int i = 0; i < heads.size(); i++) {
      byHead.put(heads.get(i).sensors.head, found.get(i));
    }
    Map<String, String> all = new LinkedHashMap<>(faults);
    cohort.members().stream()
        .filter(member -> rows.containsKey(member.name()))
        .forEach(
            member -> all.put(member.name(), byHead.getOrDefault(row(member).sensors.head, "")));
    all.values().removeIf(String::isEmpty);
    return all;
  }

  private static String coregistrationFault(HeadFiles files, ForwardSettings settings) {
    try {
      CoregisteredHead.read(files, settings);
      return "";
    } catch (InputException e) {
      return e.getMessage();
    }
  }

  /** The first row of each head, and the rows that have a fault. */
  Cohort representatives() {
    return new Cohort(
        cohort.table(),
        cohort.members().stream().filter(member -> first(member).equals(member)).toList(),
        cohort.otherColumns(),
        cohort.notes());
  }

  /** The first row of each head. */
  List<Row> heads() {
    return firsts.values().stream()
        .sorted(Comparator.comparingInt(Cohort.Member::line))
        .map(this::row)
        .toList();
  }

  /** For the log; empty if all heads differ. */
  Optional<String> sharing() {
    return Optional.of(
            Words.format(
                "%,d recordings share %s", rows.size(), Words.count(firsts.size(), "head")))
        .filter(text -> firsts.size() < rows.size());
  }

  /** Gives every row its head's solution. Those whose head was skipped are skipped with it. */
  List<SolvedHead> assign(Run run, List<SubjectStage.Stored<HeadSummary>> solutions) {
    Map<String, SubjectStage.Stored<HeadSummary>> byName = new HashMap<>();
    solutions.forEach(stored -> byName.put(stored.name(), stored));
    fingerprintSharers(run, byName.keySet());
    FileNames names = new FileNames();
    List<SolvedHead> solved = new ArrayList<>();
    for (Cohort.Member member : cohort.members()) {
      String first = first(member).name();
      SubjectStage.Stored<HeadSummary> stored = byName.get(first);
      if (stored != null) {
        solved.add(
            new SolvedHead(
                member, row(member), stored.key(), names.claim(member.name()), stored.summary()));
        run.section("inputs")
            .withObjectProperty("subjects")
            .withObjectProperty(member.name())
            .put("sensors", row(member).sensors.fingerprint)
            .put("head_of", first);
      } else if (!first.equals(member.name())) {
        run.badSubjects()
            .reject(Map.of(member.name(), "it has the head of " + first + ", which was skipped."));
      }
    }
    return solved;
  }

  /**
   * Where a head is keyed by its files and not by its sensors, the summary lists the fingerprints
   * of every row's files, as it does the first row's.
   */
  private void fingerprintSharers(Run run, Set<String> solved) {
    List<Cohort.Member> sharers =
        cohort.members().stream()
            .filter(one -> !first(one).equals(one) && solved.contains(first(one).name()))
            .filter(one -> row(one).sensors.verbatim)
            .toList();
    if (sharers.isEmpty()) {
      return;
    }
    FingerprintCache fingerprints = run.fingerprints();
    List<String> found =
        run.engine()
            .survey(
                "Fingerprinting",
                sharers.stream().map(one -> row(one).files).toList(),
                files ->
                    String.join(
                        " ", files.byRole().values().stream().map(fingerprints::of).toList()));
    for (int i = 0; i < sharers.size(); i++) {
      ObjectNode inputs =
          run.section("inputs").withObjectProperty("subjects").putObject(sharers.get(i).name());
      Iterator<String> each = List.of(found.get(i).split(" ", -1)).iterator();
      row(sharers.get(i)).files.byRole().keySet().forEach(role -> inputs.put(role, each.next()));
    }
  }

  private Cohort.Member first(Cohort.Member member) {
    return rows.containsKey(member.name())
        ? firsts.getOrDefault(row(member).sensors.head, member)
        : member;
  }

  private static SensorFacts readSensors(HeadFiles files, ForwardSettings settings) {
    try {
      SubjectSensors used = SubjectSensors.read(files, settings);
      return new SensorFacts(
          "",
          used.head(files),
          used.fingerprint(),
          (int)
              used.measurement().sensors().channels().stream()
                  .flatMap(channel -> channel.type().stream())
                  .filter(type -> settings.modalities().contains(type.modality()))
                  .count(),
          used.measurement().sensors().channels().stream().anyMatch(c -> c.kind() == Channel.EEG),
          used.standard(),
          used.maker().orElse(""),
          files.isFitted() && used.isAllStandard(),
          files.isFitted() && used.hasFewPoints(),
          used.verbatim(),
          used.marks(),
          used.notes());
    } catch (InputException e) {
      return new SensorFacts(
          e.getMessage(), "", "", 0, false, false, "", false, false, false, List.of(), List.of());
    }
  }
}
