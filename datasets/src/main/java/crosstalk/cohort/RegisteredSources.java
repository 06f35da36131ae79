package crosstalk.cohort;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.SourceSpace;
import crosstalk.fault.InputException;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Points;
import crosstalk.storage.Location;

/** A subject's sources on its registered spheres. */
public final class RegisteredSources {
  private RegisteredSources() {}

  /** Refuses sources off the cortex, and spheres of another surface. */
  public static Both<Points> directions(RecordedFiles files, ForwardLayout layout) {
    Both<SourceSpace> cortex =
        layout
            .cortex()
            .orElseThrow(
                () ->
                    InputException.in(
                        files.forward().name(),
                        "does not have its sources on two cortical surfaces, and this job needs a"
                            + " surface forward solution",
                        "Make one with 'crosstalk forward --spacing', or from"
                            + " setup_source_space."));
    Both<Location> spheres = files.subjects().surfaces(files.anatomy(), "sphere.reg");
    return Both.of(
        side ->
            SphereFile.fitting(
                    SphereFile.read(spheres.get(side)),
                    spheres.get(side),
                    cortex.get(side),
                    files.forward())
                .points()
                .pick(cortex.get(side).vertices()));
  }
}
