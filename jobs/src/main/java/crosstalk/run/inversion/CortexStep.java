package crosstalk.run.inversion;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Mesh;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.InverseSettings;
import crosstalk.run.StepContext;
import crosstalk.run.SubjectStep;
import crosstalk.run.engine.Encoded;
import crosstalk.workstore.Recipe;
import java.util.List;
import java.util.Map;

/** A step that starts from a subject's forward solution on the cortex and its covariance file. */
public abstract class CortexStep<E extends Record, S extends Record>
    implements SubjectStep<SubjectFiles, E, S> {
  private static final long serialVersionUID = 1L;

  private final transient SubjectsFolder subjects;
  private final InverseSettings inverse;
  private final Encoded<Grid> grid;
  private final Recipe recipe;

  protected CortexStep(SubjectsFolder subjects, InverseSettings inverse, Grid grid, Recipe recipe) {
    this.subjects = subjects;
    this.inverse = inverse;
    this.grid = Encoded.of(grid);
    this.recipe = recipe;
  }

  /** Takes the subject's registered spheres, and the template's grid. */
  protected abstract E compute(PreparedHead head, Both<Mesh> spheres, Grid template);

  @Override
  public Recipe recipe(SubjectFiles files) {
    return recipe;
  }

  @Override
  public final E compute(SubjectFiles files, StepContext context) {
    PreparedHead head = PreparedHead.read(files, inverse);
    return compute(head, head.spheres(files.spheres()), grid.decode());
  }

  @Override
  public SubjectFiles locate(Cohort cohort, Cohort.Member member) {
    SubjectFiles files = SubjectFiles.of(cohort, member, subjects);
    files.requirePresent();
    return files;
  }

  @Override
  public Map<String, Location> files(SubjectFiles files) {
    return files.inputs();
  }

  /** Measurements are no part of the key, so they are checked for a stored subject too. */
  @Override
  public void inspect(SubjectFiles files, boolean stored) {
    if (!stored || !files.measurements().isEmpty()) {
      List<String> problems = SubjectInputs.inspect(files, inverse).problems();
      if (!problems.isEmpty()) {
        throw new InputException(problems.get(0));
      }
    }
  }
}
