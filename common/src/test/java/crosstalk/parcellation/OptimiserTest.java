package crosstalk.parcellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Template;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.resolution.MembershipGradient;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OptimiserTest {
  private static final Template TEMPLATE = BlurredCortex.TEMPLATE;
  private static final int HALF = BlurredCortex.HALF;
  private static final Mesh MESH = Icosphere.of(3);
  private static final BlurredCortex GROUP = new BlurredCortex(0.35, 1);

  /** All but a cap around the south pole. */
  private static final int[] CORTEX =
      IntStream.range(0, 2 * HALF).filter(v -> MESH.points().get(v % HALF).getZ() > -0.9).toArray();

  private static final MirroredCortex MIRRORED =
      new MirroredCortex(TEMPLATE, new Both<>(MESH, MESH), CORTEX);

  /** Eight pairs that crowd the northern half, as slices of an orange. */
  private static Parcellation crowded() {
    IndexGroups slices =
        IndexGroups.byKey(
            IntStream.range(0, HALF)
                .mapToObj(MESH.points()::get)
                .mapToInt(p -> p.getZ() < 0.45 ? 8 : (int) (4 * (p.getAlpha() / Math.PI + 1)) % 8)
                .toArray(),
            9);
    return Parcellation.of(
        GROUP.rvCtfs(MIRRORED.pairs(IntStream.range(0, 8).mapToObj(slices::of).toList())));
  }

  @Test
  void crowdedParcelsSpreadOutAndKeepEveryDemand() {
    Parcellation start = crowded();
    Parcellation made = new Optimiser(GROUP, MIRRORED, Rules.PAPER).from(start, 0);

    RrMatrix.Indices before = RrMatrix.of(start.maps(), RrMatrix.Total.RSS).indices(0.05);
    RrMatrix.Indices after = RrMatrix.of(made.maps(), RrMatrix.Total.RSS).indices(0.05);
    assertThat(before.sensitivity()).isLessThan(0.85);
    assertThat(after.sensitivity()).as("eight such blurs can lie well apart").isGreaterThan(0.99);
    assertThat(after.condition()).isLessThan(before.condition());
    assertThat(made.notes()).isEmpty();
    assertThat(made.parcels()).hasSameSizeAs(start.parcels());
    assertThat(vertices(made))
        .doesNotHaveDuplicates()
        .isSubsetOf(Arrays.stream(CORTEX).boxed().toList())
        .hasSizeGreaterThanOrEqualTo(vertices(start).size());
    for (int i = 0; i < made.parcels().size(); i += 2) {
      Parcel left = made.parcels().get(i);
      Parcel right = made.parcels().get(i + 1);
      assertThat(right.label()).isEqualTo(left.twinLabel());
      assertThat(right.vertices())
          .isEqualTo(TEMPLATE.mirror(left.vertices()))
          .hasSizeGreaterThanOrEqualTo(10);
      assertThat(isConnected(left.vertices())).isTrue();
    }
    assertThat(new Optimiser(GROUP, MIRRORED, Rules.PAPER).from(start, 0).parcels())
        .usingRecursiveComparison()
        .isEqualTo(made.parcels());
  }

  @Test
  void tooLittleCortexGivesNoParcelsAndSaysWhy() {
    int[] cap =
        IntStream.range(0, 2 * HALF)
            .filter(v -> MESH.points().get(v % HALF).getZ() > 0.6)
            .toArray();
    Parcellation made =
        new Optimiser(GROUP, new MirroredCortex(TEMPLATE, new Both<>(MESH, MESH), cap), Rules.PAPER)
            .from(crowded(), 0);
    assertThat(made.maps()).isEmpty();
    assertThat(made.notes()).singleElement().asString().contains("No 8 connected pairs");
  }

  @Test
  void theScoresSlopesAreItsFiniteDifferences() {
    List<ParcelMap> maps = new ArrayList<>(crowded().maps());
    SplittableRandom random = Seeds.stream(1);
    for (ParcelMap map : maps) {
      IntStream.range(0, 2 * HALF).forEach(v -> map.rvCtf()[v] += (float) random.nextDouble(0.2));
    }
    MembershipGradient question = new ParcelScore(maps).question(List.of());
    for (int at = 0; at < question.scored().length; at += 37) {
      int parcel = at % maps.size();
      float[] map = maps.get(parcel).rvCtf();
      int vertex = question.scored()[at];
      map[vertex] += 1e-3f;
      double above = new ParcelScore(maps).value();
      map[vertex] -= 2e-3f;
      double below = new ParcelScore(maps).value();
      map[vertex] += 1e-3f;
      assertThat((double) question.slopes()[at][parcel])
          .isCloseTo((above - below) / 2e-3, withinPercentage(0.5));
    }
  }

  private static List<Integer> vertices(Parcellation parcellation) {
    return parcellation.parcels().stream()
        .flatMap(parcel -> Arrays.stream(parcel.vertices()).boxed())
        .toList();
  }

  /** The least vertex number spreads along the triangles' edges, and must reach every vertex. */
  static boolean isConnected(int[] vertices) {
    int[] labels = new int[HALF];
    Arrays.fill(labels, -1);
    Arrays.stream(vertices).forEach(vertex -> labels[vertex] = vertex);
    int[] corners = MESH.triangles();
    for (int pass = 0; pass < vertices.length; pass++) {
      for (int i = 0; i < corners.length; i++) {
        int next = corners[i / 3 * 3 + (i + 1) % 3];
        if (labels[corners[i]] >= 0 && labels[next] >= 0) {
          labels[next] = Math.min(labels[next], labels[corners[i]]);
        }
      }
    }
    return Arrays.stream(vertices).allMatch(vertex -> labels[vertex] == vertices[0]);
  }
}
