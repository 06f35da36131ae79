package crosstalk.cohort;

import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.recording.Recording;
import crosstalk.recording.harmony.PersonLosses;
import crosstalk.recording.harmony.SharedLosses;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.SensorType;
import java.util.List;
import java.util.Set;

/** What it takes to set a subject's recording beside others, before any is prepared. */
public record SurveyedFiles(
    Location forward, Location recording, List<String> bads, Cleaning cleaning) {
  /** Opens no file. */
  public static SurveyedFiles of(Cohort cohort, Cohort.Member member, List<String> bads) {
    return new SurveyedFiles(
        cohort.file(member, "forward"),
        cohort.file(member, "recording"),
        RecordedFiles.bads(cohort, member, bads),
        Cleaning.of(cohort, member, "recording"));
  }

  public SurveyedFiles with(SharedLosses losses) {
    return new SurveyedFiles(forward, recording, bads, cleaning.with(losses));
  }

  public OpenRecording open() {
    return new OpenRecording(recording, cleaning);
  }

  /** The forward solution's sensors of these types that the recording has, good or bad. */
  public List<Channel> sensors(Recording opened, ForwardLayout layout, List<SensorType> types) {
    return sensors(MatchedRecording.of(opened, layout, forward, bads), layout, types);
  }

  /** The recording with its losses so far, and those of its sensors that are left. */
  public PersonLosses.Usable usable(
      Recording opened, ForwardLayout layout, List<SensorType> types) {
    MatchedRecording matched = MatchedRecording.of(opened, layout, forward, bads).with(cleaning);
    List<String> names = sensors(matched, layout, types).stream().map(Channel::name).toList();
    Set<String> bad =
        ChannelNames.mentioned(names, matched.standIn(layout.sensors().bads()).bads());
    List<String> good = names.stream().filter(name -> !bad.contains(name)).toList();
    Set<String> found = ChannelNames.mentioned(names, cleaning.badChannels());
    return new PersonLosses.Usable(
        matched.recording(),
        good,
        names.stream().filter(name -> !bad.contains(name) || found.contains(name)).toList());
  }

  private static List<Channel> sensors(
      MatchedRecording matched, ForwardLayout layout, List<SensorType> types) {
    Recording recording = matched.recording();
    Set<String> recorded =
        ChannelNames.mentioned(layout.sensors().names(), recording.names(recording.megAndEeg()));
    return layout.sensors().channels().stream()
        .filter(one -> one.type().filter(types::contains).isPresent())
        .filter(one -> recorded.contains(one.name()))
        .toList();
  }
}
