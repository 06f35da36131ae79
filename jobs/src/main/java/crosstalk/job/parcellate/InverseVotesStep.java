package crosstalk.job.parcellate;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.heads.PreparedHead;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.SplitVotes;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.engine.Encoded;
import crosstalk.run.inversion.CortexStep;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.inversion.InvertedCohort;
import crosstalk.workstore.Recipe;
import java.util.List;

/**
 * A subject's votes on an atlas by {@link SplitBasis#INVERSE}, which needs the inverse and not only
 * the resolution matrix.
 */
final class InverseVotesStep extends CortexStep<SplitVotes, SplitVotes> {
  private static final long serialVersionUID = 1L;

  private final Encoded<Question> question;

  private record Question(List<Parcel> parcels, double variance) {}

  private InverseVotesStep(InversionPlan inversion, Question asked) {
    super(
        inversion.subjects(),
        inversion.inverse(),
        inversion.template().grid(),
        Recipe.of("inverse-votes", SplitVotes.class)
            .with("the inverse", inversion.inverse())
            .with("the template", inversion.template().grid())
            .with("the atlas or --split-variance", asked));
    question = Encoded.of(asked);
  }

  static SplitVotes ofCohort(
      Run run, InvertedCohort cohort, List<Parcel> parcels, double variance) {
    InverseVotesStep step =
        new InverseVotesStep(cohort.inversion(), new Question(parcels, variance));
    return SubjectStage.run(run, cohort.asTable(), step).stream()
        .map(SubjectStage.Stored::summary)
        .reduce(SplitVotes::plus)
        .orElseThrow();
  }

  @Override
  protected SplitVotes compute(PreparedHead head, Both<Mesh> spheres, Grid template) {
    Question asked = question.decode();
    int[] homes =
        template.nearest(
            Both.of(side -> spheres.get(side).points().pick(head.cortex().get(side).vertices())));
    return SplitVotes.of(
        head.inverse().normalKernel().transpose().toFloats(),
        IndexGroups.byKey(homes, template.size()),
        asked.parcels,
        asked.variance);
  }

  @Override
  public SplitVotes summarise(SplitVotes votes) {
    return votes;
  }
}
