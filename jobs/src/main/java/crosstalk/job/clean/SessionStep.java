package crosstalk.job.clean;

import static java.util.Objects.requireNonNull;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.filesystem.Location;
import crosstalk.recording.Recording;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.SessionCleaning;
import crosstalk.recording.cleaning.Threshold;
import crosstalk.recording.cleaning.Thresholds;
import crosstalk.recording.interference.Disturbance;
import crosstalk.run.StepContext;
import crosstalk.run.SubjectStep;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One session, from its recordings to what is found in each subject. */
final class SessionStep
    implements SubjectStep<SessionFiles, SessionStep.Entry, SessionStep.Summary> {
  private static final long serialVersionUID = 1L;

  /** In the order of the session's subjects. */
  record Entry(List<SessionCleaning.Result> results) {}

  /** An entry without the amplitudes, which only the pictures need. */
  record Summary(List<Cleaned> subjects) {}

  private final Thresholds thresholds;
  private final transient Map<String, SessionFiles> sessions;

  SessionStep(Thresholds thresholds, Map<String, SessionFiles> sessions) {
    this.thresholds = thresholds;
    this.sessions = sessions;
  }

  @Override
  public SessionFiles locate(Cohort cohort, Cohort.Member session) {
    return requireNonNull(sessions.get(session.name()));
  }

  @Override
  public Recipe recipe(SessionFiles files) {
    Recipe recipe =
        Recipe.of("cleaning", Entry.class)
            .raised("eye movements are removed, and more blinks")
            .raised(Disturbance.SINCE)
            .raised("channels that share the noise of muscle are kept");
    for (Threshold threshold : Threshold.values()) {
      // The seconds that a subject must keep are checked later, and change no entry.
      if (threshold != Threshold.MIN_SECONDS) {
        recipe = recipe.with(CleanJob.flag(threshold), thresholds.get(threshold));
      }
    }
    return recipe
        .with(
            "the subjects or their bad channels",
            files.subjects().stream().map(s -> List.of(s.name(), s.bads())).toList())
        .with(
            "the user's decisions",
            files.overrules().stream()
                .map(d -> d.kind() + " " + d.name() + " " + d.remove())
                .sorted()
                .toList());
  }

  @Override
  public Map<String, Location> files(SessionFiles files) {
    Map<String, Location> all = new LinkedHashMap<>();
    for (SessionFiles.Subject subject : files.subjects()) {
      for (SessionFiles.Part part : subject.parts()) {
        RecordedFiles.addParts(all, subject.name() + "'s " + part.role(), part.files());
      }
    }
    return all;
  }

  @Override
  public List<Location> recordings(SessionFiles files) {
    return List.copyOf(files(files).values());
  }

  @Override
  public boolean computesOnLookUp() {
    return true;
  }

  /** Each recording's header was opened when its files were found. */
  @Override
  public void inspect(SessionFiles files, boolean stored) {}

  @Override
  public Entry compute(SessionFiles files, StepContext context) {
    List<OpenRecording> open = new ArrayList<>();
    try {
      List<SessionCleaning.Subject> subjects = new ArrayList<>();
      for (SessionFiles.Subject subject : files.subjects()) {
        Map<String, Recording> recordings = new LinkedHashMap<>();
        for (SessionFiles.Part part : subject.parts()) {
          open.add(new OpenRecording(part.files().get(0)));
          recordings.put(part.role(), open.get(open.size() - 1).recording());
        }
        subjects.add(new SessionCleaning.Subject(subject.name(), recordings, subject.bads()));
      }
      return new Entry(SessionCleaning.clean(subjects, files.overrules(), thresholds));
    } finally {
      open.forEach(OpenRecording::close);
    }
  }

  @Override
  public Summary summarise(Entry entry) {
    return new Summary(entry.results.stream().map(SessionCleaning.Result::cleaned).toList());
  }
}
