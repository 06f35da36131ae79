package crosstalk.cohort.draft;

import crosstalk.bids.BidsName;
import crosstalk.cohort.Cohort;
import crosstalk.filesystem.Location;
import java.util.Map;
import java.util.Optional;

/**
 * A recording and what its name says.
 *
 * @param path from the study's folder
 * @param labels by column
 */
record FoundRecording(Location file, String path, Map<String, String> labels) {
  Optional<BidsName> bidsName() {
    return bidsName(file);
  }

  static Optional<BidsName> bidsName(Location file) {
    return BidsName.of(file.fileName()).filter(name -> name.get("sub").isPresent());
  }

  String stem() {
    return FolderContents.stem(file.fileName());
  }

  /** The person's name, or else the recording's path, which is unique. */
  String owner() {
    return labels.getOrDefault(Cohort.PERSON, path);
  }
}
