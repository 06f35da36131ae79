package crosstalk.simulation.regularisation;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.filesystem.Location;
import crosstalk.synthetic.SyntheticCohort;
import crosstalk.table.Table;

/** A generated head like that of Leone and others: 228 electrodes, with independent noise. */
public final class DenseCap {
  private static final int ELECTRODES = 228;

  private DenseCap() {}

  /** Gives a table without a covariance. The grade is that of {@link SyntheticCohort.Size}. */
  public static Location write(Location folder, int sourceGrade, long seed) {
    Location whole =
        new SyntheticCohort(new SyntheticCohort.Size(1, 5, sourceGrade, 0, ELECTRODES), seed)
            .write(folder);
    Location table = folder.resolve("independent-noise.tsv");
    table.writeAtomically(
        Table.of(Cohort.read(whole, SubjectFiles.COLUMNS).members())
                .text("subject", Cohort.Member::name)
                .text("forward", member -> member.cell("forward").orElseThrow())
                .build()
            ::writeTsv);
    return table;
  }
}
