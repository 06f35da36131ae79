package crosstalk.connectivity;

import static crosstalk.recording.UsualBands.FEWEST_CYCLES;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import crosstalk.recording.CommonBand;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.Epoching;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import crosstalk.signal.PaddedSpectra;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What to compute of each subject.
 *
 * @param measures by name
 * @param seeds the parcels, by their index, whose maps over all sources are wanted
 * @param step analytic signals keep one sample in so many, or {@link #AS_BANDS_ALLOW}
 * @param blockSeconds the length of the {@link EpochBlocks}
 * @param annealings the runs that modularity is the mean of; half as many shuffles give chance
 * @param seed for the graph measures' shuffles and annealing
 * @param alike the frequencies that shares of power keep to
 */
public record Analysis(
    List<Band> bands,
    List<Extraction> extractions,
    List<String> measures,
    int[] seeds,
    BandPass.Kind filter,
    boolean adaptive,
    int step,
    double blockSeconds,
    int annealings,
    long seed,
    PassBand alike)
    implements Serializable {
  /**
   * The step that thins each band to a rate of at least three times its width, as phase differences
   * and envelopes change no faster; or three times its upper edge, for a measure of the waveform.
   */
  public static final int AS_BANDS_ALLOW = 0;

  /** In hertz: what an envelope needs, however slow its band. */
  private static final double LEAST_RATE = 25;

  public Analysis {
    if (step == AS_BANDS_ALLOW && filter != BandPass.Kind.FIR) {
      throw new InputException(
          Setting.DECIMATION + " auto needs the FIR filter.", "Give a whole number from 1.");
    }
    if (step < 0) {
      throw new InputException(
          Setting.DECIMATION + " is " + step + ".", "Give a whole number from 1.");
    }
    for (String name : measures) {
      if (!Measures.named(name).hasSourceForm()
          && extractions.stream().anyMatch(Extraction::isAfter)) {
        throw new InputException(
            name + " needs the parcels' own signals, and mean-after and max-after give none.",
            Measures.named(name).isJoint()
                ? "Use aec-pairwise with them, or run the two apart."
                : "Run the two apart.");
      }
    }
  }

  /** For recordings whose filters do not differ. */
  public Analysis(
      List<Band> bands,
      List<Extraction> extractions,
      List<String> measures,
      int[] seeds,
      BandPass.Kind filter,
      boolean adaptive,
      int step,
      double blockSeconds,
      int annealings,
      long seed) {
    this(
        bands,
        extractions,
        measures,
        seeds,
        filter,
        adaptive,
        step,
        blockSeconds,
        annealings,
        seed,
        PassBand.ALL);
  }

  /** Filters that differ only beyond its frequencies change nothing, so stored results stay. */
  public Analysis within(CommonBand common) {
    PassBand passed =
        common.isNarrowed() || bands.stream().anyMatch(common::cuts)
            ? common.alike()
            : PassBand.ALL;
    return new Analysis(
        bands,
        extractions,
        measures,
        seeds,
        filter,
        adaptive,
        step,
        blockSeconds,
        annealings,
        seed,
        passed);
  }

  public Analysis with(List<Band> otherBands, int[] otherSeeds) {
    return new Analysis(
        otherBands,
        extractions,
        measures,
        otherSeeds,
        filter,
        adaptive,
        step,
        blockSeconds,
        annealings,
        seed,
        alike);
  }

  public Analysis inBlocksOf(double seconds) {
    return new Analysis(
        bands,
        extractions,
        measures,
        seeds,
        filter,
        adaptive,
        step,
        seconds,
        annealings,
        seed,
        alike);
  }

  /** Its measures that are averaged over blocks, by any of its extractions. */
  public List<String> measuresInBlocks() {
    return measuresThat(
        measure -> extractions.stream().anyMatch(extraction -> extraction.takesBlocks(measure)));
  }

  /**
   * Refuses what a recording's epochs cannot give, and returns warnings about what they give badly.
   */
  public List<String> check(Recording recording, Epoching.Epochs epochs) {
    List<String> warnings = new ArrayList<>();
    for (Band band : bands) {
      double nyquist = recording.rate() / 2 / Math.max(1, step);
      Sampling sampling = sampling(band, recording.rate(), epochs.length());
      if (band.high() >= nyquist) {
        throw InputException.in(
            recording.name(),
            Words.format(
                "has a Nyquist frequency of %s Hz%s, and the band %s reaches it",
                Words.number(nyquist),
                step > 1 ? " after " + Setting.DECIMATION : "",
                band.described()),
            "Lower the band's upper edge.");
      }
      String remedy =
          Words.format(
              "Epochs of %s s would do.",
              Words.number(Math.max(FEWEST_CYCLES / band.low(), 1 / (band.high() - band.low()))));
      if (sampling.bins(band).length() == 0 || sampling.seconds() * band.low() < 1) {
        throw InputException.in(
            recording.name(),
            Words.format(
                "has epochs of %s s, too short to hold a cycle and a frequency bin of %s",
                Words.number(sampling.seconds()), band.described()),
            remedy);
      }
      if (sampling.seconds() * band.low() < FEWEST_CYCLES) {
        warnings.add(
            Words.format(
                "Epochs of %s s hold fewer than %d cycles of %s. %s",
                Words.number(sampling.seconds()), FEWEST_CYCLES, band.described(), remedy));
      }
      double filterSeconds = new BandPass(filter, band, recording.rate()).seconds();
      if (filterSeconds * recording.rate()
          > recording.segments().stream().mapToInt(Span::length).max().orElseThrow()) {
        warnings.add(
            Words.format(
                "The filter for %s lasts %s s, longer than any unbroken stretch, and will distort.",
                band.described(), Words.number(filterSeconds)));
      }
    }
    try {
      for (Band band : bands) {
        Sampling sampling = sampling(band, recording.rate(), epochs.length());
        int inBlock =
            Double.isFinite(blockSeconds) && !measuresInBlocks().isEmpty()
                ? Math.min(epochs.kept().size(), EpochBlocks.size(blockSeconds, sampling.seconds()))
                : epochs.kept().size();
        measures.forEach(name -> Measures.named(name).check(band, sampling, inBlock));
      }
    } catch (InputException e) {
      throw e.about(recording.name());
    }
    return warnings;
  }

  /** The names of those of its measures that have a property. */
  public List<String> measuresThat(Predicate<Measure> property) {
    return measures.stream().filter(name -> property.test(Measures.named(name))).toList();
  }

  public String describedBands() {
    return bands.stream().map(Band::described).collect(Collectors.joining(", "));
  }

  /** The first of its measures that overlapping epochs would bias. */
  public Optional<String> biasedByOverlap() {
    return measuresThat(Measure::needsIndependentEpochs).stream().findFirst();
  }

  public List<BandPass> filters(double rate) {
    return bands.stream().map(band -> new BandPass(filter, band, rate)).toList();
  }

  public Sampling sampling(Band band, double rate, int length) {
    return new Sampling(rate, length, step(band, rate), adaptive);
  }

  /**
   * Time series keep one in so many of the recording's samples: no fewer than three a cycle of the
   * band's upper edge, at no less than twice the end of the filter's slope.
   */
  public int seriesStep(Band band, double rate) {
    int measured = step(band, rate);
    return measured
        * Math.max(1, (int) (rate / measured / Math.max(3 * band.high(), 2 * (band.high() + 2))));
  }

  /** The measures see one in so many of the recording's samples. */
  public int step(Band band, double rate) {
    boolean waveform = !measuresThat(Measure::needsWaveform).isEmpty();
    double room = rate / Math.max(LEAST_RATE, 3 * (band.high() - (waveform ? 0 : band.low())));
    return step != AS_BANDS_ALLOW
        ? step
        : Integer.highestOneBit((int) Math.max(1, Math.min(PaddedSpectra.LONGEST_STEP, room)));
  }

  /** Whether the parcels' signals depend on each band's covariance. */
  boolean needsBandCovariance() {
    return extractions.stream().anyMatch(Extraction::needsBandCovariance)
        || !measuresThat(Measure::isJoint).isEmpty();
  }
}
