package crosstalk.heads;

import crosstalk.anatomy.Boundary;
import crosstalk.fault.Words;
import crosstalk.forward.BemModel;
import crosstalk.forward.HeadModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Boundary elements on one or three surfaces. */
record BemConductor() implements Conductor {
  /**
   * Uniform scaling keeps the solid angles, so the unscaled anatomy's equations are reused then.
   */
  @Override
  public HeadModel build(CoregisteredHead head, ForwardSettings settings, Solvers solvers) {
    HeadSurfaces shape = head.placement().keepsShape() ? head.anatomy() : head.surfaces();
    return new BemModel(head.surfaces().layers(), solvers.apply(shape.layers()));
  }

  @Override
  public String describe(CoregisteredHead head, ForwardSettings settings) {
    List<Boundary> layers = new ArrayList<>(head.surfaces().layers());
    Collections.reverse(layers);
    return layers.stream()
            .map(layer -> Words.format("%,d", layer.mesh().triangleCount()))
            .collect(Collectors.joining(" + "))
        + " triangles at "
        + layers.stream()
            .map(layer -> Words.number(layer.conductivity()))
            .collect(Collectors.joining(", "))
        + " S/m";
  }

  @Override
  public String method() {
    return "a boundary-element model by linear collocation";
  }

  @Override
  public List<Integer> conductivityCounts() {
    return List.of(1, 3);
  }

  @Override
  public boolean modelsEeg(HeadSurfaces anatomy) {
    return anatomy.layers().size() == 3;
  }
}
