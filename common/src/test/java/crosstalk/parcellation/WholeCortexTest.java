package crosstalk.parcellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeCortexTest {
  private static final Template TEMPLATE = BlurredCortex.TEMPLATE;
  private static final int HALF = BlurredCortex.HALF;
  private static final Mesh MESH = Icosphere.of(3);

  /** All but a cap around the south pole, which is wider on the left. */
  private static final int[] CORTEX =
      IntStream.range(0, 2 * HALF)
          .filter(v -> MESH.points().get(v % HALF).getZ() > (v < HALF ? -0.8 : -0.9))
          .toArray();

  private static final MirroredCortex MIRRORED =
      new MirroredCortex(TEMPLATE, new Both<>(MESH, MESH), CORTEX);

  private static WholeCortex.Fit fit(double blur, int parcels, int signals) {
    return new WholeCortex(
            new BlurredCortex(blur, 1),
            MIRRORED,
            new WholeCortex.Settings(parcels, signals, 0.05, 4))
        .fit(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 14, 60})
  void parcelsAreConnectedAndMirroredAndCoverTheCortex(int count) {
    List<Parcel> parcels = fit(0.3, count, 30).parcellation().parcels();

    assertThat(parcels).hasSize(count);
    assertThat(parcels.stream().flatMap(parcel -> Arrays.stream(parcel.vertices()).boxed()))
        .doesNotHaveDuplicates()
        .containsAll(Arrays.stream(CORTEX).boxed().toList())
        .allMatch(v -> MESH.points().get(v % HALF).getZ() > -0.9);
    for (int i = 0; i < count; i += 2) {
      assertThat(parcels.get(i + 1).vertices())
          .isEqualTo(TEMPLATE.mirror(parcels.get(i).vertices()));
      assertThat(OptimiserTest.isConnected(parcels.get(i).vertices())).isTrue();
    }
  }

  @Test
  void sharperSensorsGetMoreParcelsOfFullRankButNoMoreThanTheirSignals() {
    List<WholeCortex.Fit> fits = List.of(fit(1, 0, 100), fit(0.6, 0, 100), fit(0.4, 0, 100));

    assertThat(fits.stream().map(one -> one.parcellation().maps().size()))
        .isSorted()
        .doesNotHaveDuplicates();
    for (WholeCortex.Fit one : fits) {
      List<ParcelMap> maps = one.parcellation().maps();
      for (RrMatrix.Total total : RrMatrix.Total.values()) {
        assertThat(RrMatrix.of(maps, total).indices(0.05).rank()).isEqualTo(maps.size());
      }
      assertThat(one.curve())
          .filteredOn(trial -> trial.parcels() > maps.size())
          .isNotEmpty()
          .noneMatch(trial -> trial.hasFullRank(0.05));
    }
    assertThat(fit(0.4, 0, 7).parcellation().maps()).hasSize(6);
  }

  @Test
  void tooManyParcelsForTheTemplateAreRefused() {
    Parcellation made = fit(0.3, 200, 30).parcellation();

    assertThat(made.maps()).isEmpty();
    assertThat(made.notes()).singleElement().asString().contains("not for 200");
  }

  @Test
  void aStrayVertexJoinsTheParcelAroundIt() {
    int[] halves = MESH.points().stream().mapToInt(p -> p.getZ() > 0.1 ? 0 : 1).toArray();
    int[] specked = halves.clone();
    specked[new KdTree(MESH.points()).nearest(Vector3D.PLUS_K)] = 1;

    assertThat(new Outlines(MIRRORED, 2).connected(specked)).isEqualTo(halves);
  }

  @Test
  void namesSayWhatAParcelCoversAndWhere() {
    List<Parcel> regions =
        List.of(
            band("precentral", 0.5, 2),
            band("cuneus", 0.3, 0.5),
            band("lingual", 0.1, 0.3),
            band("insula", -2, 0.1));
    List<Parcel> parcels =
        List.of(band("a", 0.75, 2), band("b", 0.5, 0.75), band("c", 0.1, 0.5), band("d", -2, 0.1));

    Parcellation named =
        ParcelNames.give(
            Parcellation.of(new BlurredCortex(0.3, 1).rvCtfs(parcels)),
            regions,
            MESH.points().followedBy(MESH.points()));

    Map<String, int[]> byName =
        named.parcels().stream().collect(Collectors.toMap(Parcel::name, Parcel::vertices));
    assertThat(byName.get("precentral_superior")).isEqualTo(parcels.get(0).vertices());
    assertThat(byName.get("precentral_inferior")).isEqualTo(parcels.get(1).vertices());
    assertThat(byName.keySet())
        .contains("insula")
        .containsAnyOf("cuneus+lingual", "lingual+cuneus");
  }

  @Test
  void aParcelThatShowsFaintlyIsHardlySeen() {
    List<Parcel> parcels = BlurredCortex.atlas((side, i) -> "p" + i);
    List<ParcelMap> maps = new BlurredCortex(0.4, 1).rvCtfs(parcels);
    maps.forEach(
        map -> Arrays.stream(parcels.get(3).vertices()).forEach(v -> map.rvCtf()[v] *= 0.25f));

    List<ParcelFacts> facts = ParcelFacts.of(maps, MESH.points().followedBy(MESH.points()));

    assertThat(facts).filteredOn(ParcelFacts::hardlySeen).containsExactly(facts.get(3));
    assertThat(facts.get(3).visibility()).isCloseTo(0.25, within(0.02));
    assertThat(facts.get(3).centre().distance(MESH.points().get(3))).isLessThan(0.2);
  }

  private static Parcel band(String name, double from, double to) {
    return new Parcel(
        name,
        Hemisphere.LEFT,
        IntStream.range(0, HALF)
            .filter(v -> MESH.points().get(v).getZ() >= from && MESH.points().get(v).getZ() < to)
            .toArray());
  }
}
