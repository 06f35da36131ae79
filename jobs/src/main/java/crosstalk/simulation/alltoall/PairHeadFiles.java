package crosstalk.simulation.alltoall;

import crosstalk.anatomy.SourceSpace;
import crosstalk.cohort.Cleaning;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.ComparedConditions;
import crosstalk.cohort.ComparedFiles;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.connectivity.alltoall.EpochProducts;
import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.connectivity.alltoall.SensorContrast;
import crosstalk.connectivity.alltoall.VoxelFields;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.forward.SensorModel;
import crosstalk.forward.SingleShell;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Transform;
import crosstalk.heads.CoregisteredHead;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.HeadModelKind;
import crosstalk.heads.HeadSources;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.NoiseModel;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Epoching;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import crosstalk.simulation.alltoall.science.DipolePlaces;
import crosstalk.simulation.alltoall.science.PairSimulator;
import crosstalk.simulation.alltoall.science.PairSweep;
import crosstalk.workstore.Recipe;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The files of the head that the simulation runs on.
 *
 * @param forward a forward solution on a grid; without one, the head's files give it
 * @param recording of real noise, in its parts; or none
 */
public record PairHeadFiles(
    String name,
    Optional<Location> forward,
    Optional<HeadFiles> head,
    ForwardSettings settings,
    List<Location> recording,
    List<String> bads,
    Cleaning cleaning) {
  private static final double EPOCH_SECONDS = 1;

  /** The paper's head model, on a grid of so many metres. */
  public static ForwardSettings singleShell(double grid) {
    return ForwardSettings.of(
        HeadModelKind.SINGLE_SHELL,
        ForwardSettings.USUAL_SPACING,
        grid,
        0.003,
        List.of(Modality.MEG));
  }

  /** Takes the member's forward solution if it is on a grid, and else makes one. */
  public static PairHeadFiles of(
      Cohort cohort, Cohort.Member member, ForwardSettings settings, Supplier<HeadFinder> finder) {
    Optional<Location> grid =
        cohort
            .find(member, "forward")
            .filter(file -> PreparedHead.readLayout(file).cortex().isEmpty());
    if (grid.isEmpty()
        && Stream.of("info", "recording").allMatch(column -> member.cell(column).isEmpty())) {
      throw InputException.in(
          cohort.table().name(),
          "gives neither a volume forward solution nor info on line " + member.line(),
          "Give a forward solution on a grid, or info and trans as 'crosstalk forward' takes"
              + " them.");
    }
    return new PairHeadFiles(
        member.name(),
        grid,
        grid.isPresent() ? Optional.empty() : Optional.of(finder.get().find(cohort, member)),
        settings,
        cohort
            .find(member, "recording")
            .map(file -> OpenRecording.partsOf(file, false))
            .orElse(List.of()),
        RecordedFiles.bads(cohort, member, List.of()),
        Cleaning.of(cohort, member, "recording"));
  }

  Map<String, Location> files() {
    Map<String, Location> files = new LinkedHashMap<>(head.map(HeadFiles::byRole).orElse(Map.of()));
    forward.ifPresent(file -> files.put("forward", file));
    RecordedFiles.addParts(files, "recording", recording);
    return files;
  }

  Recipe settingsUsed() {
    return cleaning.addTo(
        Recipe.of("pair-bench", PairSimulator.class)
            .with("--grid", forward.isPresent() ? 0 : settings.grid())
            .with("the bad channels", bads));
  }

  PairSimulator make() {
    if (forward.isPresent()) {
      return make(PreparedHead.readForward(forward.get()), forward.get(), Optional.empty());
    }
    HeadFiles files = head.orElseThrow();
    CoregisteredHead coregistered = CoregisteredHead.read(files, settings);
    SensorModel sensorModel = coregistered.sensors().sensorModel();
    Mesh skull = coregistered.surfaces().innerSkull().orElseThrow();
    Transform toHead = coregistered.placement().mriToHead();
    List<SourceSpace> spaces = HeadSources.make(files, settings, coregistered).spaces();
    Forward solved = sensorModel.solve(new SingleShell(skull), spaces, toHead);
    Mesh inMri = skull.map(toHead.inverse()::apply);
    return make(solved, files.get(HeadFiles.Role.INFO), Optional.of(inMri));
  }

  private PairSimulator make(Forward solved, Location source, Optional<Mesh> skull) {
    ForwardLayout layout = solved.layout();
    Lattice lattice = Lattice.of(layout, source.name());
    if (layout.fixed()
        || layout.sensors().channels().stream()
            .noneMatch(channel -> channel.kind() == Channel.MEG)) {
      throw InputException.in(
          source.name(),
          "has no MEG channels with free orientations, which this simulation needs",
          "Give a head with those, or leave out --cohort.");
    }
    List<SensorType> meg = List.of(SensorType.GRAD, SensorType.MAG);
    Optional<SensorContrast> noise =
        recording.isEmpty() ? Optional.empty() : Optional.of(readNoise(source, layout, meg));
    ChannelChoice choice =
        noise.isPresent() ? noise.get().choice() : unrecorded(source, layout, meg);
    choice.check(solved.gain(), source.name());
    Matrix mixing = noise.isPresent() ? noise.get().mixing() : toUnitNoise(choice.noise().values());
    VoxelFields fields = VoxelFields.of(lattice, solved, choice.rows(), mixing, 2);
    DipolePlaces places =
        DipolePlaces.of(solved, choice.rows(), mixing, fields, skull, PairSweep.leadfields());
    if (noise.isEmpty()) {
      return new PairSimulator(
          fields, places, List.of(), PairSimulator.simulatedBackground(places));
    }
    // Both conditions are the one recording, so the first half has each epoch once.
    UnaryOperator<EpochProducts> firstHalf =
        all -> new EpochProducts(all.channels(), all.packed().columnRange(0, all.count() / 2));
    List<EpochProducts> epochs = noise.get().epochs().map(firstHalf).stream().toList();
    return new PairSimulator(fields, places, epochs, noise.get().active().products().real());
  }

  /** The good MEG channels, with independent noise. */
  private ChannelChoice unrecorded(Location source, ForwardLayout layout, List<SensorType> meg) {
    Covariance assumed = NoiseModel.assumed(layout.sensors().channels());
    Covariance noise = new Covariance(assumed.channels(), assumed.values(), bads, List.of(), 0);
    return ChannelChoice.make(layout.sensors(), source.name(), noise, source.name(), meg);
  }

  private static Matrix toUnitNoise(Matrix noise) {
    return Matrix.identity(noise.rows()).scaleColumns(j -> 1 / Math.sqrt(noise.get(j, j)));
  }

  /** Reads the recording as both conditions of a contrast. */
  private SensorContrast readNoise(Location source, ForwardLayout layout, List<SensorType> meg) {
    Epoching epoching = new Epoching(EPOCH_SECONDS, List.of(), 0);
    RecordedFiles files = RecordedFiles.onGrid(source, recording, bads, cleaning);
    try (ComparedConditions inputs =
        new ComparedConditions(
            new ComparedFiles(files, files),
            layout,
            new ComparedConditions.Settings(
                meg, epoching, epoching, new EpochProducts.Kind(List.of(), false)))) {
      SensorContrast data = inputs.read();
      SensorContrast.Use use = data.uses().get(0);
      if (use.samples() / use.epochs() * (use.epochs() / 2) <= use.rank()) {
        throw InputException.in(
            recording.get(0).name(),
            "is too short to give a covariance from each half",
            "Give a longer recording, or none for simulated noise.");
      }
      return data;
    }
  }
}
