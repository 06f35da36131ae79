package crosstalk.job.agreement;

import crosstalk.table.WrittenTable;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A band and an extraction that both runs have.
 *
 * @param extractions in the first run and in the second; they differ only if the runs have one each
 */
record ComparedView(String band, List<String> extractions) implements Serializable {
  String extract() {
    return extractions.stream().distinct().collect(Collectors.joining("/"));
  }

  String title() {
    return band + ", " + extract();
  }

  /** The place of a row's band and extraction among the views, or -1. */
  static int place(List<ComparedView> views, int side, WrittenTable row) {
    String band = row.text("band");
    String extraction = row.text("extract");
    for (int i = 0; i < views.size(); i++) {
      if (views.get(i).band.equals(band) && views.get(i).extractions.get(side).equals(extraction)) {
        return i;
      }
    }
    return -1;
  }
}
