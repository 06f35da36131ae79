package crosstalk.run.recorded;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.recording.skew.Amplifier;
import crosstalk.recording.skew.Skew;
import crosstalk.recording.skew.SkewSurvey;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Run;
import crosstalk.workstore.FingerprintCache;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.RecordCodec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which of a cohort's recordings have channels that were not sampled at one instant. Each recording
 * is surveyed once, and the store keeps that survey.
 *
 * @param cohort with each member's skews, so that whatever reads its recordings undoes them
 * @param amplifiers those that have a skew
 */
public record Skews(Cohort cohort, List<Amplifier> amplifiers, List<Row> rows) {
  /**
   * One recording.
   *
   * @param column of the cohort's table that names it
   * @param amplifier its number, from 1; or 0 if it has no skew
   */
  record Row(String subject, String column, int amplifier, Skew skew) {}

  private record Named(String subject, String column, Location file) {}

  private record Surveyed(String key, SkewSurvey survey) {}

  /**
   * Measures the skews of the recordings in these columns, unless the user wants them kept as they
   * are.
   */
  public static Skews measure(Run run, Cohort cohort, List<String> columns, boolean undo) {
    run.section("settings").put("skew", undo ? "undo" : "keep");
    if (!undo) {
      return new Skews(cohort, List.of(), List.of());
    }
    List<Named> named = new ArrayList<>();
    for (Cohort.Member member :
        cohort.members().stream().sorted(Comparator.comparing(Cohort.Member::name)).toList()) {
      for (String column : columns) {
        Optional<Location> file = cohort.find(member, column);
        file.ifPresent(found -> named.add(new Named(member.name(), column, found)));
      }
    }
    List<Location> files = named.stream().map(Named::file).distinct().toList();
    FingerprintCache fingerprints = run.fingerprints();
    List<byte[]> answers =
        run.engine().mapFiles("Timing the channels", files, file -> survey(fingerprints, file));

    List<SkewSurvey> surveys = new ArrayList<>();
    Map<Location, Integer> places = new HashMap<>();
    for (int i = 0; i < files.size(); i++) {
      if (answers.get(i).length > 0) {
        Surveyed surveyed = RecordCodec.read(answers.get(i), Surveyed.class);
        run.uses(surveyed.key);
        places.put(files.get(i), surveys.size());
        surveys.add(surveyed.survey);
      }
    }
    List<Amplifier> amplifiers = Amplifier.among(surveys);
    List<Row> rows = new ArrayList<>();
    for (Named one : named) {
      Optional.ofNullable(places.get(one.file))
          .ifPresent(place -> rows.add(row(one, place, surveys.get(place), amplifiers)));
    }
    Skews skews = new Skews(withSkews(cohort, rows), amplifiers, rows);
    Prose.of("run/recorded/skewNotes", new SkewReport(skews)).paragraphs().forEach(run::note);
    return skews;
  }

  /** Writes the tables and the summary's part, and gives the report's, if there is a skew. */
  public List<Report.Section> write(Run run) {
    return amplifiers.isEmpty() ? List.of() : new SkewReport(this).write(run);
  }

  private static Row row(Named one, int place, SkewSurvey survey, List<Amplifier> amplifiers) {
    return IntStream.range(0, amplifiers.size())
        .filter(k -> amplifiers.get(k).recordings().contains(place))
        .mapToObj(k -> new Row(one.subject, one.column, k + 1, amplifiers.get(k).skew(survey)))
        .findFirst()
        .orElse(new Row(one.subject, one.column, 0, Skew.NONE));
  }

  private static Cohort withSkews(Cohort cohort, List<Row> rows) {
    Map<String, Map<String, Skew>> skews = new HashMap<>();
    rows.forEach(
        row -> skews.computeIfAbsent(row.subject, s -> new HashMap<>()).put(row.column, row.skew));
    return cohort.withMembers(
        cohort.members().stream()
            .map(one -> one.withSkews(skews.getOrDefault(one.name(), Map.of())))
            .toList());
  }

  /** On an executor. It gives nothing for a covariance, or for a file that the job will refuse. */
  static byte[] survey(FingerprintCache fingerprints, Location file) {
    Recipe recipe = Recipe.of("skew", SkewSurvey.class);
    SkewSurvey survey;
    try {
      Map<String, Location> parts = new LinkedHashMap<>();
      RecordedFiles.addParts(parts, "recording", OpenRecording.partsOf(file, false));
      for (Map.Entry<String, Location> part : parts.entrySet()) {
        recipe = recipe.with(part.getKey(), fingerprints.of(part.getValue()));
      }
      Optional<SkewSurvey> stored = fingerprints.store().find(recipe.key(), SkewSurvey.class);
      if (stored.isPresent()) {
        return RecordCodec.toBytes(new Surveyed(recipe.key(), stored.get()));
      }
      try (OpenRecording open = new OpenRecording(file)) {
        survey = SkewSurvey.of(open.recording());
      }
    } catch (InputException e) {
      return new byte[0];
    }
    fingerprints.store().put(recipe.key(), survey);
    return RecordCodec.toBytes(new Surveyed(recipe.key(), survey));
  }
}
