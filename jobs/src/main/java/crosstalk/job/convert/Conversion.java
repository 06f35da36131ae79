package crosstalk.job.convert;

import crosstalk.cohort.OpenRecording;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.FolderEntry;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingWriter;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.run.terminal.Terminal;
import crosstalk.sensors.Channel;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One recording, with all that lies beside it, as a FIF file.
 *
 * @param overwrite whether files that are in the way are replaced; the recording's never are
 * @param partBytes the most bytes of samples in one file
 */
public record Conversion(Location source, Location target, boolean overwrite, long partBytes) {
  public void run(Terminal terminal) {
    if (!target.fileName().endsWith(".fif")) {
      throw InputException.in(
          target.name(), "does not end in .fif", "Give the recording first, and then OUT.fif.");
    }
    try (OpenRecording open = new OpenRecording(source)) {
      requireFree(target, open.files());
      Recording recording = withUnusableAsBad(open.recording(), terminal);
      recording.header().notes().forEach(note -> terminal.warn(source.name() + " " + note + "."));
      if (recording.epochLength() > 0 && recording.marks().stream().anyMatch(Mark::isBad)) {
        terminal.warn(
            source.name() + " marks epochs as bad. They are written like the others, unmarked.");
      }
      RecordingWriter writer = RecordingWriter.lossless(recording, partBytes);
      List<Location> parts = IntStream.range(0, writer.partCount()).mapToObj(this::part).toList();
      parts.forEach(part -> requireFree(part, open.files()));
      write(writer, parts);
      terminal.result(summary(recording, parts.size()));
    }
  }

  /** As MNE-Python names them: rest.fif, rest-1.fif and so on. */
  private Location part(int number) {
    return number == 0
        ? target
        : target.parent().resolve(target.fileName().replaceFirst("\\.fif$", "-" + number + ".fif"));
  }

  private void requireFree(Location file, List<Location> inputs) {
    if (FolderEntry.at(file).isEmpty()) {
      return;
    } else if (file.exists() && inputs.stream().anyMatch(input -> isSame(input, file))) {
      throw InputException.in(
          file.name(), "is one of the recording's own files", "Give another name for the output.");
    } else if (file.isFolder()) {
      throw InputException.in(file.name(), "is a folder", "Give another name for the output.");
    } else if (!overwrite) {
      throw InputException.in(
          file.name(), "exists already", "Give another name for the output, or --overwrite.");
    }
  }

  private static boolean isSame(Location one, Location other) {
    if (!one.uri().startsWith("file:") || !other.uri().startsWith("file:")) {
      return URI.create(one.uri()).getPath().equals(URI.create(other.uri()).getPath())
          && one.status().equals(other.status());
    }
    try {
      return Files.isSameFile(Path.of(one.absolute()), Path.of(other.absolute()));
    } catch (IOException e) {
      return true; // what cannot be told apart is not replaced
    }
  }

  /** The first part, which is the one that a reader opens, takes its name last. */
  private static void write(RecordingWriter writer, List<Location> parts) {
    String ending = "." + UUID.randomUUID() + ".part";
    List<Location> drafts =
        parts.stream().map(part -> part.parent().resolve(part.fileName() + ending)).toList();
    Thread onInterrupt = new Thread(() -> drafts.forEach(Location::delete));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      for (int i = 0; i < parts.size(); i++) {
        int number = i;
        Optional<String> next = parts.stream().skip(i + 1L).findFirst().map(Location::fileName);
        drafts.get(i).write(out -> writer.write(out, number, next));
      }
      parts.forEach(Location::delete);
      for (int i = parts.size() - 1; i >= 0; i--) {
        drafts.get(i).moveTo(parts.get(i));
      }
    } finally {
      drafts.forEach(Location::delete);
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    }
  }

  /** FIF has no other way to say that a sensor's numbers must not be used. */
  private Recording withUnusableAsBad(Recording recording, Terminal terminal) {
    Map<String, List<String>> byReason = new TreeMap<>();
    for (int i : recording.megAndEeg()) {
      String name = recording.channel(i).name();
      Optional<String> unusable = recording.acquisition(i).unusable();
      unusable.ifPresent(why -> byReason.computeIfAbsent(why, key -> new ArrayList<>()).add(name));
    }
    byReason.forEach(
        (why, names) -> terminal.warn("Marked as bad: " + Words.some(names) + " (" + why + ")."));
    return recording.withBads(
        byReason.values().stream().flatMap(List::stream).toList(), "it cannot be used");
  }

  private String summary(Recording recording, int parts) {
    List<Channel> channels = recording.sensors().channels();
    Map<String, Integer> counts = new TreeMap<>();
    for (Channel channel : channels) {
      String kind =
          channel
              .type()
              .map(type -> type.modality().label().toUpperCase(Locale.ROOT))
              .orElse("other");
      counts.merge(kind, 1, Integer::sum);
    }
    String kinds =
        counts.entrySet().stream()
            .map(kind -> kind.getValue() + " " + kind.getKey())
            .collect(Collectors.joining(", "));
    boolean epochs = recording.epochLength() > 0;
    return Words.format(
        "Wrote %s%s: %s (%s; %,d with a position, %,d bad) at %s Hz, %s.\nOpen it with mne.%s.",
        target.name(),
        parts > 1 ? " in " + parts + " parts" : "",
        Words.count(channels.size(), "channel"),
        kinds,
        channels.stream().filter(Channel::isPlaced).count(),
        recording.sensors().bads().size(),
        Words.number(recording.rate()),
        epochs
            ? Words.count(recording.length() / recording.epochLength(), "epoch")
                + " of "
                + Words.number(recording.epochLength() / recording.rate())
                + " s"
            : Words.number(recording.length() / recording.rate())
                + " s with "
                + Words.count(recording.marks().size(), "annotation"),
        epochs ? "read_epochs" : "io.read_raw_fif");
  }
}
