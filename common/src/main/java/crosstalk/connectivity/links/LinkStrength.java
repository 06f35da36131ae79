package crosstalk.connectivity.links;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import crosstalk.recording.EpochBlocks;
import java.util.List;

/**
 * A recording's squared lagged coherence of each pair of parcels, as it is compared between people.
 * That of {@link ParcelCoupling} is zero on average without a coupling, however short the
 * recording. But its filters are fitted to the data, and fewer data show less of a true coupling.
 * So here it is the mean over blocks of one length, each with filters of its own.
 *
 * @param loudness of each parcel, as the same mean
 */
public record LinkStrength(FloatMatrix coupling, double[] loudness) {
  public static final QuantityType TYPE =
      new QuantityType(
          "link",
          "strength",
          "%s link strength",
          Element.PAIR,
          List.of(Dimension.BAND),
          Scale.LINEAR,
          Unit.NONE,
          List.of(Trait.BIASED_BY_AMOUNT_OF_DATA, Trait.BIASED_BY_POWER),
          new Storage("strengths", "coupling"));

  /** The columns of its table: the strength, and the signal-to-noise ratio of each parcel. */
  public static final List<QuantityType> COLUMNS =
      List.of(
          TYPE, TYPE.annotation("loudness_a", Unit.NONE), TYPE.annotation("loudness_b", Unit.NONE));

  /**
   * Takes epochs that do not overlap. A recording that fills nine tenths of a block has one, as
   * blocks that were counted in longer epochs may hold a little less in these.
   */
  public static EpochBlocks blocks(int epochs, double epochSeconds, double blockSeconds) {
    int size =
        Double.isFinite(blockSeconds)
            ? Math.max(2, EpochBlocks.size(blockSeconds, epochSeconds))
            : epochs;
    return EpochBlocks.consecutive(
        epochs, 10L * epochs >= 9L * size ? Math.min(epochs, size) : size);
  }

  /** Takes each parcel's sources, and blocks of two epochs or more. */
  public static LinkStrength of(
      LinkHead head, List<int[]> parcels, BandEpochs band, EpochBlocks blocks) {
    if (parcels.isEmpty()) {
      return new LinkStrength(FloatMatrix.zeros(0, 0), new double[0]);
    }
    List<Matrix> means =
        blocks.mean(
            block -> {
              LaggedSpectrum spectrum =
                  LaggedSpectrum.of(new BandEpochs(band.hertz(), block.of(band.epochs())));
              SiteFilters filters = SiteFilters.of(head, spectrum);
              ParcelCoupling own =
                  ParcelCoupling.of(spectrum, head.sites(), filters, parcels, spectrum.lagged());
              return List.of(
                  own.whole().toDoubles(), new Matrix(parcels.size(), 1, own.loudness()));
            });
    return new LinkStrength(means.get(0).toFloats(), means.get(1).data());
  }
}
