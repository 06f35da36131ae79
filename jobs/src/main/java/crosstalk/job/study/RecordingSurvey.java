package crosstalk.job.study;

import static java.util.Objects.requireNonNull;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.SameRun;
import crosstalk.connectivity.Analysis;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.recording.UsualBands;
import crosstalk.run.LocatedFiles;
import crosstalk.run.Run;
import crosstalk.run.engine.Engine;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads every recording's header before the long work, to choose the bands and to find faults. */
public final class RecordingSurvey {
  private final Run run;
  private final Cohort cohort;

  /**
   * What a header says, or why it is of no use.
   *
   * @param obstacles for each of the usual bands, why the recording cannot give it, or nothing
   */
  public record Header(List<String> obstacles, String problem) {}

  RecordingSurvey(Run run, Cohort cohort) {
    this.run = run;
    this.cohort = cohort;
  }

  /** The usual bands that every readable recording can give. The others get a note. */
  List<Band> usualBands(Epoching epoching) {
    Map<String, Header> headers =
        survey(
            recording -> {
              double seconds = epoching.cut(recording).length() / recording.rate();
              return UsualBands.ALL.stream()
                  .map(
                      band ->
                          UsualBands.obstacle(band, recording.rate(), recording.passBand(), seconds)
                              .orElse(""))
                  .toList();
            });
    List<Band> bands = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    for (int b = 0; b < UsualBands.ALL.size(); b++) {
      int place = b;
      Band band = UsualBands.ALL.get(b);
      List<String> unfit =
          headers.keySet().stream()
              .filter(name -> !requireNonNull(headers.get(name)).obstacles.get(place).isEmpty())
              .toList();
      if (unfit.isEmpty()) {
        bands.add(band);
      } else {
        reasons.add(
            Words.format(
                "The band %s is left out, as %s %s%s.",
                band.described(),
                unfit.get(0),
                requireNonNull(headers.get(unfit.get(0))).obstacles.get(b),
                unfit.size() > 1 ? ", and " + (unfit.size() - 1) + " more cannot give it" : ""));
      }
    }
    if (bands.isEmpty()) {
      throw new InputException(
          "None of the usual bands suits every recording. " + String.join(" ", reasons),
          "Name your own with --band, as in --band alpha=8:13.");
    }
    reasons.forEach(run::note);
    return bands;
  }

  /** Stops for a recording that cannot give this analysis, or has another's forward solution. */
  void check(Analysis analysis, Epoching epoching) {
    survey(recording -> analysis.check(recording, epoching.cut(recording)));
    if (!run.badSubjects().areSkipped()
        && cohort.members().stream().allMatch(member -> member.cell("forward").isPresent())) {
      run.badSubjects()
          .reject(
              LocatedFiles.of(run, cohort, member -> SameRun.parts(cohort, member, "recording"))
                  .problems());
    }
  }

  /**
   * Applies a check to each header. If bad recordings are to be skipped, they are passed over here,
   * and the step that meets them reports them.
   */
  private Map<String, Header> survey(Engine.Task<Recording, List<String>> check) {
    List<Cohort.Member> members = cohort.members();
    List<Header> headers =
        run.engine()
            .survey(
                "Reading headers",
                members.stream().map(member -> cohort.file(member, "recording")).toList(),
                file -> {
                  try (OpenRecording open = new OpenRecording(file)) {
                    return new Header(check.apply(open.recording()), "");
                  } catch (InputException e) {
                    return new Header(List.of(), e.getMessage());
                  }
                });
    Map<String, Header> readable = new LinkedHashMap<>();
    Map<String, String> problems = new LinkedHashMap<>();
    for (int i = 0; i < headers.size(); i++) {
      if (headers.get(i).problem.isEmpty()) {
        readable.put(members.get(i).name(), headers.get(i));
      } else {
        problems.put(members.get(i).name(), headers.get(i).problem);
      }
    }
    if (!run.badSubjects().areSkipped() || readable.isEmpty()) {
      run.badSubjects().reject(problems);
    }
    if (readable.isEmpty()) {
      throw run.badSubjects().nobodyLeft();
    }
    return readable;
  }
}
