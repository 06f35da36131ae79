package crosstalk.job.extraction;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.Spacing;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SphereFile;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.coregistration.Scaling;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.Forward;
import crosstalk.forward.OverlappingSpheres;
import crosstalk.forward.Pickup;
import crosstalk.geometry.Mesh;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.HeadSources;
import crosstalk.heads.Model;
import crosstalk.heads.SeatedHead;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseOperator;
import crosstalk.inverse.NoiseModel;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.leakage.Study;
import crosstalk.run.Run;
import crosstalk.sensors.Modality;
import crosstalk.simulation.ImagedHead;
import crosstalk.simulation.SourceThinning;
import crosstalk.storage.Fingerprint;
import crosstalk.storage.Location;
import crosstalk.store.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The one head that is simulated on. It has the row's forward solution, or without one overlapping
 * spheres, as in the paper.
 *
 * @param sources about how many to keep
 */
public record ExtractionHead(Study study, Cohort.Member member, HeadFinder finder, int sources) {
  /** How a head model is made for a row that has no forward solution. */
  public static final ForwardSettings SPHERES = spheres("ico5");

  /**
   * What the store keeps.
   *
   * @param model the head model and the sensors, in words
   */
  record Entry(ImagedHead head, String model, List<String> notes) {}

  /** An entry, and its key in the store. */
  record Stored(String key, Entry entry) {}

  Stored obtain(Run run) {
    try {
      if (member.cell("forward").isPresent()) {
        SubjectFiles files = SubjectFiles.of(study.cohort(), member, study.subjects());
        files.requirePresent();
        return obtain(run, files.inputs(), () -> given(files));
      }
      HeadFiles files = finder.find(study.cohort(), member);
      Both<Location> spheres =
          study.subjects().surfaces(files.anatomy(), "sphere.reg").map(SubjectsFolder::required);
      Map<String, Location> inputs = files.byRole();
      inputs.put("lh.sphere.reg", spheres.left());
      inputs.put("rh.sphere.reg", spheres.right());
      covariance().ifPresent(file -> inputs.put("covariance", file));
      return obtain(run, inputs, () -> solved(files, spheres));
    } catch (InputException e) {
      throw e.about(member.name());
    }
  }

  private Stored obtain(Run run, Map<String, Location> inputs, Supplier<Entry> compute) {
    Recipe recipe =
        Recipe.of("extraction-head-1")
            .withContent("the inverse", study.inverse())
            .withContent("the template", study.template().grid())
            .with("--sources", sources);
    for (Map.Entry<String, Location> input : inputs.entrySet()) {
      input.getValue().requireFile();
      run.reads(input.getValue());
      recipe = recipe.with(input.getKey(), Fingerprint.of(input.getValue()));
    }
    return new Stored(recipe.key(), run.obtain(member.name(), recipe, Entry.class, compute));
  }

  private static ForwardSettings spheres(String spacing) {
    return new ForwardSettings(
        Model.OVERLAPPING_SPHERES,
        new Spacing(spacing),
        0,
        0.005,
        List.of(Modality.MEG),
        List.of(),
        0,
        List.of(),
        false,
        Scaling.UNIFORM,
        List.of());
  }

  private Optional<Location> covariance() {
    return study.cohort().find(member, "covariance");
  }

  private Entry given(SubjectFiles files) {
    SubjectInputs inputs = SubjectInputs.read(files, study.inverse());
    return image(
        SourceThinning.of(inputs.forward(), inputs.spheres(), sources),
        inputs.channels(),
        inputs.whitener(),
        inputs.spheres(),
        "the forward solution in " + files.forward().fileName(),
        List.of());
  }

  private Entry solved(HeadFiles files, Both<Location> sphereFiles) {
    SeatedHead seated = SeatedHead.read(files, SPHERES);
    Both<Mesh> read = sphereFiles.map(SphereFile::read);
    // ico5 needs a free vertex near each of its points, which takes a mesh well finer than itself.
    boolean coarse =
        Math.min(read.left().vertexCount(), read.right().vertexCount()) < 3 * Grid.USUAL_HALF;
    HeadSources all = HeadSources.make(files, coarse ? spheres("all") : SPHERES, seated);
    Both<SourceSpace> cortex = new Both<>(all.spaces().get(0), all.spaces().get(1));
    Both<Mesh> spheres =
        Both.of(
            side ->
                SphereFile.fitting(
                    read.get(side),
                    sphereFiles.get(side),
                    cortex.get(side),
                    study.subjects().surfaces(files.anatomy(), "white").get(side)));
    Both<SourceSpace> kept = SourceThinning.of(cortex, spheres, sources);
    Pickup pickup = seated.sensors().pickup();
    Forward forward =
        pickup.solve(
            pickup.in(new OverlappingSpheres(seated.surfaces().innerSkull().orElseThrow())),
            List.of(kept.left(), kept.right()),
            seated.placement().mriToHead());

    List<String> notes = new ArrayList<>(seated.notes());
    notes.addAll(all.notes());
    if (covariance().isEmpty()) {
      notes.add("it has no covariance, so the inverse takes its sensors' noise to be independent.");
    }
    String noiseFile = covariance().map(Location::name).orElse("the assumed noise");
    ChannelChoice channels =
        ChannelChoice.make(
            pickup.sensors(),
            files.sensors().name(),
            covariance()
                .map(file -> file.read(CovarianceFile::read))
                .orElseGet(() -> NoiseModel.assumed(pickup.sensors().channels())),
            noiseFile,
            study.inverse().channels());
    channels.check(forward.gain(), "the gain of " + files.sensors().name());
    return image(
        forward,
        channels,
        Whitener.make(channels, study.inverse(), noiseFile),
        spheres,
        "overlapping spheres",
        notes);
  }

  private Entry image(
      Forward forward,
      ChannelChoice channels,
      Whitener whitener,
      Both<Mesh> spheres,
      String model,
      List<String> notes) {
    return new Entry(
        ImagedHead.of(
            InverseOperator.make(forward, channels, whitener, study.inverse()),
            forward.layout(),
            spheres,
            study.template().grid()),
        Words.format(
            "%s, with %s (%s, rank %d)",
            model,
            Words.count(channels.channels().size(), "channel"),
            whitener.ranks().stream()
                .map(rank -> rank.modality().name())
                .collect(Collectors.joining(" and ")),
            whitener.rank()),
        notes);
  }
}
