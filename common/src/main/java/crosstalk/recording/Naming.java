package crosstalk.recording;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.ElectrodeNames;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Calls a recording's electrodes as a layout or a forward solution does. */
public final class Naming {
  private Naming() {}

  /**
   * Takes whichever names the known ones have most of: the recording's own, its file's labels,
   * those without a shared reference, or the places of BioSemi's sockets.
   *
   * @throws InputException if the recording is bipolar, and the known names are not
   */
  public static Recording after(List<String> known, Recording recording) {
    List<String> own = recording.sensors().names();
    List<String> bare = ElectrodeNames.bare(own);
    List<String> best = own;
    for (List<String> names :
        List.of(recording.header().channels().stream().map(Acquisition::label).toList(), bare)) {
      best = found(names, known, recording) > found(best, known, recording) ? names : best;
    }
    Optional<List<String>> cap = ElectrodeNames.onBioSemiCap(bare);
    if (cap.isPresent() && found(cap.get(), known, recording) > found(best, known, recording)) {
      return renamed(recording, cap.get())
          .withNote(
              "names its electrodes by BioSemi's sockets, which are taken for those of the"
                  + " standard cap (A1 is Fp1)");
    }
    requireCommonReference(recording, best, known);
    return best.equals(own) ? recording : renamed(recording, best);
  }

  private static void requireCommonReference(
      Recording recording, List<String> names, List<String> known) {
    Optional<String> montage = ElectrodeNames.montage(names);
    List<String> pairs = names.stream().filter(ElectrodeNames::isDerivation).toList();
    if (montage.isPresent()
        && known.stream().anyMatch(ElectrodeNames::isElectrode)
        && ChannelNames.mentioned(pairs, known).isEmpty()) {
      throw InputException.in(
          recording.name(),
          "holds " + montage.get() + " (" + Words.some(pairs) + "), from which no sources follow",
          "Export it with one reference for all electrodes.");
    }
  }

  private static int found(List<String> names, List<String> known, Recording recording) {
    int[] electrodes = recording.sensors().rows(channel -> channel.kind() == Channel.EEG);
    return ChannelNames.mentioned(Arrays.stream(electrodes).mapToObj(names::get).toList(), known)
        .size();
  }

  private static Recording renamed(Recording recording, List<String> names) {
    return recording.withChannels(
        i -> {
          Channel old = recording.channel(i);
          return old.kind() == Channel.EEG
              ? new Channel(names.get(i), old.kind(), old.coil(), old.unit(), old.location())
              : old;
        });
  }
}
