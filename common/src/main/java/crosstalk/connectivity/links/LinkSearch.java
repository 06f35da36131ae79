package crosstalk.connectivity.links;

import crosstalk.connectivity.links.DipoleNetwork.Dipole;
import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * From one band of one recording to its links.
 *
 * <ol>
 *   <li>Scan all pairs of places for the largest lagged coherence, and test it against flips.
 *   <li>Remove that pair's plane from the cross-spectrum, which also removes its ghosts, and scan
 *       again.
 *   <li>Explain each plane by as few dipoles as will do, beside the other planes' dipoles.
 *   <li>Put each network's ends in the order of time, and join each to the earlier end that it has
 *       most in common with. So two followers of one hub are not linked to each other.
 * </ol>
 */
public final class LinkSearch {
  /** With fewer, the flips are too few for any p to reach {@link Link#LEVEL}. */
  public static final int FEWEST_EPOCHS = 6;

  /** The usual length of an epoch: many flips, and still some bins in a narrow band. */
  public static final double EPOCH_SECONDS = 2;

  private static final int MOST_NETWORKS = 8;

  /** How many links that fail the test are reported too. */
  private static final int RUNNERS_UP = 2;

  /** How often each end of a claimed link is moved. */
  private static final int ROUNDS = 2;

  /**
   * What a search finds.
   *
   * @param links by their p, and then the strongest first
   * @param blockLength how many epochs in a row were flipped together
   */
  public record Found(List<Link> links, ParcelCoupling coupling, int blockLength) {}

  private final LinkHead head;
  private final LinkSettings settings;
  private final int[] parcelOf;
  private final LaggedSpectrum spectrum;
  private final SiteFilters filters;
  private final PairScan scan;
  private final FlipNull test;
  private final EndFit fit;
  private final List<DipoleNetwork> networks = new ArrayList<>();
  private final List<Double> pValues = new ArrayList<>();
  private final List<Matrix> terms = new ArrayList<>();

  private LinkSearch(
      LinkHead head,
      List<int[]> parcels,
      BandEpochs band,
      LinkSettings settings,
      SplittableRandom random) {
    this.head = head;
    this.settings = settings;
    parcelOf = new int[head.sites().positions().size()];
    Arrays.fill(parcelOf, Link.End.NO_PARCEL);
    for (int p = 0; p < parcels.size(); p++) {
      for (int source : parcels.get(p)) {
        parcelOf[source] = p;
      }
    }
    spectrum = LaggedSpectrum.of(band);
    filters = SiteFilters.of(head, spectrum);
    scan = new PairScan(spectrum, filters);
    test = new FlipNull(spectrum, scan, settings.flips(), random);
    fit = new EndFit(head, spectrum, filters, settings);
  }

  /**
   * Searches the whole brain.
   *
   * @param parcels each one's sources; they name the ends, and do not confine them
   */
  public static Found find(
      LinkHead head,
      List<int[]> parcels,
      BandEpochs band,
      LinkSettings settings,
      SplittableRandom random) {
    if (band.epochs().size() < 2 || head.rank() < 4) {
      throw new InputException(
          Words.format(
              "There are %s and %s, too few to look for links in.",
              Words.count(band.epochs().size(), "usable epoch"),
              Words.count(head.rank(), "independent channel")),
          "Give a longer recording or a shorter "
              + Setting.EPOCH_LENGTH
              + ", and five channels or more.");
    }
    LinkSearch search = new LinkSearch(head, parcels, band, settings, random);
    search.findNetworks();
    search.explain();
    List<Link> links = search.links();
    Matrix rest = search.withoutOthers(-1);
    ParcelCoupling coupling =
        ParcelCoupling.of(search.spectrum, head.sites(), search.filters, parcels, rest);
    return new Found(links, coupling, search.spectrum.blockLength());
  }

