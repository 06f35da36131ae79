package crosstalk.heads;

import crosstalk.fault.Labelled;
import crosstalk.filesystem.Location;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where the inputs of one subject's forward solution lie.
 *
 * @param anatomy the FreeSurfer subject, which is the template if the subject is fitted to one
 * @param headerOnly whether the sensors are those of a FIF header, whatever lies beside it
 * @param bads the channels that the table names as bad
 */
public record HeadFiles(String anatomy, List<Input> inputs, boolean headerOnly, List<String> bads) {
  /** What a file is for. */
  public enum Role implements Labelled {
    /** A FIF file with the sensors, or a recording of any format. */
    INFO,
    ELECTRODES,
    COORDSYSTEM,
    COIL_DEF,
    TRANS,
    FIDUCIALS,
    /** A FIF file that the table names, which is used as it is. */
    BEM,
    /** One from the anatomy's folder. */
    FOUND_BEM,
    INNER_SKULL,
    OUTER_SKULL,
    OUTER_SKIN,
    HEAD,
    LH_WHITE,
    RH_WHITE,
    LH_SPHERE,
    RH_SPHERE,
    TALAIRACH,
    ATLAS,
    ATLAS_LABELS
  }

  /** A file and what it is for. */
  public record Input(Role role, Location file) implements Serializable {}

  public Optional<Location> find(Role role) {
    return inputs.stream().filter(input -> input.role == role).map(Input::file).findFirst();
  }

  public Location get(Role role) {
    return find(role).orElseThrow();
  }

  /** Whether the anatomy is fitted to the digitisation, for want of a transform. */
  public boolean isFitted() {
    return find(Role.TRANS).isEmpty();
  }

  /** The file that describes the channels. */
  public Location sensors() {
    return find(Role.INFO).orElseGet(() -> get(Role.ELECTRODES));
  }

  /** The anatomy's files, the transform, and those that options name for all. */
  public HeadFiles withoutSensors() {
    List<Role> sensors = List.of(Role.INFO, Role.ELECTRODES, Role.COORDSYSTEM);
    return new HeadFiles(
        anatomy,
        inputs.stream().filter(input -> !sensors.contains(input.role)).toList(),
        false,
        List.of());
  }

  /**
   * The files by role. The roles of the transform and the fiducials include the anatomy's name,
   * because that goes into the forward solution.
   */
  public Map<String, Location> byRole() {
    Map<String, Location> files = new LinkedHashMap<>();
    for (Input input : inputs) {
      boolean named = input.role == Role.TRANS || input.role == Role.FIDUCIALS;
      files.put(input.role.label() + (named ? " of " + anatomy : ""), input.file);
    }
    return files;
  }
}
