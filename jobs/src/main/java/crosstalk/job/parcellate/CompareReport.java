package crosstalk.job.parcellate;

import crosstalk.fault.Words;
import crosstalk.job.parcellate.CompareJob.Entry;
import crosstalk.parcellation.RrMatrix;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import crosstalk.run.inversion.InversionPlan;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The tables of {@code compare.jte}. Rivals are the entries of one parcellation. */
record CompareReport(
    InversionPlan inversion,
    List<CompareJob.Setup> setups,
    List<Entry> entries,
    CortexFigures cortex) {
  /** Empty if there are not two to rank. */
  static Optional<Entry> clearest(List<Entry> rivals) {
    return rivals.stream()
        .filter(entry -> rivals.size() > 1 && !Double.isNaN(entry.distinguishability()))
        .max(Comparator.comparingDouble(Entry::distinguishability));
  }

  static Entry highestInRank(List<Entry> rivals) {
    return Collections.max(rivals, Comparator.comparingInt(entry -> entry.score().rss().rank()));
  }

  Part table(List<Entry> rivals) {
    return ScoreTables.listing(
        Columns.of(rivals)
            .text("Inverse", entry -> entry.setup().inverse())
            .text("Sensors", entry -> entry.setup().sensors()),
        Entry::score,
        RrMatrix.Total.RSS,
        rivals.stream().filter(entry -> !entry.adaptive()).map(Entry::score).toList(),
        inversion.template().grid().size());
  }

  Part settings() {
    return Columns.of(setups)
        .text("Inverse", setup -> setup.inverse())
        .text("Sensors", setup -> setup.sensors())
        .figure("SNR", setup -> Words.number(setup.settings().snr()))
        .figure("Loose", setup -> Words.number(setup.settings().loose()))
        .figure("Depth", setup -> depth(setup.settings().depth()))
        .number("Lowest rank of the data", 0, this::leastRank)
        .listing();
  }

  private static String depth(double exponent) {
    return exponent == 0 ? "none" : Words.number(exponent);
  }

  private double leastRank(CompareJob.Setup setup) {
    return entries.stream()
        .filter(entry -> entry.setup().equals(setup))
        .mapToDouble(Entry::leastRank)
        .findFirst()
        .orElse(Double.NaN);
  }
}
