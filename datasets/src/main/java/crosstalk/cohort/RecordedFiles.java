package crosstalk.cohort;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.SourceSpace;
import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.recording.screening.Account;
import crosstalk.table.TextFile;
import crosstalk.table.TextTable;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the inputs of a subject with a recording lie.
 *
 * @param recording its first file, and then its other parts
 * @param noise a covariance, or a recording of noise in the same form; none if the table gives none
 * @param bads channels to leave out beside those that the files mark
 */
public record RecordedFiles(
    Location forward,
    List<Location> recording,
    List<Location> noise,
    List<String> bads,
    SubjectsFolder subjects,
    String anatomy,
    Cleaning cleaning)
    implements Serializable {
  /** The columns that this needs of a cohort table. */
  public static final List<String> COLUMNS = List.of("forward", "recording");

  /** Opens the recording's header, to learn of its parts. */
  public static RecordedFiles of(
      Cohort cohort, Cohort.Member member, SubjectsFolder subjects, List<String> bads) {
    Location forward = cohort.file(member, "forward");
    forward.requireFile();
    Optional<Location> noise = cohort.find(member, "covariance");
    return new RecordedFiles(
        forward,
        SameRun.parts(cohort, member, "recording"),
        noise.isPresent() ? OpenRecording.partsOf(noise.get(), true) : List.of(),
        bads(cohort, member, bads),
        subjects,
        member.anatomy(),
        Cleaning.of(cohort, member, "recording"));
  }

  /** For sources on a grid, which need no noise and no anatomy. */
  public static RecordedFiles onGrid(
      Location forward, List<Location> recording, List<String> bads, Cleaning cleaning) {
    return new RecordedFiles(
        forward, recording, List.of(), bads, new SubjectsFolder(forward.parent()), "", cleaning);
  }

  /** For a simulation, which takes the head and the noise, and no recording. */
  public static RecordedFiles unrecorded(
      Cohort cohort, Cohort.Member member, SubjectsFolder subjects) {
    RecordedFiles files =
        new RecordedFiles(
            cohort.file(member, "forward"),
            List.of(),
            cohort.find(member, "covariance").stream().toList(),
            List.of(),
            subjects,
            member.anatomy(),
            Cleaning.NONE);
    files.inputs().values().forEach(Location::requireFile);
    return files;
  }

  /** The recording, as cleaning leaves it. */
  public OpenRecording open() {
    return new OpenRecording(recording.get(0), cleaning);
  }

  /** Makes the checks that do not need the gain. It passes over the samples once. */
  public Inspection inspect(InverseSettings settings) {
    ForwardLayout layout = forward.read(bytes -> ForwardFile.open(bytes).layout());
    layout.cortex().ifPresent(this::spheres);
    try (OpenRecording open = open()) {
      Recording opened = open.recording();
      PreparedRecording.Settings bySecond =
          new PreparedRecording.Settings(
              settings, Double.NaN, Epoching.bySecond(opened), List.of());
      PreparedRecording prepared = new PreparedRecording(this, layout, opened, bySecond);
      return new Inspection(
          prepared.channels().whitener().ranks(),
          Account.warnings(prepared.accounts(prepared.epochs().kept())));
    }
  }

  /** The ranks and the warnings of a recording that can be used. */
  public record Inspection(List<Whitener.Rank> ranks, List<String> warnings) {}

  /** The registered spheres, which must be of the surfaces that these sources lie on. */
  public Both<Mesh> spheres(Both<SourceSpace> cortex) {
    return SphereFile.read(subjects.surfaces(anatomy, "sphere.reg"), cortex, forward);
  }

  /** Where these sources lie on the registered spheres. */
  public Both<Points> directions(Both<SourceSpace> cortex) {
    Both<Mesh> spheres = spheres(cortex);
    return Both.of(side -> spheres.get(side).points().pick(cortex.get(side).vertices()));
  }

  /** Whether it has a covariance file and sources on the cortex, as the jobs on resolution need. */
  public boolean suitsEveryJob() {
    return noise.size() == 1
        && !OpenRecording.isRecording(noise.get(0))
        && forward.read(bytes -> ForwardFile.open(bytes).layout()).cortex().isPresent();
  }

  /** The forward solution, the recording and the noise, each file by its role. */
  public Map<String, Location> inputs() {
    Map<String, Location> inputs = new LinkedHashMap<>(Map.of("forward", forward));
    addParts(inputs, "recording", recording);
    addParts(inputs, "covariance", noise);
    return inputs;
  }

  /** The registered spheres by their role. They must be there. */
  public Map<String, Location> sphereInputs() {
    return SphereFile.byRole(
        subjects.surfaces(anatomy, "sphere.reg").map(SubjectsFolder::required));
  }

  /** Each file under the role, with its number from the second on. A folder has no content. */
  public static void addParts(Map<String, Location> inputs, String role, List<Location> parts) {
    IntStream.range(0, parts.size())
        .filter(i -> i > 0 || !parts.get(0).isFolder())
        .forEach(i -> inputs.put(i == 0 ? role : role + ", file " + (i + 1), parts.get(i)));
  }

  /**
   * The bad channels of the whole cohort, and those in the member's cell of the column {@code
   * bads}.
   */
  public static List<String> bads(Cohort cohort, Cohort.Member member, List<String> common) {
    Stream<String> own =
        cohort.otherColumns().stream()
            .filter(column -> TextTable.plain(column).equals("bads"))
            .flatMap(column -> member.cell(column).stream())
            .flatMap(Pattern.compile("[,;]")::splitAsStream)
            .map(TextFile::trim)
            .filter(name -> !name.isEmpty());
    return Stream.concat(common.stream(), own).distinct().sorted().toList();
  }
}
