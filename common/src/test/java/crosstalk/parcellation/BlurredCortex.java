package crosstalk.parcellation;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import crosstalk.resolution.MembershipGradient;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A cohort whose leakage is a Gaussian blur on two mirrored spheres, and none between them. */
record BlurredCortex(double width, int pieces) implements GroupCrossTalk {
  static final Points SPHERE = Icosphere.of(3).points();
  static final int HALF = SPHERE.size();
  static final Template TEMPLATE = template();

  private static Template template() {
    Both<Points> spheres =
        new Both<>(SPHERE, SPHERE.map(p -> new Vector3D(-p.getX(), p.getY(), p.getZ())));
    return new Template(
        "round", spheres, spheres, spheres, new Both<>(spheres.right(), spheres.left()));
  }

  /** Twelve regions a side, around the icosahedron's corners. */
  static List<Parcel> atlas(BiFunction<Hemisphere, Integer, String> name) {
    IndexGroups regions = IndexGroups.byKey(new KdTree(SPHERE.first(12)).nearest(SPHERE), 12);
    return Arrays.stream(Hemisphere.values())
        .flatMap(
            side ->
                IntStream.range(0, 12)
                    .mapToObj(
                        i ->
                            new Parcel(
                                name.apply(side, i),
                                side,
                                Arrays.stream(regions.of(i))
                                    .map(v -> v + TEMPLATE.grid().offset(side))
                                    .toArray())))
        .toList();
  }

  @Override
  public List<ParcelMap> rvCtfs(List<Parcel> parcels) {
    return parcels.stream()
        .map(
            p ->
                new ParcelMap(
                    p,
                    blur(
                        SPHERE
                            .pick(Arrays.stream(p.vertices()).map(v -> v % HALF).toArray())
                            .mean()
                            .normalize(),
                        p.side(),
                        1),
                    1,
                    p.size(),
                    0))
        .toList();
  }

  @Override
  public SplitVotes splitVotes(List<Parcel> parcels, double variance) {
    int[] tally = new int[pieces + 1];
    tally[pieces] = 1;
    return new SplitVotes(parcels.stream().map(parcel -> tally).toArray(int[][]::new));
  }

  /** A blur does not turn with one vertex. */
  @Override
  public MembershipGradient.Answer membershipSlopes(MembershipGradient question) {
    return question.none();
  }

  /** The icosahedron's corners are seen twice as well as other vertices. */
  @Override
  public VertexSurvey surveyVertices(double halfMaximum) {
    VertexSurvey survey = VertexSurvey.empty(2 * HALF);
    IntStream.range(0, 2 * HALF)
        .forEach(
            v ->
                survey.enter(
                    v,
                    blur(SPHERE.get(v % HALF), TEMPLATE.grid().side(v), v % HALF < 12 ? 2 : 1),
                    halfMaximum));
    return survey;
  }

  private float[] blur(Vector3D centre, Hemisphere side, double height) {
    float[] map = new float[2 * HALF];
    IntStream.range(0, HALF)
        .forEach(
            v ->
                map[v + TEMPLATE.grid().offset(side)] =
                    (float)
                        (height
                            * Math.exp(-SPHERE.get(v).distanceSq(centre) / (2 * width * width))));
    return map;
  }
}
