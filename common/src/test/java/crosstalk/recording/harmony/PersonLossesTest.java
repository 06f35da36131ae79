package crosstalk.recording.harmony;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.linalg.Lu;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Recording;
import crosstalk.recording.harmony.PersonLosses.Usable;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sixteen electrodes see as many independent sources, through one mixing in every recording. */
class PersonLossesTest {
  private static final int SIZE = 16;
  private static final List<String> NAMES =
      IntStream.range(0, SIZE).mapToObj(i -> "E" + i).toList();

  private final Random random = new Random(3);
  private final Matrix mixing =
      Matrix.of(
          SIZE, SIZE, (i, j) -> Math.exp(-Math.abs(i - j) / 3.0) + 0.1 * random.nextGaussian());

  enum Method {
    ICA,
    PROJECTION,
    INTERPOLATION
  }

  private Matrix samples() {
    return mixing.times(Matrix.of(SIZE, 6000, (i, t) -> 1e-5 * random.nextGaussian()));
  }

  /** Each takes out two components. */
  private Matrix cleaning(Method method) {
    Matrix identity = Matrix.identity(SIZE);
    Matrix patterns = mixing.columnRange(0, 2);
    return switch (method) {
      case ICA ->
          identity.minus(
              patterns.times(
                  Lu.inPlace(mixing.columnRange(0, SIZE)).solve(identity).rowRange(0, 2)));
      case PROJECTION -> Projection.projector(List.of(projection(patterns)), NAMES);
      case INTERPOLATION ->
          Matrix.of(
              SIZE,
              SIZE,
              (i, j) -> i == 4 || i == 9 ? (Math.abs(i - j) == 1 ? 0.5 : 0) : identity.get(i, j));
    };
  }

  private static Projection projection(Matrix patterns) {
    return new Projection("test", Projection.FIELD, NAMES, patterns);
  }

  private static Usable usable(Matrix samples, List<Projection> projections, String... bad) {
    Recording recording =
        new Recording(
            "r",
            Recording.named(NAMES, i -> Channel.EEG),
            projections,
            100,
            samples.columns(),
            0,
            List.of(),
            (rows, span) -> samples.columnRange(span.from(), span.to()).pickRows(rows));
    return new Usable(
        recording, NAMES.stream().filter(one -> !List.of(bad).contains(one)).toList(), NAMES);
  }

  private static PersonLosses of(Usable... recordings) {
    return PersonLosses.of(List.of(recordings), true, true);
  }

  /** The power that is left of what the cleaning changed, over that of all that is left. */
  private double difference(Matrix cleaning, List<Projection> projections, List<String> used) {
    List<Projection> all = new ArrayList<>(projections);
    all.add(Projection.averageReference(used));
    int[] rows = used.stream().mapToInt(NAMES::indexOf).toArray();
    Matrix projector = Projection.projector(all, used);
    Matrix changed = projector.times(mixing.minus(cleaning.times(mixing)).pickRows(rows));
    return changed.rowGram().trace() / projector.times(mixing.pickRows(rows)).rowGram().trace();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void afterwardsItDoesNotMatterWhichRecordingWasCleaned(Method method) {
    Matrix cleaning = cleaning(method);
    PersonLosses found =
        of(usable(cleaning.times(samples()), List.of()), usable(samples(), List.of()));
    List<Projection> components = found.losses().get(1).components();

    assertThat(components).hasSize(2).isEqualTo(found.losses().get(0).components());
    assertThat(difference(cleaning, List.of(), NAMES)).isGreaterThan(0.03);
    assertThat(difference(cleaning, components, NAMES)).isLessThan(0.002);
  }

  @Test
  void channelsThatCleaningFoundBadHideNoComponentAndAreSharedToo() {
    Matrix cleaning = cleaning(Method.ICA);
    PersonLosses found =
        of(usable(cleaning.times(samples()), List.of(), "E5", "E6"), usable(samples(), List.of()));
    List<String> used = NAMES.stream().filter(name -> !name.matches("E[56]")).toList();

    assertThat(found.losses().get(1).lost()).containsExactly("E5", "E6");
    assertThat(difference(cleaning, found.losses().get(1).components(), used)).isLessThan(0.002);
  }

  @Test
  void anotherReferenceAndTheSameCleaningCostNothing() {
    Matrix toFirst = Matrix.of(SIZE, SIZE, (i, j) -> (i == j ? 1 : 0) - (j == 0 ? 1 : 0));
    Matrix toMean = Projection.projector(List.of(Projection.averageReference(NAMES)), NAMES);
    Matrix toPair = Matrix.of(SIZE, SIZE, (i, j) -> (i == j ? 1 : 0) - (j < 2 ? 0.5 : 0));
    for (Matrix reference : List.of(toFirst, toMean, toPair)) {
      assertThat(
              of(usable(reference.times(samples()), List.of()), usable(samples(), List.of()))
                  .losses())
          .allMatch(SharedLosses::isNone);
    }
    Usable[] cleaned =
        Stream.generate(() -> usable(cleaning(Method.ICA).times(samples()), List.of()))
            .limit(2)
            .toArray(Usable[]::new);
    assertThat(of(cleaned).losses()).allMatch(SharedLosses::isNone);
  }

  @Test
  void aProjectorGoesToTheRecordingsThatHaveNoneLikeIt() {
    Matrix blink = mixing.columnRange(0, 1);
    Matrix nextDay = blink.scaleRows(i -> 1 + 0.05 * random.nextGaussian());
    PersonLosses found =
        of(
            usable(samples(), List.of(projection(blink))),
            usable(samples(), List.of(projection(nextDay))),
            usable(samples(), List.of()));
    assertThat(found.losses()).extracting(own -> own.projections().size()).containsExactly(0, 0, 1);
    assertThat(found.losses()).allMatch(own -> own.components().isEmpty());
  }

  @Test
  void aRuinedRecordingDoesNotRuinTheOther() {
    PersonLosses found =
        of(
            usable(samples(), List.of(), NAMES.subList(0, 6).toArray(String[]::new)),
            usable(samples(), List.of()));
    assertThat(found.isComplete()).isFalse();
    assertThat(found.losses()).allMatch(SharedLosses::isNone);
  }
}
