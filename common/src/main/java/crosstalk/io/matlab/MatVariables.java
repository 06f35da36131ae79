package crosstalk.io.matlab;

import static java.util.Objects.requireNonNull;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.io.BareMatrix;
import crosstalk.io.Bytes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the matrix of samples among a MATLAB file's variables, fields and cells. */
public final class MatVariables {
  /** A smaller array is taken for a list of positions or events, unless it is named. */
  private static final int FEWEST_SAMPLES = 64;

  private static final String RATE = "(?i)fs|srate|sfreq|fsample|sampl(e|ing)_?(rate|freq(uency)?)";

  private final Bytes file;

  /** By their names as MATLAB would take them, such as {@code run{2}.X}. */
  private final Map<String, MatValue.Numeric> arrays = new TreeMap<>();

  private MatVariables(Bytes file) {
    this.file = file;
    MatFile.read(file, /* held= */ any -> false, /* streamed= */ any -> true).forEach(this::add);
  }

  /**
   * The file must stay open.
   *
   * @param variable its name; if empty, only one may be a recording of so many channels
   * @param channels 0 if unknown
   */
  public static BareMatrix matrix(Bytes file, String variable, int channels) {
    MatVariables all = new MatVariables(file);
    String name = variable.isEmpty() ? all.only(channels) : variable;
    MatValue.Numeric array = all.arrays.get(name);
    if (array == null) {
      String others = all.listed(all.matching(any -> true));
      throw InputException.in(
          file.name(),
          "has no numbers named " + Words.quote(name),
          "Give " + Setting.MATRIX_VARIABLE + " one of " + others + ".");
    }
    int[] shape = squeezed(array);
    if (shape.length > 2 || array.size() / array.rows() >= 1 << 30) {
      throw InputException.in(
          file.name(),
          "holds " + all.listed(List.of(name)) + ", which is not a matrix of channels and samples",
          "Save one continuous recording in two dimensions. Save epochs with EEGLAB or FieldTrip.");
    }
    int rows = shape.length == 2 ? shape[0] : array.rows();
    BareMatrix.Margins margins = BareMatrix.Margins.of(all.rateBeside(name));
    return new BareMatrix(rows, (int) (array.size() / rows), false, array.elements(), margins);
  }

  private void add(String name, MatValue value) {
    if (value instanceof MatValue.Numeric array) {
      arrays.put(name, array);
    } else if (value instanceof MatValue.Struct struct) {
      struct.fields().forEach((field, inner) -> add(name + "." + field, inner));
    } else if (value instanceof MatValue.Cells cells) {
      for (int i = 0; i < cells.items().size(); i++) {
        add(name + "{" + (i + 1) + "}", cells.items().get(i));
      }
    }
  }

  private String only(int channels) {
    Predicate<int[]> large = shape -> Arrays.stream(shape).anyMatch(n -> n >= FEWEST_SAMPLES);
    Predicate<int[]> matrix = large.and(shape -> shape.length > 1);
    Predicate<int[]> fitting =
        matrix.and(shape -> Arrays.stream(shape).anyMatch(n -> n == channels || n == channels + 1));
    List<String> best = matching(fitting);
    best = best.isEmpty() ? matching(matrix) : best;
    best = best.isEmpty() ? matching(large) : best;
    if (best.isEmpty()) {
      throw InputException.in(
          file.name(),
          "holds no FieldTrip raw structure, no EEGLAB dataset and no matrix of samples",
          "Save what ft_preprocessing gives, or a matrix of channels and samples.");
    } else if (best.size() > 1) {
      String more =
          Words.format(
              ", and give %s, %s and %s",
              Setting.MATRIX_RATE, Setting.MATRIX_CHANNELS, Setting.MATRIX_UNIT);
      throw InputException.in(
          file.name(),
          "holds no FieldTrip raw structure, and several arrays that may be the recording: "
              + listed(best),
          "Name one with " + Setting.MATRIX_VARIABLE + (channels > 0 ? "" : more) + ".");
    }
    return best.get(0);
  }

  /** The largest come first. */
  private List<String> matching(Predicate<int[]> test) {
    return arrays.entrySet().stream()
        .filter(entry -> test.test(squeezed(entry.getValue())))
        .sorted((one, other) -> Long.compare(other.getValue().size(), one.getValue().size()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private OptionalDouble rateBeside(String name) {
    String parent = name.substring(0, name.lastIndexOf('.') + 1);
    return arrays.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(parent) && entry.getValue().size() == 1)
        .filter(entry -> entry.getKey().substring(parent.length()).matches(RATE))
        .mapToDouble(entry -> entry.getValue().number())
        .filter(rate -> rate >= 1)
        .findFirst();
  }

  private String listed(List<String> names) {
    return Words.some(names.stream().map(this::withShape).toList());
  }

  private String withShape(String name) {
    return Arrays.stream(requireNonNull(arrays.get(name)).shape())
        .mapToObj(Integer::toString)
        .collect(Collectors.joining("x", name + " (", ")"));
  }

  private static int[] squeezed(MatValue.Numeric array) {
    return Arrays.stream(array.shape()).filter(size -> size > 1).toArray();
  }
}
