package crosstalk.job.forward;

import static java.util.Objects.requireNonNull;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.heads.CoregisteredHead;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.SubjectSensors;
import crosstalk.results.FileNames;
import crosstalk.run.Attempts;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.SummarySection;
import crosstalk.run.engine.Engine;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import crosstalk.workstore.FingerprintCache;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A cohort's rows, grouped by their head: the same sensors in the same place on one anatomy. */
final class DistinctHeads {
  private final Cohort cohort;
  private final Map<String, Row> rows = new HashMap<>();
  private final Map<String, String> faults = new LinkedHashMap<>();
  private final Map<String, Cohort.Member> firsts = new LinkedHashMap<>();

  /**
   * What an executor found in one row's files.
   *
   * @param head equal for the rows that share a forward solution
   * @param fingerprint of the sensors
   * @param maker the maker's cap whose layout gives the standard positions, if any
   * @param unfitted whether the template is used without being fitted
   * @param fewPoints whether the template's size rests on the fiducials
   * @param verbatim as in {@link SubjectSensors}
   * @param marks the channels that its files mark bad
   */
  record SensorFacts(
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
    Attempts<HeadFiles> located = Attempts.toLocate(run, cohort, row -> finder.find(cohort, row));
    ForwardSettings settings = finder.settings();
    Attempts<SensorFacts> read =
        Attempts.toRead(
            run, "Reading sensors", located.results(), files -> readSensors(files, settings));

    faults.putAll(located.problems());
    faults.putAll(read.problems());
    for (Cohort.Member member : cohort.members()) {
      SensorFacts sensors = read.results().get(member.name());
      if (sensors != null) {
        HeadFiles files = requireNonNull(located.results().get(member.name()));
        rows.put(member.name(), new Row(files, sensors, finder.passesOverMri(member)));
        firsts.putIfAbsent(sensors.head, member);
      }
    }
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
    Map<String, HeadFiles> files = new LinkedHashMap<>();
    firsts.values().forEach(first -> files.put(first.name(), row(first).files));
    Attempts<HeadSummary.Pose> placed =
        Attempts.toRead(
            run,
            "Placing heads",
            files,
            own -> HeadSummary.Pose.of(CoregisteredHead.read(own, settings).placement()));
    Map<String, String> all = new LinkedHashMap<>(faults);
    for (Cohort.Member member : cohort.members()) {
      String problem = placed.problems().get(first(member).name());
      if (problem != null) {
        all.put(member.name(), problem);
      }
    }
    return all;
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
    return firsts.values().stream().map(this::row).toList();
  }

  /** For the log; empty if all heads differ. */
  Optional<String> sharing() {
    String heads = Words.count(firsts.size(), "head");
    String text = Words.format("%,d recordings share %s", rows.size(), heads);
    return firsts.size() < rows.size() ? Optional.of(text) : Optional.empty();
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
        run.section("inputs", "subjects", member.name())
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
    List<HeadFiles> files = sharers.stream().map(one -> row(one).files).toList();
    Engine.Task<HeadFiles, String> task =
        own -> String.join(" ", own.byRole().values().stream().map(fingerprints::of).toList());
    List<String> found = run.engine().mapFiles("Fingerprinting", files, task);
    for (int i = 0; i < sharers.size(); i++) {
      SummarySection inputs = run.section("inputs", "subjects", sharers.get(i).name());
      Iterator<String> each = List.of(found.get(i).split(" ", -1)).iterator();
      files.get(i).byRole().keySet().forEach(role -> inputs.put(role, each.next()));
    }
  }

  private Cohort.Member first(Cohort.Member member) {
    return rows.containsKey(member.name())
        ? firsts.getOrDefault(row(member).sensors.head, member)
        : member;
  }

  private static SensorFacts readSensors(HeadFiles files, ForwardSettings settings) {
    SubjectSensors used = SubjectSensors.read(files, settings);
    SensorArray sensors = used.measurement().sensors();
    return new SensorFacts(
        used.head(files),
        used.fingerprint(),
        sensors.rows(settings::includes).length,
        !sensors.ofKind(Channel.EEG).isEmpty(),
        used.standard(),
        used.maker().orElse(""),
        files.isFitted() && used.isAllStandard(),
        files.isFitted() && used.hasFewPoints(),
        used.verbatim(),
        used.marks(),
        used.notes());
  }
}
