package crosstalk.recording;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.BandPass;
import crosstalk.signal.Complex;
import crosstalk.signal.Once;
import crosstalk.signal.PaddedSpectra;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Passes over a recording's epochs, reading a block of them at a time, so that its length does not
 * set the memory. Every pass refuses channels that are not finite.
 *
 * @param channels the recording's channels to read
 */
public record EpochStream(
    Recording recording, int[] channels, List<Span> epochs, List<BandPass> filters) {
  private static final int LEAST_BLOCK = 1 << 15;
  private static final int READ_AT_ONCE = 256;

  /** One epoch's signals, a column each. Filtering is done when it is first asked for. */
  public interface Epoch {
    Matrix raw();

    /** By the place of its filter in the stream's. */
    Complex analytic(int band);

    /**
     * One sample in so many, a power of two, for far less work. The first lies within a step of the
     * epoch's start.
     */
    Complex thinned(int band, int step);

    /** Its real part, where no more is wanted. */
    Matrix bandPassed(int band);
  }

  /**
   * Gives each epoch of the signals that a matrix, with a row per channel, mixes from the channels.
   */
  public void forEach(Matrix mixing, Consumer<Epoch> action) {
    int margin = filters.stream().mapToInt(BandPass::margin).max().orElse(0);
    int room = Math.max(LEAST_BLOCK, Integer.highestOneBit(16 * margin)) - 3 * margin;
    List<Span> segments = recording.segments();
    for (int first = 0, end; first < epochs.size(); first = end) {
      Span segment = Epoching.segmentOf(epochs.get(first), segments).orElseThrow();
      int from = epochs.get(first).from();
      end = first + 1;
      while (end < epochs.size()
          && epochs.get(end).to() <= Math.min(segment.to(), (long) from + room)) {
        end++;
      }
      Span block =
          new Span(
              Math.max(segment.from(), from - margin),
              (int) Math.min(segment.to(), (long) epochs.get(end - 1).to() + margin));
      visit(read(block, mixing), block, epochs.subList(first, end), action);
    }
  }

  private Matrix read(Span block, Matrix mixing) {
    Limits.checkMemory(
        recording.name(), 8L * block.length() * mixing.columns() * (2 + 2L * filters.size()));
    Matrix mixed = Matrix.zeros(block.length(), mixing.columns());
    for (Span span : block.blocks(READ_AT_ONCE)) {
      mixed.setRows(span.from() - block.from(), readFinite(span).transposeTimes(mixing));
    }
    return mixed;
  }

  /**
   * Refuses NaN, unless it lies in a bad stretch, which only a filter's margin reaches. There it
   * becomes zero.
   */
  private Matrix readFinite(Span span) {
    Matrix samples = recording.samples().read(channels, span);
    double[] data = samples.data();
    for (int at = 0; at < data.length; at++) {
      if (!Double.isFinite(data[at])) {
        int column = at / channels.length;
        Span sample = new Span(column, column + 1).shifted(span.from());
        if (recording.marks().stream().noneMatch(mark -> mark.isBad() && mark.touches(sample))) {
          throw notFinite(samples.column(column), sample.from());
        }
        data[at] = 0;
      }
    }
    return samples;
  }

  private InputException notFinite(double[] values, int sample) {
    int[] faulty =
        IntStream.range(0, values.length)
            .filter(i -> !Double.isFinite(values[i]))
            .map(i -> channels[i])
            .toArray();
    return InputException.in(
        recording.name(),
        Words.format(
            "holds NaN or infinity at %.2f s in %s",
            sample / recording.rate(), Words.some(recording.names(faulty))),
        "Mark them as bad in the file, in the table's column bads, or with "
            + Setting.BAD_CHANNELS
            + ".");
  }

  private void visit(Matrix signals, Span block, List<Span> inBlock, Consumer<Epoch> action) {
    Map<Integer, Complex> filtered = new HashMap<>();
    Map<Integer, Matrix> passed = new HashMap<>();
    Map<List<Integer>, Complex> thinned = new HashMap<>();
    boolean precut = recording.epochLength() > 0;
    Supplier<PaddedSpectra> spectra = Once.of(() -> new PaddedSpectra(signals, filters, precut));
    for (Span epoch : inBlock) {
      UnaryOperator<Matrix> cut =
          whole -> whole.rowRange(epoch.from() - block.from(), epoch.to() - block.from());
      action.accept(
          new Epoch() {
            @Override
            public Matrix raw() {
              return cut.apply(signals);
            }

            @Override
            public Complex analytic(int band) {
              return filtered
                  .computeIfAbsent(band, b -> filters.get(b).analytic(signals, precut))
                  .map(cut);
            }

            @Override
            public Complex thinned(int band, int step) {
              int first = (epoch.from() - block.from() + step - 1) / step;
              return thinned
                  .computeIfAbsent(
                      List.of(band, step), key -> spectra.get().analytic(filters.get(band), step))
                  .map(whole -> whole.rowRange(first, first + epoch.length() / step));
            }

            @Override
            public Matrix bandPassed(int band) {
              return cut.apply(
                  passed.computeIfAbsent(band, b -> filters.get(b).real(signals, precut)));
            }
          });
    }
  }
}
