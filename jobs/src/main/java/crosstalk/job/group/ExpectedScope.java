package crosstalk.job.group;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.anatomy.Both;
import crosstalk.cohort.TemplateFiles;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.links.LinkStrength;
import crosstalk.fault.InputException;
import crosstalk.group.Expectation;
import crosstalk.group.Gazetteer;
import crosstalk.group.Gazetteer.Labelling;
import crosstalk.group.SpectralFamilies;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.finished.RegionPainter;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelNames;
import crosstalk.quantity.QuantityType;
import crosstalk.rhythms.RhythmQuantities;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an expectation may name in a run. It is checked before any work is done. */
public final class ExpectedScope {
  private ExpectedScope() {}

  /**
   * Refuses what a study will not have.
   *
   * @param atlas the one that was chosen, or else the usual one
   * @param fitsParcels whether parcels that are yet to be named will take its place
   */
  public static void require(
      List<Expectation> expected,
      Analysis analysis,
      boolean withLinks,
      ChosenAtlas atlas,
      boolean fitsParcels) {
    if (expected.isEmpty()) {
      return;
    }
    List<QuantityType> types = types(Estimator.typesOf(Estimator.registered()), true, withLinks);
    // Only names matter here, so the atlases need not share a mesh.
    List<Labelling> atlases =
        new ArrayList<>(List.of(Labelling.withoutMesh(atlas.regions().labels())));
    atlas.surface().ifPresent(surface -> atlases.addAll(atlases(surface.template(), expected)));
    Gazetteer gazetteer = new Gazetteer(atlases);
    for (Expectation one : expected) {
      one.requireAmong(
          types, analysis.measures(), analysis.bands().stream().map(Band::name).toList());
      gazetteer.require(one, name -> fitsParcels && ParcelNames.mayGive(name, gazetteer::knows));
    }
  }

  /** Refuses what these results do not have, and gives the regions on their template. */
  static Gazetteer of(
      List<Expectation> expected,
      TestedResults results,
      Optional<RegionPainter> cortex,
      Optional<String> subjectsDir) {
    if (expected.isEmpty()) {
      return new Gazetteer(List.of());
    }
    Optional<FinishedRun> networks = results.networks().map(NetworkResults::run);
    List<QuantityType> types =
        types(
            networks.stream().flatMap(run -> run.tables().stream()).flatMap(List::stream).toList(),
            results.activity().isPresent(),
            results.links().isPresent());
    List<String> bands =
        results.folders().stream()
            .map(folder -> FinishedRun.summaryIn(folder).path("settings").path("band"))
            .flatMap(own -> FinishedRun.keys(own).stream())
            .distinct()
            .toList();
    Gazetteer gazetteer = new Gazetteer(atlases(expected, results, cortex, subjectsDir));
    for (Expectation one : expected) {
      one.requireAmong(types, networks.map(FinishedRun::measures).orElse(List.of()), bands);
      gazetteer.require(one, name -> false);
    }
    return gazetteer;
  }

  private static List<QuantityType> types(
      List<QuantityType> ofNetworks, boolean withSpectra, boolean withLinks) {
    List<QuantityType> types = new ArrayList<>(ofNetworks);
    if (withSpectra) {
      types.addAll(RhythmQuantities.ALL);
      types.addAll(SpectralFamilies.addedTo(ofNetworks));
    }
    if (withLinks) {
      types.add(LinkStrength.TYPE);
    }
    return types;
  }

  private static List<Labelling> atlases(
      List<Expectation> expected,
      TestedResults results,
      Optional<RegionPainter> cortex,
      Optional<String> subjectsDir) {
    if (cortex.isPresent()) {
      Labelling own = labelling("", cortex.get().labels(), cortex.get().parcels());
      return Stream.concat(Stream.of(own), atlases(cortex.get().template(), expected).stream())
          .toList();
    }
    if (results.withParcels().isPresent()) {
      return List.of(Labelling.withoutMesh(results.withParcels().get().labels()));
    }
    JsonNode settings = results.summary().path("settings");
    return expected.stream().allMatch(one -> one.regions().isEmpty())
        ? List.of()
        : atlases(RegionPainter.template(settings, subjectsDir), expected);
  }

  /**
   * The usual one first. None is read unless a region is named, and a faulty one is passed over.
   */
  private static List<Labelling> atlases(TemplateFiles template, List<Expectation> expected) {
    List<Labelling> atlases = new ArrayList<>();
    if (expected.stream().anyMatch(one -> !one.regions().isEmpty())) {
      template.atlasNames().stream()
          .sorted(
              Comparator.comparing((String name) -> !name.equals(ChosenAtlas.USUAL))
                  .thenComparing(name -> name))
          .forEach(name -> read(template, name).ifPresent(atlases::add));
    }
    return atlases;
  }

  private static Optional<Labelling> read(TemplateFiles template, String name) {
    try {
      Atlas atlas = template.atlas(name).atlas();
      List<String> labels = atlas.parcels().stream().map(Parcel::label).toList();
      return Optional.of(labelling(name, labels, RegionPainter.onSurface(atlas, labels)));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private static Labelling labelling(String name, List<String> labels, Both<int[]> ofVertex) {
    IntStream both =
        IntStream.concat(Arrays.stream(ofVertex.left()), Arrays.stream(ofVertex.right()));
    return new Labelling(name, labels, both.toArray());
  }
}
