package crosstalk.cohort;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.SourceSpace;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Mesh;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.SensorArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Whether a subject's files fit each other and the settings. */
public final class SubjectInputs {
  private SubjectInputs() {}

  /**
   * What {@link #inspect} found.
   *
   * @param ranks empty if a problem kept them from being measured
   */
  public record Inspection(List<String> problems, List<Whitener.Rank> ranks) {}

  /** Makes every check that does not need the gain's numbers, and goes on past problems. */
  public static Inspection inspect(SubjectFiles files, InverseSettings settings) {
    List<String> problems = new ArrayList<>();
    Optional<ForwardLayout> layout =
        attempt(problems, () -> files.forward().read(bytes -> ForwardFile.open(bytes).layout()));
    Optional<Covariance> covariance =
        attempt(problems, () -> files.covariance().read(CovarianceFile::read));
    Optional<Both<SourceSpace>> cortex =
        layout.flatMap(found -> attempt(problems, () -> cortex(found, files.forward(), settings)));
    Optional<Whitener> whitener = Optional.empty();
    if (layout.isPresent() && covariance.isPresent()) {
      whitener = attempt(problems, () -> whitener(layout.get(), covariance.get(), files, settings));
    }
    for (Hemisphere side : Hemisphere.values()) {
      Location file = files.spheres().get(side);
      Optional<Mesh> sphere = attempt(problems, () -> SphereFile.read(file));
      if (sphere.isPresent() && cortex.isPresent()) {
        SourceSpace space = cortex.get().get(side);
        attempt(problems, () -> SphereFile.fitting(sphere.get(), file, space, files.forward()));
      }
    }
    for (Location file : layout.isPresent() ? files.measurements() : List.<Location>of()) {
      Supplier<SensorArray> sensors = () -> file.read(InfoFile::read);
      attempt(
          problems,
          () -> sameCompensation(file.name(), sensors.get(), layout.get(), files.forward()));
    }
    return new Inspection(problems, whitener.map(Whitener::ranks).orElse(List.of()));
  }

  private static <T> Optional<T> attempt(List<String> problems, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InputException e) {
      problems.add(e.getMessage());
      return Optional.empty();
    }
  }

  /** The sources of a job that needs them on the cortex. */
  public static Both<SourceSpace> cortex(
      ForwardLayout layout, Location forward, InverseSettings settings) {
    Both<SourceSpace> cortex = layout.requireCortex(forward.name());
    settings.check(layout, forward.name());
    return cortex;
  }

  private static Whitener whitener(
      ForwardLayout layout, Covariance covariance, SubjectFiles files, InverseSettings settings) {
    String name = files.covariance().name();
    return Whitener.make(
        ChannelChoice.make(
            layout.sensors(), files.forward().name(), covariance, name, settings.channels()),
        settings,
        name);
  }

  /** Returns the recording's sensors. */
  static SensorArray sameCompensation(
      String recording, SensorArray sensors, ForwardLayout layout, Location forward) {
    OptionalInt recorded = sensors.compensationGrade();
    OptionalInt modelled = layout.sensors().compensationGrade();
    if (recorded.isPresent() && modelled.isPresent() && !recorded.equals(modelled)) {
      throw InputException.in(
          recording,
          Words.format(
              "is at compensation grade %d, but %s was made for grade %d",
              recorded.getAsInt(), forward.name(), modelled.getAsInt()),
          "Make the forward solution from the compensated recording, or change the grade with"
              + " apply_gradient_compensation.");
    }
    return sensors;
  }
}
