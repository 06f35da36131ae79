package crosstalk.run;

import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.results.OutputFolder;
import crosstalk.run.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Has executors read results that are many and not on a disk, as the driver's link may be slow. */
public record ResultFingerprints(Engine engine) implements OutputFolder.Fingerprinter {
  private static final int FILES_A_TASK = 200;

  /** What one task reads. */
  public record Batch(List<Location> files) {}

  @Override
  public List<String> of(List<Location> files) {
    if (files.size() <= FILES_A_TASK || files.get(0).isLocal()) {
      return HERE.of(files);
    }
    List<Batch> batches = new ArrayList<>();
    for (int from = 0; from < files.size(); from += FILES_A_TASK) {
      batches.add(new Batch(files.subList(from, Math.min(files.size(), from + FILES_A_TASK))));
    }
    return engine
        .survey(
            "Fingerprinting results",
            batches,
            batch -> batch.files.stream().map(Fingerprint::of).collect(Collectors.joining(" ")))
        .stream()
        .flatMap(line -> Stream.of(line.split(" ")))
        .toList();
  }
}
