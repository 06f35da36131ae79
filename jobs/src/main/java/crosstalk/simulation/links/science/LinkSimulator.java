package crosstalk.simulation.links.science;

import static java.util.Objects.requireNonNull;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.extraction.ParcelSignals;
import crosstalk.connectivity.links.BandEpochs;
import crosstalk.connectivity.links.Link;
import crosstalk.connectivity.links.LinkHead;
import crosstalk.connectivity.links.LinkSearch;
import crosstalk.connectivity.links.LinkSettings;
import crosstalk.connectivity.links.Sites;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.forward.Forward;
import crosstalk.inverse.Beamformer;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseOperator;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.SourceFilters;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.recording.EpochStream;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Makes cases on one head, and scores every pipeline and the search for links on each. Threads may
 * share it.
 */
public final class LinkSimulator {
  /** Cases have 0 to 4 links in turn, so that one in five has none. */
  public static final int ROUND = 5;

  /** Beyond this tilt, in degrees, the search ignores the normals, as it does on a template. */
  private static final double OWN_FOLDS = 45;

  private final LinkDesign design;
  private final Pipelines pipelines;
  private final Forward forward;
  private final ChannelChoice choice;
  private final Whitener whitener;
  private final List<int[]> members;
  private final RecordingSimulator maker;
  private final LinkHead linkHead;
  private final Map<InverseMethod, SourceFilters> minimumNorms = new EnumMap<>(InverseMethod.class);

  /**
   * One case's scores.
   *
   * @param matrices as {@link Pipelines#all} lists them. Leakage is judged for the first inverse
   *     and extraction alone
   */
  public record Outcome(int links, List<LinkScore> matrices, LinkScore search) {}

  /** Takes a forward solution on the cortex, and each parcel's sources; none is empty. */
  public LinkSimulator(
      LinkDesign design,
      Pipelines pipelines,
      Forward forward,
      ChannelChoice choice,
      Whitener whitener,
      List<int[]> members) {
    this.design = design;
    this.pipelines = pipelines;
    this.forward = forward;
    this.choice = choice;
    this.whitener = whitener;
    this.members = members;
    int[] cortex = members.stream().flatMapToInt(Arrays::stream).sorted().toArray();
    maker = new RecordingSimulator(design, forward, choice, cortex);
    linkHead = LinkHead.of(new Sites(forward.layout()), forward, choice, whitener);
    for (InverseSettings inverse : pipelines.inverses()) {
      if (!inverse.method().isBeamformer()) {
        minimumNorms.put(
            inverse.method(),
            InverseOperator.make(forward, choice, whitener, inverse).alongNormals());
      }
    }
  }

  /** Its approximate size on the heap. */
  public long bytes() {
    return linkHead.bytes()
        + 16L * minimumNorms.size() * whitener.rank() * forward.layout().sourceCount();
  }

  /** A case depends on the seed and its number alone. */
  public Outcome run(long seed, int number) {
    LinkedCase made = maker.draw(number % ROUND, Seeds.stream(seed, number, 0));
    ParcelTruth truth = new ParcelTruth(made.links(), members);
    return new Outcome(
        made.links().size(),
        matrices(made, truth),
        search(made, truth, Seeds.stream(seed, number, 1)));
  }

  private List<LinkScore> matrices(LinkedCase made, ParcelTruth truth) {
    Analysis analysis = pipelines.analysis(design.band());
    InMemoryEstimate estimate =
        new InMemoryEstimate(
            analysis,
            made.stream(design.epochs(pipelines.epochSeconds()), analysis.filters(design.rate())),
            whitener);
    Matrix covariance = estimate.dataCovariance();
    List<LinkScore> scores = new ArrayList<>();
    for (InverseSettings inverse : pipelines.inverses()) {
      SourceFilters filters =
          inverse.method().isBeamformer()
              ? Beamformer.make(forward, choice, whitener, inverse, covariance, pipelines.loading())
              : requireNonNull(minimumNorms.get(inverse.method()));
      ParcelSignals parcels =
          new ParcelSignals(
              new Nodes(filters.filters(), filters.fields(), forward.layout().positions()),
              filters.orientations().orElseGet(forward.layout()::vertexNormals),
              members);
      for (Extraction extraction : pipelines.extractions()) {
        estimate
            .networks(parcels, extraction, scores.isEmpty())
            .forEach(network -> scores.add(truth.score(network)));
      }
    }
    return scores;
  }

  private LinkScore search(LinkedCase made, ParcelTruth truth, SplittableRandom random) {
    EpochStream stream = made.stream(design.epochs(LinkSearch.EPOCH_SECONDS), List.of());
    BandEpochs band =
        BandEpochs.gather(
                List.of(design.band()),
                stream.epochs().get(0).length(),
                design.rate(),
                sink -> stream.forEach(linkHead.mixing(), epoch -> sink.accept(epoch.raw())))
            .get(0);
    LinkSettings settings =
        design.tilt() > OWN_FOLDS ? LinkSettings.USUAL.onTemplate() : LinkSettings.USUAL;
    List<Link> links = LinkSearch.find(linkHead, members, band, settings, random).links();
    Function<Link, ParcelTruth.Pair> ends =
        link -> new ParcelTruth.Pair(link.a().parcel(), link.b().parcel());
    return truth.score(
        links.stream().map(ends).toList(),
        Optional.of(links.stream().filter(Link::claimed).map(ends).toList()));
  }
}
