package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.NoiseModel;
import crosstalk.recording.Naming;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Covariance;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A recording whose channels go by the names of a forward solution, with the user's bad channels
 * marked.
 *
 * @param unknownBads those that the user named and that it does not have, by any name
 */
record MatchedRecording(Recording recording, List<String> unknownBads) {
  private static final String NAMED = "it is named in --bads or the column bads";

  static MatchedRecording of(
      Recording opened, ForwardLayout layout, Location forward, List<String> bads) {
    SubjectInputs.sameCompensation(opened.name(), opened.sensors(), layout, forward);
    if (opened.megAndEeg().length == 0) {
      throw InputException.in(
          opened.name(), "has no MEG or EEG channel", "Check its channels' types and units.");
    }
    Recording renamed = Naming.after(layout.sensors().names(), opened);
    // A name means the file's channel before it means a renamed one, as BioSemi's A1 does.
    Set<String> own = ChannelNames.mentioned(bads, opened.sensors().names());
    List<String> others = bads.stream().filter(bad -> !own.contains(bad)).toList();
    Set<String> known = ChannelNames.mentioned(others, renamed.sensors().names());
    Set<String> marked = ChannelNames.mentioned(opened.sensors().names(), List.copyOf(own));
    List<String> inFile = renamed.names(opened.sensors().rows(c -> marked.contains(c.name())));
    return new MatchedRecording(
        renamed.withBads(inFile, NAMED).withBads(others, NAMED),
        others.stream().filter(bad -> !known.contains(bad)).toList());
  }

  /** Without the sensors that other recordings lack, and with their projectors. */
  MatchedRecording with(Cleaning cleaning) {
    return new MatchedRecording(cleaning.losses().applyTo(recording), unknownBads);
  }

  static void requireKnown(String file, List<String> unknownBads) {
    if (!unknownBads.isEmpty()) {
      throw InputException.in(
          file,
          "has no channel " + Words.some(unknownBads) + ", which is named as bad",
          "Check the spelling in --bads or the column bads.");
    }
  }

  /** Assumed noise on its sensors, with its projectors. The unusable are bad, and so are these. */
  Covariance standIn(Collection<String> failed) {
    List<Channel> sensors = new ArrayList<>();
    List<String> bads = new ArrayList<>(recording.sensors().bads());
    for (int i : recording.megAndEeg()) {
      sensors.add(recording.channel(i));
      recording.acquisition(i).unusable().ifPresent(why -> bads.add(recording.channel(i).name()));
    }
    bads.addAll(failed);
    Covariance assumed = NoiseModel.assumed(sensors);
    return new Covariance(assumed.channels(), assumed.values(), bads, recording.projections(), 0);
  }

  /** Where these sensors are in the recording, or {@link ChannelNames#ABSENT}. Each stands once. */
  int[] places(List<String> names) {
    List<String> offered =
        recording.sensors().channels().stream()
            .map(channel -> channel.type().isPresent() ? channel.name() : "")
            .toList();
    Set<String> wanted = ChannelNames.mentioned(offered, names);
    Optional<String> twice =
        ChannelNames.repeated(offered.stream().filter(wanted::contains).toList());
    if (twice.isPresent()) {
      throw InputException.in(
          recording.name(),
          "names the channel " + Words.quote(twice.get()) + " twice",
          "Give each channel a name of its own, or leave both out with --bads.");
    }
    return ChannelNames.match(names, offered);
  }
}
