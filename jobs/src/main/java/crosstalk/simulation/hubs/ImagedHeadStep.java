package crosstalk.simulation.hubs;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.geometry.Mesh;
import crosstalk.heads.PreparedHead;
import crosstalk.run.inversion.CortexStep;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.simulation.science.ImagedHead;
import crosstalk.workstore.Recipe;
import java.util.Arrays;
import java.util.BitSet;

/** One subject's forward and inverse operators, as {@code connectivity} makes them. */
final class ImagedHeadStep extends CortexStep<ImagedHead, ImagedHeadStep.Occupancy> {
  private static final long serialVersionUID = 1L;

  /** The grid vertices at which a subject has sources, as bits. */
  record Occupancy(long[] bits) {
    BitSet occupied() {
      return BitSet.valueOf(bits);
    }
  }

  ImagedHeadStep(InversionPlan inversion) {
    super(
        inversion.subjects(),
        inversion.inverse(),
        inversion.template().grid(),
        Recipe.of("imaged-head", ImagedHead.class)
            .with("the inverse", inversion.inverse())
            .with("the template", inversion.template().grid()));
  }

  @Override
  protected ImagedHead compute(PreparedHead head, Both<Mesh> spheres, Grid template) {
    return ImagedHead.of(head.inverse(), head.layout(), spheres, template);
  }

  @Override
  public Occupancy summarise(ImagedHead head) {
    BitSet occupied = new BitSet();
    Arrays.stream(head.homes()).forEach(occupied::set);
    return new Occupancy(occupied.toLongArray());
  }
}
