package crosstalk.run.recorded;

import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.SurveyedFiles;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.heads.PreparedHead;
import crosstalk.recording.CommonBand;
import crosstalk.recording.Recording;
import crosstalk.recording.harmony.PersonLosses;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import crosstalk.workstore.FingerprintCache;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.RecordCodec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What executors do for a {@link Harmony}. */
record HarmonyTasks(
    List<SensorType> types,
    boolean sharesSensors,
    boolean sharesRank,
    FingerprintCache fingerprints)
    implements Serializable {
  /** A recording's sensors and projectors. The driver gets those of one recording of each kind. */
  record Equipment(List<Channel> sensors, List<Projection> projections) {}

  /** What the driver gets of every recording: its filters, and fingerprints of its equipment. */
  record Outline(CommonBand.Filters filters, String montage, List<String> projections) {}

  /** One person's recordings on one system. */
  record Person(List<SurveyedFiles> recordings) {}

  record Stored(String key, PersonLosses found) {}

  Outline outline(SurveyedFiles files) {
    try (OpenRecording open = files.open()) {
      Recording recording = open.recording();
      Equipment own = equipment(files, recording);
      return new Outline(
          new CommonBand.Filters(recording.passBand(), recording.rate()),
          Fingerprint.of(own.sensors.stream().map(Channel::name).sorted().toList().toString()),
          own.projections.stream().map(HarmonyTasks::fingerprint).toList());
    }
  }

  Equipment equipment(SurveyedFiles files) {
    try (OpenRecording open = files.open()) {
      return equipment(files, open.recording());
    }
  }

  /** Takes them from the store, if it has them. */
  Stored losses(Person person) {
    List<OpenRecording> opened = new ArrayList<>();
    try {
      Recipe recipe =
          Recipe.of("shared-losses", PersonLosses.class)
              .with("--channels", types)
              .with("--keep-own", List.of(sharesSensors, sharesRank));
      List<PersonLosses.Usable> usable = new ArrayList<>();
      for (SurveyedFiles files : person.recordings) {
        OpenRecording open = files.open();
        opened.add(open);
        PersonLosses.Usable own = files.usable(open.recording(), layout(files), types);
        usable.add(own);
        recipe =
            files
                .cleaning()
                .addDecisionsTo(recipe)
                .with("the good channels", own.good())
                .with("the unmarked channels", own.unmarked())
                .with("the --matrix options", files.recording().reading());
        for (Location part : open.files()) {
          recipe = recipe.with("recording", fingerprints.of(part));
        }
      }
      String key = recipe.key();
      Optional<PersonLosses> stored = fingerprints.store().find(key, PersonLosses.class);
      PersonLosses found =
          stored.orElseGet(() -> PersonLosses.of(usable, sharesSensors, sharesRank));
      if (stored.isEmpty()) {
        fingerprints.store().put(key, found);
      }
      return new Stored(key, found);
    } finally {
      opened.forEach(OpenRecording::close);
    }
  }

  static String fingerprint(Projection projection) {
    return Fingerprint.of(RecordCodec.toBytes(projection.vectors()));
  }

  private Equipment equipment(SurveyedFiles files, Recording recording) {
    return new Equipment(
        files.sensors(recording, layout(files), types),
        recording.projections().stream().filter(one -> !one.isAverageReference()).toList());
  }

  private static ForwardLayout layout(SurveyedFiles files) {
    return PreparedHead.sharedLayout(files.forward());
  }
}
