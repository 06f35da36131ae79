package crosstalk.job.forward;

import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.Cohort;
import crosstalk.fault.Words;
import crosstalk.heads.HeadFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A subject whose forward solution is in the work store, under a key that others may share.
 *
 * @param stem how the names of its own files begin
 */
record SolvedHead(
    Cohort.Member member, DistinctHeads.Row row, String key, String stem, HeadSummary summary) {
  String name() {
    return member.name();
  }

  /** Where its electrodes' positions came from. */
  String positions() {
    if (summary.eeg() == 0) {
      return "";
    }
    return row.sensors().standard()
        ? "standard"
        : row.files().find(HeadFiles.Role.ELECTRODES).isPresent() ? "layout" : "recording";
  }

  /** What a reader of its results must know. */
  List<String> notes(List<VolumeAtlas.Region> regions) {
    List<String> notes = new ArrayList<>(row.sensors().notes());
    if (row.mriUnused()) {
      notes.add(
          "the template stands in for its MRI, as no trans says where the head lies in that.");
    }
    notes.addAll(summary.notes());
    List<String> empty =
        IntStream.range(0, regions.size())
            .filter(i -> summary.regionSizes()[i] == 0)
            .mapToObj(i -> regions.get(i).name())
            .toList();
    if (!empty.isEmpty()) {
      notes.add("no source lies in " + Words.some(empty) + ".");
    }
    return notes;
  }
}
