package crosstalk.cohort;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.SourceSpace;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.Forward;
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
import crosstalk.storage.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** A subject's files, read and found to fit each other and the settings. */
public record SubjectInputs(
    Forward forward,
    ChannelChoice channels,
    Whitener whitener,
    Both<SourceSpace> cortex,
    Both<Mesh> spheres) {
  /** Reads everything, and stops at the first problem. */
  public static SubjectInputs read(SubjectFiles files, InverseSettings settings) {
    Covariance covariance = files.covariance().read(CovarianceFile::read);
    Forward forward = files.forward().read(bytes -> ForwardFile.open(bytes).read());
    Both<SourceSpace> cortex = cortex(forward.layout(), files, settings);
    ChannelChoice channels = choose(forward.layout(), covariance, files, settings);
    channels.check(forward.gain(), files.forward().name());
    return new SubjectInputs(
        forward,
        channels,
        Whitener.make(channels, settings, files.covariance().name()),
        cortex,
        Both.of(side -> fitting(sphere(files, side), cortex.get(side), files, side)));
  }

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
        layout.flatMap(found -> attempt(problems, () -> cortex(found, files, settings)));
    Optional<Whitener> whitener =
        layout.flatMap(
            found ->
                covariance.flatMap(
                    noise ->
                        attempt(
                            problems,
                            () ->
                                Whitener.make(
                                    choose(found, noise, files, settings),
                                    settings,
                                    files.covariance().name()))));
    for (Hemisphere side : Hemisphere.values()) {
      attempt(problems, () -> sphere(files, side))
          .ifPresent(
              sphere ->
                  cortex.ifPresent(
                      found ->
                          attempt(problems, () -> fitting(sphere, found.get(side), files, side))));
    }
    for (Location measurement : files.measurements()) {
      layout.ifPresent(
          found ->
              attempt(
                  problems,
                  () ->
                      sameCompensation(
                          measurement.name(),
                          measurement.read(InfoFile::read),
                          found,
                          files.forward())));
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

  private static Both<SourceSpace> cortex(
      ForwardLayout layout, SubjectFiles files, InverseSettings settings) {
    Both<SourceSpace> cortex = layout.requireCortex(files.forward().name());
    settings.check(layout, files.forward().name());
    return cortex;
  }

  private static ChannelChoice choose(
      ForwardLayout layout, Covariance covariance, SubjectFiles files, InverseSettings settings) {
    return ChannelChoice.make(
        layout.sensors(),
        files.forward().name(),
        covariance,
        files.covariance().name(),
        settings.channels());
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

  private static Mesh sphere(SubjectFiles files, Hemisphere side) {
    return SphereFile.read(files.spheres().get(side));
  }

  private static Mesh fitting(Mesh sphere, SourceSpace space, SubjectFiles files, Hemisphere side) {
    return SphereFile.fitting(sphere, files.spheres().get(side), space, files.forward());
  }
}
