package crosstalk.job.forward;

import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.Volume;
import crosstalk.anatomy.VolumeGrid;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.Sensitivity;
import crosstalk.io.Bytes;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.run.Run;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Writes each head's files once. The other subjects that have it get links to them, or with {@code
 * --share} no files of their own.
 */
final class ForwardFiles {
  static final String FORWARD = "-fwd.fif";

  /**
   * The file stems of subjects with the same bad channels. The first is written, the others link to
   * it.
   */
  private record Version(List<String> marks, List<String> stems) {}

  /** What to write of one head, whose stored solution has {@code storedMarks} marked bad. */
  private record HeadOutput(String key, List<String> storedMarks, List<Version> versions) {}

  private ForwardFiles() {}

  /** Gives the name of each subject's forward solution. */
  static Function<SolvedHead, String> write(Run run, List<SolvedHead> subjects, boolean share) {
    Map<String, String> names = new HashMap<>();
    List<HeadOutput> outputs = new ArrayList<>();
    for (SharedHead head : SharedHead.among(subjects)) {
      List<String> common = new ArrayList<>(head.first().row().sensors().marks());
      head.subjects().forEach(subject -> common.retainAll(subject.row().sensors().marks()));
      Map<List<String>, List<String>> stems = new LinkedHashMap<>();
      for (SolvedHead subject : head.subjects()) {
        // Later jobs find a recording's own bad channels in it, but do not look in an info file.
        List<String> marks =
            share && !subject.row().files().headerOnly() ? common : subject.row().sensors().marks();
        List<String> same = stems.computeIfAbsent(marks, first -> new ArrayList<>());
        if (!share || same.isEmpty()) {
          same.add(subject.stem());
        }
        names.put(subject.name(), same.get(0) + FORWARD);
      }
      DistinctHeads.SensorFacts first = head.first().row().sensors();
      List<Version> versions = new ArrayList<>();
      stems.forEach((marks, same) -> versions.add(new Version(marks, same)));
      List<String> storedMarks = first.verbatim() ? first.marks() : List.of();
      outputs.add(new HeadOutput(head.first().key(), storedMarks, versions));
    }
    WorkStore store = run.store();
    Location staging = run.out().staging();
    run.engine()
        .mapFiles("Writing forward solutions", outputs, output -> write(store, output, staging));
    return subject -> Objects.requireNonNull(names.get(subject.name()));
  }

  /** A solution's file, and for a grid its maps of sensitivity as images over the anatomy's MRI. */
  static List<StoredFile> of(Forward forward) {
    List<StoredFile> files =
        new ArrayList<>(List.of(StoredFile.of(FORWARD, out -> ForwardFile.write(out, forward))));
    if (forward.layout().hasVolume()) {
      SourceSpace grid = forward.layout().spaces().get(0);
      for (Sensitivity map : Sensitivity.of(forward)) {
        files.add(image("sensitivity-" + map.type().label(), grid, map.values()));
      }
    }
    return files;
  }

  static StoredFile image(String name, SourceSpace space, double[] values) {
    VolumeGrid grid = space.grid().orElseThrow();
    Volume image = grid.image(space.vertices(), values, space.mriToScanner().orElseThrow());
    return StoredFile.of("-" + name + ".nii.gz", out -> NiftiFile.write(out, image));
  }

  private static boolean write(WorkStore store, HeadOutput output, Location folder) {
    boolean asStored = output.versions.stream().allMatch(v -> v.marks.equals(output.storedMarks));
    return HeapBudget.with(
        (asStored ? 2 : 4) * store.size(output.key),
        () -> {
          List<StoredFile> stored = store.get(output.key, ForwardStep.Entry.class).files();
          for (Version version : output.versions) {
            for (StoredFile file :
                version.marks.equals(output.storedMarks) ? stored : marked(stored, version.marks)) {
              Location first = folder.resolve(version.stems.get(0) + file.ending());
              first.writeOnce(file::writeTo);
              version.stems.stream()
                  .skip(1)
                  .map(stem -> folder.resolve(stem + file.ending()))
                  .filter(other -> !first.linkAs(other))
                  .forEach(other -> other.writeOnce(file::writeTo));
            }
          }
          return true;
        });
  }

  /** The same files with other channels marked bad. */
  private static List<StoredFile> marked(List<StoredFile> stored, List<String> marks) {
    Forward forward = ForwardFile.open(Bytes.of(FORWARD, stored.get(0).content())).read();
    return Stream.concat(
            of(forward.withBads(marks)).stream(),
            stored.stream().filter(file -> file.ending().startsWith("-atlas")))
        .toList();
  }
}
