package crosstalk.simulation.links.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.Keeping;
import crosstalk.connectivity.NetworkEstimate;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.inverse.Beamformer;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.SourceFilters;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Recording;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Fourier;
import crosstalk.simulation.science.SphereHead;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinkCasesTest {
  private static final SphereHead HEAD = SphereHead.make(5);
  private static final InverseSettings SAM = InverseSettings.of(InverseMethod.SAM, 10, 1, 0);
  private static final ChannelChoice CHOICE =
      ChannelChoice.make(
          HEAD.forward().layout().sensors(), "forward", HEAD.noise(), "noise", SAM.channels());
  private static final Whitener WHITENER = Whitener.make(CHOICE, SAM, "noise");
  private static final Band BAND = LinkDesign.USUAL.band();
  private static final int[] SOURCES = IntStream.range(0, SphereHead.SOURCES).toArray();

  private static LinkedCase draw(LinkDesign design, int links) {
    return new RecordingSimulator(design, HEAD.forward(), CHOICE, SOURCES)
        .draw(links, Seeds.stream(1, links));
  }

  private static ParcelSignals parcels(SourceFilters filters, List<int[]> members) {
    return new ParcelSignals(
        new Nodes(filters.filters(), filters.fields(), HEAD.forward().layout().positions()),
        filters.orientations().orElseThrow(),
        members);
  }

  private static SourceFilters filters(Matrix data) {
    return Beamformer.make(HEAD.forward(), CHOICE, WHITENER, SAM, data, 0.05);
  }

  private static Analysis analysis(Extraction extraction, String... measures) {
    return new Pipelines(List.of(SAM), 0.05, List.of(extraction), List.of(measures), 5)
        .analysis(BAND);
  }

  @Test
  void theEndsOfALinkAreCoherentAndItsLeaderLeads() {
    LinkDesign clear = new LinkDesign(BAND, 180, 5, 0, 0);
    LinkedCase made = draw(clear, 4);
    Analysis analysis = analysis(Extraction.CENTROID, "coh", "psi");
    InMemoryEstimate estimate =
        new InMemoryEstimate(
            analysis, made.stream(clear.epochs(5), analysis.filters(100)), WHITENER);
    // Heavy loading keeps the filters from cancelling sources that are so strong and so alike.
    SourceFilters filters =
        Beamformer.make(HEAD.forward(), CHOICE, WHITENER, SAM, estimate.dataCovariance(), 0.5);
    assertThat(made.links()).hasSize(4);
    for (LinkedCase.TrueLink link : made.links()) {
      List<AtlasNetwork> found =
          estimate.networks(
              parcels(
                  filters, List.of(new int[] {link.leader()[0]}, new int[] {link.follower()[0]})),
              Extraction.CENTROID,
              false);
      assertThat(found.get(0).values().get(0, 1)).isBetween(0.2, 0.92);
      assertThat(found.get(1).values().get(0, 1)).isPositive();
    }
  }

  @Test
  void theBackgroundHasThreeTimesTheNoisesAmplitudeInTheBand() {
    LinkDesign silent = new LinkDesign(BAND, 60, 1e-6, 30, 0.03);
    Recording recording = draw(silent, 0).recording();
    Matrix data =
        recording
            .samples()
            .read(IntStream.range(0, CHOICE.rows().length).toArray(), new Span(0, 6000))
            .transpose()
            .scaleColumns(channel -> 1 / Math.sqrt(CHOICE.noise().values().get(channel, channel)));
    Matrix sizes = Complex.transform(data, new Fourier(6000), BAND.bins(6000, 100)).sizes();
    // White noise of unit variance has a power of the length in every bin.
    assertThat(Arrays.stream(sizes.data()).map(size -> size * size / 6000).average().orElseThrow())
        .isCloseTo(1 + 9, within(0.7));
  }

  @Test
  void aHeldRecordingGivesTheNetworksOfConnectivity() {
    LinkDesign design = new LinkDesign(BAND, 30, 1, 30, 0.03);
    Analysis analysis = analysis(Extraction.PCA, "ciplv", "mim", "trgc", "aec-symmetric");
    EpochStream stream = draw(design, 2).stream(design.epochs(5), analysis.filters(100));
    List<int[]> members =
        Span.cut(SOURCES.length, 30).stream()
            .map(span -> Arrays.copyOfRange(SOURCES, span.from(), span.to()))
            .toList();
    InMemoryEstimate held = new InMemoryEstimate(analysis, stream, WHITENER);
    List<AtlasNetwork> found =
        held.networks(parcels(filters(held.dataCovariance()), members), Extraction.PCA, true);
    NetworkEstimate streamed = new NetworkEstimate(analysis, stream, WHITENER);
    List<AtlasNetwork> expected =
        Connectivity.networks(
            streamed.run(
                Estimator.registered(),
                filters(streamed.dataCovariance()),
                HEAD.forward().layout().positions(),
                HEAD.forward().layout().normals(),
                members,
                HEAD.forward().layout().mriToHead(),
                Keeping.MATRICES));
    for (int m = 0;
        m < expected.size();
        m++) { // they estimate the band's covariance from other samples
      assertThat(found.get(m).values().data())
          .containsExactly(expected.get(m).values().data(), within(0.01));
      assertThat(found.get(m).explained().data())
          .containsExactly(expected.get(m).explained().data(), within(0.01));
    }
  }

  @Test
  void aLinkCountsOnceAndInEveryParcelThatItTouches() {
    List<int[]> members =
        List.of(new int[] {0}, new int[] {1}, new int[] {2, 3}, new int[] {4}, new int[] {5});
    ParcelTruth truth =
        new ParcelTruth(
            List.of(
                new LinkedCase.TrueLink(new int[] {0, 1}, new int[] {3}),
                new LinkedCase.TrueLink(new int[] {4}, new int[] {5}),
                new LinkedCase.TrueLink(new int[] {4}, new int[] {2})),
            members);
    // Right, the same link again, wrong, right but reversed, outside the atlas. One link is missed.
    List<ParcelTruth.Pair> ranked =
        Stream.of(new int[][] {{1, 2}, {0, 2}, {0, 1}, {4, 3}, {-1, 2}})
            .map(ends -> new ParcelTruth.Pair(ends[0], ends[1]))
            .toList();
    assertThat(truth.score(ranked, Optional.of(ranked.subList(0, 3))))
        .isEqualTo(new LinkScore((1 + 2.0 / 3) / 3, 2, 1, 2, 1));

    Matrix flows =
        Matrix.of(5, 5, (i, j) -> i == 3 && j == 4 ? 2 : i == 4 && j == 3 ? -2 : 0.01 * (j - i));
    Matrix unknown = new Matrix(5, 5, Finite.missing(25));
    LinkScore directed =
        truth.score(
            new AtlasNetwork(
                AtlasNetwork.at("alpha", Extraction.MEAN, "psi"),
                flows,
                unknown,
                unknown,
                unknown));
    assertThat(List.of(directed.top(), directed.led(), directed.claims()))
        .containsExactly(1, 1, LinkScore.UNJUDGED);
  }
}
