package crosstalk.connectivity.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.RoundHead;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.signal.Band;
import crosstalk.statistics.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkSearchTest {
  private static final RoundHead HEAD = RoundHead.make(5);
  private static final InverseSettings ALL = InverseSettings.of(InverseMethod.MNE, 3, 1, 0);
  private static final ChannelChoice CHOICE =
      ChannelChoice.make(
          HEAD.forward().layout().sensors(), "forward", HEAD.noise(), "noise", ALL.channels());
  private static final LinkHead SEEN =
      LinkHead.of(
          new Sites(HEAD.forward().layout()),
          HEAD.forward(),
          CHOICE,
          Whitener.make(CHOICE, ALL, "noise"));
  private static final List<int[]> EACH =
      IntStream.range(0, RoundHead.SOURCES).mapToObj(source -> new int[] {source}).toList();
  private static final Points POSITIONS = HEAD.forward().layout().positions();
  private static final int RATE = 100;
  private static final int EPOCH = 200;

  /** The sensors take every second sample of the waves, which is enough for alpha. */
  private static final int STEP = 2;

  /** Four outer sources that lie far apart. */
  private static final int[] FAR =
      Stream.of(Vector3D.PLUS_I, Vector3D.MINUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
          .mapToInt(way -> new KdTree(POSITIONS).nearest(way.scalarMultiply(0.07)))
          .toArray();

  /** A resonance at 10 Hz, whose memory grows as the pole nears 1. */
  private static double[] rhythm(int samples, double pole, SplittableRandom random) {
    double[] wave = new double[samples + 2000];
    for (int t = 2; t < wave.length; t++) {
      wave[t] =
          2 * pole * Math.cos(Math.PI / 5) * wave[t - 1]
              - pole * pole * wave[t - 2]
              + Math.sqrt(1 - pole) * random.nextGaussian();
    }
    return Arrays.copyOfRange(wave, 2000, wave.length);
  }

  private static double[] following(double[] leader, int delay, SplittableRandom random) {
    double[] own = rhythm(leader.length, 0.85, random);
    Arrays.setAll(own, t -> 0.6 * own[t] + 0.8 * leader[Math.max(0, t - delay)]);
    return own;
  }

  /** Each wave at its one of the far sources, over white noise. */
  private static LinkSearch.Found search(SplittableRandom random, int flips, double[]... waves) {
    return search(random, flips, Span.cut(waves[0].length, EPOCH), waves);
  }

  private static LinkSearch.Found search(
      SplittableRandom random, int flips, List<Span> epochs, double[]... waves) {
    return LinkSearch.find(
        SEEN, EACH, band(random, epochs, waves), new LinkSettings(flips, 0.003, false), random);
  }

  private static BandEpochs band(SplittableRandom random, List<Span> epochs, double[]... waves) {
    Matrix fields = Matrix.zeros(SEEN.rank(), waves.length);
    for (int j = 0; j < waves.length; j++) {
      Matrix field =
          SEEN.mixing()
              .transposeTimes(HEAD.forward().gain(CHOICE.rows(), new Span(FAR[j], FAR[j] + 1)))
              .times(new Matrix(3, 1, HEAD.forward().layout().normals().get(FAR[j]).toArray()));
      fields.setColumns(j, field.scaleColumns(column -> 1.5 / Math.sqrt(field.dot(0, field, 0))));
    }
    int samples = waves[0].length / STEP;
    Matrix data =
        Matrix.of(samples, SEEN.rank(), (t, i) -> random.nextGaussian() / Math.sqrt(STEP));
    data.add(
        1, Matrix.of(samples, waves.length, (t, j) -> waves[j][STEP * t]).timesTranspose(fields));
    return BandEpochs.gather(
            List.of(new Band("alpha", 8, 12)),
            EPOCH / STEP,
            RATE / STEP,
            sink ->
                epochs.forEach(
                    span -> sink.accept(data.rowRange(span.from() / STEP, span.to() / STEP))))
        .get(0);
  }

  private static List<List<Integer>> claims(LinkSearch.Found found) {
    return found.links().stream()
        .filter(Link::claimed)
        .map(link -> List.of(link.a().source(), link.b().source()))
        .toList();
  }

  /** The mean strength of one true link in some recordings. */
  private static double strength(int epochs, double blockSeconds) {
    SplittableRandom random = new SplittableRandom(3);
    List<int[]> ends = List.of(EACH.get(FAR[0]), EACH.get(FAR[1]));
    double sum = 0;
    int recordings = 600 / epochs;
    for (int recording = 0; recording < recordings; recording++) {
      double[] leader = rhythm(epochs * EPOCH, 0.85, random);
      BandEpochs band =
          band(random, Span.cut(leader.length, EPOCH), following(leader, 2, random), leader);
      EpochBlocks blocks = LinkStrength.blocks(epochs, 2, blockSeconds);
      sum += LinkStrength.of(SEEN, ends, band, blocks).coupling().get(0, 1) / recordings;
    }
    return sum;
  }

  @Test
  void aLinkIsAsStrongInAShortRecordingAsInTheBlocksOfALongOne() {
    double brief = strength(4, 8);
    assertThat(strength(22, 8) / brief).isBetween(0.85, 1.15);
    assertThat(strength(22, EpochBlocks.WHOLE) / brief).isGreaterThan(2);
  }

  @Test
  void findsALaggedPairWithItsLeaderAndDelayAndNotItsGhosts() {
    SplittableRandom random = new SplittableRandom(1);
    double[] leader = rhythm(18_000, 0.85, random);

    LinkSearch.Found found =
        search(random, 99, following(leader, 2, random), leader, rhythm(18_000, 0.85, random));

    assertThat(claims(found)).containsExactly(List.of(FAR[1], FAR[0]));
    assertThat(found.links().get(0).delay()).isCloseTo(0.02, within(0.004));
    assertThat(found.links().get(0).p()).isEqualTo(0.01);
    assertThat(found.coupling().explained()).isGreaterThan(0.9);
  }

  @Test
  void aHubsFollowersAreLinkedToItAndNotToEachOther() {
    SplittableRandom random = new SplittableRandom(2);
    double[] hub = rhythm(18_000, 0.85, random);

    assertThat(
            claims(search(random, 99, hub, following(hub, 2, random), following(hub, 3, random))))
        .containsExactlyInAnyOrder(List.of(FAR[0], FAR[1]), List.of(FAR[0], FAR[2]));
  }

  /**
   * The second pole gives rhythms that keep their phase for two epochs. The bound is the binomial's
   * 99th percentile.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.85, 0.9975})
  void couplingWithoutALagGetsAClaimOneTimeInTwenty(double pole) {
    long alarms =
        IntStream.range(0, 100)
            .parallel()
            .filter(
                seed -> {
                  SplittableRandom random = Seeds.stream(3, seed);
                  double[] shared = rhythm(12_000, pole, random);
                  return !claims(
                          search(
                              random,
                              39,
                              shared,
                              following(shared, 0, random),
                              rhythm(12_000, pole, random),
                              rhythm(12_000, pole, random)))
                      .isEmpty();
                })
            .count();

    assertThat(alarms).isBetween(1L, 11L);
  }

  /** Twelve events in each of ten bursts, a tenth of an epoch apart. */
  @Test
  void overlappingEpochsGetAClaimOneTimeInTwentyOnceTheyAreCutAnew() {
    List<Span> cued =
        IntStream.range(0, 120)
            .map(event -> event / 12 * 600 + event % 12 * 20)
            .mapToObj(from -> new Span(from, from + EPOCH))
            .toList();
    List<Span> recut =
        new Overlaps(
                new Recording(
                    "raw.fif",
                    HEAD.forward().layout().sensors(),
                    List.of(),
                    RATE,
                    6000,
                    0,
                    List.of(),
                    (channels, span) -> Matrix.zeros(channels.length, span.length())))
            .recut(cued);

    assertThat(alarms(recut, 100)).as("the binomial's 99th percentile").isBetween(1L, 11L);
  }

  private static long alarms(List<Span> epochs, int cases) {
    return IntStream.range(0, cases)
        .parallel()
        .mapToObj(seed -> Seeds.stream(4, seed))
        .map(
            random ->
                search(random, 39, epochs, rhythm(6000, 0.85, random), rhythm(6000, 0.85, random)))
        .filter(found -> !claims(found).isEmpty())
        .count();
  }
}
