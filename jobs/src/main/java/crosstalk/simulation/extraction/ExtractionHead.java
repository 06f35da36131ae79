package crosstalk.simulation.extraction;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.Spacing;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SphereFile;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.OverlappingSpheres;
import crosstalk.forward.SensorModel;
import crosstalk.geometry.Mesh;
import crosstalk.heads.CoregisteredHead;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.HeadModelKind;
import crosstalk.heads.HeadSources;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.Whitener;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.sensors.Modality;
import crosstalk.simulation.extraction.science.SourceThinning;
import crosstalk.simulation.science.ImagedHead;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The one head that is simulated on. It has the row's forward solution, or without one overlapping
 * spheres, as in the paper.
 *
 * @param sources about how many to keep
 */
public record ExtractionHead(
    InversionPlan inversion, Cohort.Member member, HeadFinder finder, int sources) {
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
        SubjectFiles files = SubjectFiles.of(inversion.cohort(), member, inversion.subjects());
        files.requirePresent();
        return obtain(run, files.inputs(), () -> given(files));
      }
      HeadFiles files = finder.find(inversion.cohort(), member);
      Both<Location> spheres =
          inversion
              .subjects()
              .surfaces(files.anatomy(), "sphere.reg")
              .map(SubjectsFolder::required);
      Map<String, Location> inputs = files.byRole();
      inputs.putAll(SphereFile.byRole(spheres));
      covariance().ifPresent(file -> inputs.put("covariance", file));
      return obtain(run, inputs, () -> solved(files, spheres));
    } catch (InputException e) {
      throw e.about(member.name());
    }
  }

  private Stored obtain(Run run, Map<String, Location> inputs, Supplier<Entry> compute) {
    Recipe recipe =
        Recipe.of("extraction-head", Entry.class)
            .with("the inverse", inversion.inverse())
            .with("the template", inversion.template().grid())
            .with("--sources", sources);
    recipe = run.reads(inputs, recipe);
    return new Stored(recipe.key(), run.obtain(member.name(), recipe, Entry.class, compute));
  }

  private static ForwardSettings spheres(String spacing) {
    return ForwardSettings.onCortex(
        HeadModelKind.OVERLAPPING_SPHERES, new Spacing(spacing), List.of(Modality.MEG));
  }

  private Optional<Location> covariance() {
    return inversion.cohort().find(member, "covariance");
  }

  private Entry given(SubjectFiles files) {
    PreparedHead all = PreparedHead.read(files, inversion.inverse());
    Both<Mesh> spheres = all.spheres(files.spheres());
    Forward thinned = SourceThinning.of(all.forward(), spheres, sources);
    PreparedHead head = new PreparedHead(all.source(), thinned, all.channels(), all.settings());
    return image(head, spheres, "the forward solution in " + files.forward().fileName(), List.of());
  }

  private Entry solved(HeadFiles files, Both<Location> sphereFiles) {
    CoregisteredHead coregistered = CoregisteredHead.read(files, SPHERES);
    Both<Mesh> read = sphereFiles.map(SphereFile::read);
    // ico5 needs a free vertex near each of its points, which takes a mesh well finer than itself.
    boolean coarse =
        Math.min(read.left().vertexCount(), read.right().vertexCount()) < 3 * Grid.USUAL_HALF;
    HeadSources all = HeadSources.make(files, coarse ? spheres("all") : SPHERES, coregistered);
    Both<SourceSpace> cortex = new Both<>(all.spaces().get(0), all.spaces().get(1));
    Both<Location> white = inversion.subjects().surfaces(files.anatomy(), "white");
    Both<Mesh> spheres =
        Both.of(
            side ->
                SphereFile.fitting(
                    read.get(side), sphereFiles.get(side), cortex.get(side), white.get(side)));
    Both<SourceSpace> kept = SourceThinning.of(cortex, spheres, sources);
    SensorModel sensorModel = coregistered.sensors().sensorModel();
    Forward forward =
        sensorModel.solve(
            new OverlappingSpheres(coregistered.surfaces().innerSkull().orElseThrow()),
            List.of(kept.left(), kept.right()),
            coregistered.placement().mriToHead());

    List<String> notes = new ArrayList<>(coregistered.notes());
    notes.addAll(all.notes());
    if (covariance().isEmpty()) {
      notes.add("it has no covariance, so the inverse takes its sensors' noise to be independent.");
    }
    PreparedHead head =
        PreparedHead.of(files.sensors(), forward, covariance(), inversion.inverse());
    return image(head, spheres, "overlapping spheres", notes);
  }

  private Entry image(PreparedHead head, Both<Mesh> spheres, String model, List<String> notes) {
    Whitener whitener = head.channels().whitener();
    String channels = Words.count(head.channels().choice().rows().length, "channel");
    List<String> kinds = whitener.ranks().stream().map(rank -> rank.modality().name()).toList();
    return new Entry(
        ImagedHead.of(head.inverse(), head.layout(), spheres, inversion.template().grid()),
        Words.format(
            "%s, with %s (%s, rank %d)",
            model, channels, String.join(" and ", kinds), whitener.rank()),
        notes);
  }
}
