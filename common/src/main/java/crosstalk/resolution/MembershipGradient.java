package crosstalk.resolution;

import crosstalk.geometry.IndexGroups;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The gradient of a score by the weight of each vertex's sources in a parcel. It is found for each
 * subject by the chain rule, back through the morph, the absolute value and the first singular
 * component.
 *
 * @param parcels each parcel's grid vertices
 * @param asked for each parcel, the grid vertices in question, inside it or outside
 * @param scored the grid vertices at which the score reads the parcels' maps
 * @param slopes for each of those, the score's derivative by each parcel's map in one subject
 */
public record MembershipGradient(
    List<int[]> parcels, List<int[]> asked, int[] scored, float[][] slopes) {
  /**
   * The terms that are kept of the series for the component's rotation. The whole series has no
   * bound where the second singular value comes near the first.
   */
  private static final int TERMS = 4;

  /** For each parcel, a derivative for each vertex in question. */
  public record Answer(double[][] slopes) {
    /** Adds other subjects' answer, in place. */
    public Answer add(Answer other) {
      Arrays.setAll(slopes, parcel -> MathArrays.ebeAdd(slopes[parcel], other.slopes[parcel]));
      return this;
    }
  }

  /** The sum over no subject. */
  public Answer none() {
    return new Answer(
        asked.stream().map(vertices -> new double[vertices.length]).toArray(double[][]::new));
  }

  /**
   * A vertex stands for its nearest source, at the mean density of sources. Counting the sources
   * that lie at the vertex would fit parcels to where these subjects' sources happen to fall.
   */
  public Answer answer(SubjectResolution subject) {
    Resolution resolution = subject.resolution();
    Registration registration = subject.registration();
    IndexGroups residents = registration.residents();
    List<int[]> sources = parcels.stream().map(residents::ofAll).toList();
    FloatMatrix components = resolution.firstComponents(sources);
    Matrix byComponent = byComponent(subject, components).toDoubles();
    Matrix exact = components.toDoubles();
    double density = (double) resolution.sourceCount() / registration.morph().gridSize();
    Answer answer = none();
    for (int parcel = 0; parcel < parcels.size(); parcel++) {
      Matrix component = exact.columnRange(parcel, parcel + 1);
      double power = component.dot(0, component, 0);
      if (power > 0) {
        Matrix members = resolution.left().pickColumns(sources.get(parcel)).toDoubles();
        Matrix turn = turn(members, component, byComponent.columnRange(parcel, parcel + 1));
        int[] nearest =
            Arrays.stream(asked.get(parcel)).map(v -> registration.nearestSources()[v]).toArray();
        Matrix ctfs = resolution.left().pickColumns(nearest).toDoubles();
        double[] along = ctfs.transposeTimes(component).data();
        double[] across = ctfs.transposeTimes(turn).data();
        Arrays.setAll(answer.slopes[parcel], i -> density * along[i] * across[i] / power);
      }
    }
    return answer;
  }

  /** The score's derivative by each parcel's component. */
  private FloatMatrix byComponent(SubjectResolution subject, FloatMatrix components) {
    float[][] bySource = subject.registration().morph().pullBack(scored, slopes);
    int[] reached =
        IntStream.range(0, bySource.length).filter(source -> bySource[source].length > 0).toArray();
    FloatMatrix right = subject.resolution().right().pickColumns(reached);
    FloatMatrix signed = FloatMatrix.zeros(parcels.size(), reached.length);
    float[] values = signed.data();
    components.transposeTimes(right, values);
    for (int i = 0, at = 0; i < reached.length; i++) {
      for (float slope : bySource[reached[i]]) {
        values[at] = slope * Math.copySign(1f, values[at]);
        at++;
      }
    }
    return right.timesTranspose(signed);
  }

  /**
   * With G the Gram matrix of the CTFs and c its first component, of power λ, a CTF x that joins
   * them adds (x·c)(x·z)/λ to the score. This is z: half the slope along c, and (1 − G/λ)⁻¹ times
   * the slope across it.
   */
  private static Matrix turn(Matrix ctfs, Matrix component, Matrix slope) {
    double power = component.dot(0, component, 0);
    double along = slope.dot(0, component, 0) / power;
    Matrix term = slope.minus(component.scaleColumns(j -> along));
    Matrix sum = component.scaleColumns(j -> along / 2);
    sum.add(1, term);
    for (int i = 1; i < TERMS; i++) {
      term = ctfs.times(ctfs.transposeTimes(term)).scaleColumns(j -> 1 / power);
      sum.add(1, term);
    }
    return sum;
  }
}
