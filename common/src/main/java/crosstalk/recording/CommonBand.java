package crosstalk.recording;

import static java.util.Objects.requireNonNull;

import crosstalk.signal.Band;
import crosstalk.statistics.Partition;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The frequencies that a cohort's recordings pass alike, by their headers. A header gives a
 * filter's edge and not its slope, so where the edges differ, the gentlest usual filters are
 * allowed for.
 *
 * @param alike {@link PassBand#ALL} if the headers agree; it may be empty
 * @param kinds the recordings by their filters, the most frequent first
 * @param odd the recordings that would narrow the band further, and are too few to do so
 */
public record CommonBand(PassBand alike, List<Kind> kinds, List<String> odd) {
  /** For recordings whose differences are kept. */
  public static final CommonBand ANY = new CommonBand(PassBand.ALL, List.of(), List.of());

  /** Where the brain's rhythms are looked for, unless the user names other frequencies. */
  public static final PassBand OF_RHYTHMS = new PassBand(0.5, 48);

  /** What no more than one recording in so many has does not decide for the cohort. */
  public static final int ODD_ONE_IN = 20;

  /** A first-order high-pass passes 94% of the power at this multiple of its edge. */
  private static final double ABOVE_HIGH_PASS = 4;

  /** So does a second-order low-pass at this one. */
  private static final double BELOW_LOW_PASS = 0.5;

  /** Filters against aliasing are steep, and flat up to this share of the sampling rate. */
  private static final double OF_RATE = 0.4;

  /** Edges within this ratio are one, as 0.5 Hz and a time constant of 0.3 s are. */
  public static final double SAME = 1.1;

  /** Exports often drop their filters from the header, but amplifiers seldom pass less. */
  private static final PassBand UNSTATED = new PassBand(0.5, 45);

  /** What a header says. A low-pass at the Nyquist frequency is how FIF says that there is none. */
  public record Filters(PassBand passed, double rate) {
    public Filters {
      passed = PassBand.of(passed.low(), passed.high() < 0.49 * rate ? passed.high() : 0);
    }

    public boolean areStated() {
      return !passed.equals(PassBand.ALL);
    }
  }

  /** The recordings that have the same filters. */
  public record Kind(Filters filters, List<String> recordings) {}

  /** The least and the largest of a figure. */
  private record Spread(double least, double most) {
    /** Without the odd ones at either end. */
    static <T> Spread of(List<T> all, ToDoubleFunction<T> figure) {
      double[] sorted = all.stream().mapToDouble(figure).sorted().toArray();
      int odd = sorted.length / ODD_ONE_IN;
      return new Spread(sorted[odd], sorted[sorted.length - 1 - odd]);
    }

    Spread with(double value) {
      return new Spread(Math.min(least, value), Math.max(most, value));
    }

    boolean differs() {
      return most > SAME * least;
    }
  }

  private record Edges(String recording, PassBand passed, double rate) {}

  /** Takes each recording's filters by its name. */
  public static CommonBand of(Map<String, Filters> recordings) {
    if (recordings.isEmpty()) {
      return ANY;
    }
    PassBand silent = ofSilentHeaders(recordings.values());
    List<Edges> all =
        recordings.entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(one -> edges(one.getKey(), one.getValue(), silent))
            .toList();
    Spread lows = Spread.of(all, one -> one.passed.low());
    Spread highs = Spread.of(all, one -> one.passed.high());
    Spread rates = Spread.of(all, Edges::rate);
    PassBand alike = alike(lows, highs, rates);
    List<String> odd =
        all.stream()
            .filter(
                one ->
                    !alike(
                            lows.with(one.passed.low()),
                            highs.with(one.passed.high()),
                            rates.with(one.rate))
                        .contains(alike.and(OF_RHYTHMS)))
            .map(Edges::recording)
            .toList();
    List<Kind> kinds =
        Partition.by(recordings.keySet().stream().sorted().toList(), recordings::get).stream()
            .map(names -> new Kind(requireNonNull(recordings.get(names.get(0))), names))
            .sorted(Comparator.comparingInt(kind -> -kind.recordings.size()))
            .toList();
    return new CommonBand(alike, kinds, odd);
  }

  /** A silent header is taken for the widest of the others, and for no narrower than is usual. */
  public static PassBand ofSilentHeaders(Collection<Filters> all) {
    return all.stream()
        .filter(Filters::areStated)
        .map(Filters::passed)
        .reduce(UNSTATED, PassBand::or);
  }

  /** Whether the filters differ within the frequencies of the brain's rhythms. */
  public boolean isNarrowed() {
    return !alike.contains(OF_RHYTHMS);
  }

  /** Whether the filters differ somewhere in a band. */
  public boolean cuts(Band band) {
    return !alike.contains(new PassBand(band.low(), band.high()));
  }

  /** What is passed alike of a band, unless that is less than half of its octaves. */
  public Optional<Band> narrow(Band band) {
    PassBand left = alike.and(new PassBand(band.low(), band.high()));
    return left.high() / left.low() >= Math.sqrt(band.high() / band.low())
        ? Optional.of(new Band(band.name(), left.low(), left.high()))
        : Optional.empty();
  }

  private static Edges edges(String recording, Filters filters, PassBand silent) {
    return new Edges(recording, filters.areStated() ? filters.passed : silent, filters.rate);
  }

  /** Rounded inwards, to half a hertz below and to a hertz above. */
  private static PassBand alike(Spread lows, Spread highs, Spread rates) {
    double low = lows.differs() ? ABOVE_HIGH_PASS * lows.most : 0;
    double high =
        Math.min(
            highs.differs() ? BELOW_LOW_PASS * highs.least : PassBand.ALL.high(),
            rates.differs() ? OF_RATE * rates.least : PassBand.ALL.high());
    // Headers hold their edges in single precision.
    return new PassBand(Math.max(0, Math.ceil(2 * low - 1e-3) / 2), Math.floor(high + 1e-3));
  }
}
