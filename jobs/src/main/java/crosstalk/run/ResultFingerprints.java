package crosstalk.run;

import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Span;
import crosstalk.results.OutputFolder;
import crosstalk.run.engine.Engine;
import java.util.List;

/** Has executors fingerprint a large number of remote results, as the driver's link may be slow. */
record ResultFingerprints(Engine engine) implements OutputFolder.Fingerprinter {
  private static final int FILES_A_TASK = 200;

  /** What one task reads. */
  private record Batch(List<Location> files) {}

  private record Found(List<String> fingerprints) {}

  @Override
  public List<String> of(List<Location> files) {
    if (files.size() <= FILES_A_TASK || files.get(0).isLocal()) {
      return HERE.of(files);
    }
    List<Batch> batches =
        Span.cut(files.size(), FILES_A_TASK).stream()
            .map(span -> new Batch(span.of(files)))
            .toList();
    Engine.Task<Batch, Found> read =
        batch -> new Found(batch.files.stream().map(Fingerprint::of).toList());
    return engine.mapFiles("Fingerprinting results", batches, read).stream()
        .flatMap(found -> found.fingerprints.stream())
        .toList();
  }
}