  /**
   * Finds networks one by one, removing each from A. A network's p is never below an earlier one's,
   * so the first test alone sets the rate of false findings.
   */
  private void findNetworks() {
    Matrix rest = spectrum.lagged();
    double p = 0;
    int failed = 0;
    while (networks.size() < Math.min(MOST_NETWORKS, spectrum.rank() / 3) && failed < RUNNERS_UP) {
      PairScan.Peak peak = scan.peak(rest);
      if (!(peak.score() > 1e-6)) {
        return;
      }
      p = Math.max(p, test.p(peak.score()));
      DipoleNetwork pair = new DipoleNetwork(List.of(start(peak.first()), start(peak.second())));
      DipoleNetwork network = pair.refitted(spectrum, fit, rest, p <= Link.LEVEL ? ROUNDS : 1);
      Matrix term = network.plane(spectrum, rest).term();
      networks.add(network);
      pValues.add(p);
      if (p <= Link.LEVEL) {
        terms.add(network.term(rest));
        test.remove(term);
      } else {
        failed++;
      }
      rest = rest.minus(term);
    }
  }

  private Dipole start(int site) {
    return new Dipole(
        head.sites().place(site), filters.filters().columnRange(site, site + 1).toDoubles());
  }

  /** Refits the dipoles of the claimed networks, which alone have a term in A. */
  private void explain() {
    for (int round = 0; round < Math.min(2, terms.size()); round++) {
      for (int n = 0; n < terms.size(); n++) {
        Matrix own = withoutOthers(n);
        DipoleNetwork network = networks.get(n).refitted(spectrum, fit, own, 1);
        if (round == Math.min(2, terms.size()) - 1) {
          network = network.grown(spectrum, fit, own);
        }
        networks.set(n, network);
        terms.set(n, network.term(own));
      }
    }
  }

  /** A, without the claimed networks other than this one; for -1, without any. */
  private Matrix withoutOthers(int network) {
    Matrix rest = spectrum.lagged().columnRange(0, spectrum.rank());
    for (int n = 0; n < terms.size(); n++) {
      rest.add(n == network ? 0 : -1, terms.get(n));
    }
    return rest;
  }

  private List<Link> links() {
    List<Link> links = new ArrayList<>();
    for (int n = 0; n < networks.size(); n++) {
      List<Link> own = linksOf(n);
      own.removeIf(link -> links.stream().anyMatch(earlier -> repeats(link, earlier)));
      links.addAll(own);
    }
    links.sort(Comparator.comparingDouble(Link::p).thenComparingDouble(link -> -link.strength()));
    return List.copyOf(links);
  }

  private List<Link> linksOf(int number) {
    DipoleNetwork network = networks.get(number);
    Matrix own = withoutOthers(number);
    LaggedPlane plane = network.plane(spectrum, own);
    List<Link.End> ends = new ArrayList<>();
    for (int end = 0; end < network.size(); end++) {
      LocationPosterior where = fit.locate(plane, network.without(end));
      ends.add(where.end(head.sites(), parcelOf, settings.headError()));
    }
    LinkTree tree = new LinkTree(spectrum, network.filters(), own);
    List<Link> links = new ArrayList<>();
    BitSet joined = new BitSet();
    for (LinkTree.Branch branch : tree.branches()) {
      int from = branch.from();
      int to = branch.to();
      double p = pValues.get(number);
      if (!links.isEmpty()) {
        // The network's p holds only for its strongest link, so each further link is tested too.
        int outer = joined.get(to) ? from : to;
        Matrix rest = own.minus(network.without(outer).term(own));
        p = Math.max(p, test.p(scan.near(rest, network.ends().get(from), network.ends().get(to))));
      }
      joined.set(from);
      joined.set(to);
      PhaseDelay timing = branch.timing();
      Link.End a = ends.get(from);
      Link.End b = ends.get(to);
      links.add(new Link(a, b, branch.strength(), p, timing.delay(), timing.order(), number));
    }
    return links;
  }

  /**
   * Whether both ends of a link lie at those of an earlier link, of which it is then a residual.
   */
  private boolean repeats(Link link, Link earlier) {
    return (same(link.a(), earlier.a()) && same(link.b(), earlier.b()))
        || (same(link.a(), earlier.b()) && same(link.b(), earlier.a()));
  }

  private boolean same(Link.End end, Link.End other) {
    Points positions = head.sites().positions();
    return positions.get(end.source()).distance(positions.get(other.source()))
        <= Math.min(end.radius(), other.radius()) * 2 / 3;
  }
}
