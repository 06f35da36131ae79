package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Location;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFinder;
import crosstalk.inverse.InverseSettings;
import crosstalk.run.AnatomyLookup;
import crosstalk.run.inversion.InversionPlan;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The cohort table and the anatomy. */
public final class CohortOptions {
  @Option(
      names = "--cohort",
      required = true,
      paramLabel = "FILE",
      order = 1,
      description =
          "The table of subjects and their files, such as forward and covariance. Paths are"
              + " relative to it.")
  private String table = "";

  @Mixin private AnatomyOptions anatomy;

  private boolean generated;

  public boolean isGiven() {
    return !table.isEmpty();
  }

  /** Takes a generated cohort, which brings its own anatomy. */
  public void standIn(Location generatedTable) {
    table = generatedTable.absolute();
    generated = true;
  }

  public Location table() {
    return Location.of(table);
  }

  public AnatomyLookup anatomy() {
    AnatomyLookup given = anatomy.lookup();
    return generated
        ? new AnatomyLookup(Optional.empty(), Optional.empty(), given.offline(), given.terminal())
        : given;
  }

  public SubjectsFolder subjects() {
    return anatomy().subjects(table());
  }

  /** Never fetches the template. */
  public HeadFinder finderAtHand(
      SubjectsFolder subjects, ForwardSettings settings, boolean adapts) {
    return new HeadFinder(subjects, anatomy().template(), settings, adapts);
  }

  public InversionPlan inversion(InverseSettings inverse) {
    return inversion(inverse, SubjectFiles.COLUMNS);
  }

  /** The table must have these columns. */
  public InversionPlan inversion(InverseSettings inverse, List<String> columns) {
    return InversionPlan.of(Cohort.read(table(), columns), anatomy(), inverse);
  }
}
