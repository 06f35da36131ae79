package crosstalk.job.activity;

import crosstalk.fault.Words;
import crosstalk.quantity.Unit;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Figure;
import crosstalk.report.ParcelTooltip;
import crosstalk.report.Part;
import crosstalk.rhythms.PowerSpectra;
import crosstalk.rhythms.RhythmQuantities;
import crosstalk.rhythms.SpectrumFit;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Percentile;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The figures and tables of {@code report.jte}. */
record ActivityReport(CohortRhythms cohort, WorkStore store) {
  private static final int WORST_SHOWN = 4;
  private static final int MOST_NAMED = 30;
  private static final double BEYOND_FIT = 1.2;

  /** One parcel's fit in one recording. */
  private record Placed(CohortRhythms.Member member, int parcel) {
    SpectrumFit fit() {
      return member.fits().parcels().get(parcel);
    }
  }

  /** As in "1.4 (quartiles 1.3 and 1.6)", over the recordings. */
  String typical(ToDoubleFunction<SpectrumFit> value, int decimals, String unit) {
    String median = Words.fixed(cohort.percentile(value, 50), decimals) + unit;
    return cohort.members().size() < 4
        ? median
        : Words.format(
            "%s (quartiles %s and %s)",
            median,
            Words.fixed(cohort.percentile(value, 25), decimals),
            Words.fixed(cohort.percentile(value, 75), decimals));
  }

  /** The cohort's spectra with their fits, and the same less their backgrounds. */
  Part spectra(String whole, String flattened) {
    double[] hertz = PowerSpectra.frequencies(shown());
    Curve measured =
        (one, bin) ->
            bin < one.outline().mean().length ? Math.log10(one.outline().mean()[bin]) : Double.NaN;
    Curve background = (one, bin) -> meanFit(one, hertz[bin], fit -> fit.aperiodic(hertz[bin]));
    Curve peaks = (one, bin) -> meanFit(one, hertz[bin], fit -> fit.periodic(hertz[bin]));
    Curve flat = (one, bin) -> measured.at(one, bin) - background.at(one, bin);
    Chart first =
        chart("Power (log10)")
            .band("measured", hertz, percentile(measured, 10), percentile(measured, 90))
            .line("measured", hertz, percentile(measured, 50))
            .dashed(
                "fit",
                hertz,
                percentile((one, bin) -> background.at(one, bin) + peaks.at(one, bin), 50))
            .dashed("background", hertz, percentile(background, 50));
    Chart second =
        chart("Power above the background (log10)")
            .band("measured", hertz, percentile(flat, 10), percentile(flat, 90))
            .line("measured", hertz, percentile(flat, 50))
            .dashed("fit", hertz, percentile(peaks, 50));
    return new Part.Figures(
        isFitted()
            ? List.of(first.figure(whole), second.figure(flattened))
            : List.of(first.figure(whole)));
  }

  boolean isFitted() {
    return cohort.count(SpectrumFit::exists) > 0;
  }

  /** A map and its legend for each quantity; none for an atlas in a volume. */
  List<Part> maps() {
    List<Part> parts = new ArrayList<>();
    Optional<ChosenAtlas.Surface> surface = cohort.plan().atlas().surface();
    Optional<CortexFigures> cortex = surface.map(own -> new CortexFigures(own.template(), 320));
    for (RhythmQuantities.Reading reading : RhythmQuantities.READINGS) {
      double[] values = cohort.byParcel(reading.value());
      double low = Percentile.of(values, 0);
      double high = Percentile.of(values, 100);
      if (surface.isPresent() && high > low) {
        String title = Words.capital(reading.type().noun());
        Part map =
            cortex
                .orElseThrow()
                .parcels(
                    surface.get().atlas(),
                    cohort.labels(),
                    parcel -> ColourScale.SEA.colour((values[parcel] - low) / (high - low)));
        ParcelTooltip facts =
            ParcelTooltip.each(title, cohort.labels(), parcel -> Cell.of(values[parcel], 2).text());
        String unit = reading.type().unit().equals(Unit.HERTZ) ? " (Hz)" : "";
        parts.add(new Part.Heading(title));
        parts.add(new Part.WithFacts(List.of(facts), List.of(map)));
        parts.add(
            ColourScale.SEA.legend(
                Words.fixed(low, 2), Words.fixed(high, 2), reading.type().noun() + unit));
      }
    }
    return parts;
  }

  Part parcels() {
    Columns<Integer> table =
        Columns.upTo(cohort.labels().size()).text("Parcel", cohort.labels()::get);
    for (RhythmQuantities.Reading reading : RhythmQuantities.READINGS) {
      double[] values = cohort.byParcel(reading.value());
      table.number(Words.capital(reading.type().noun()), 2, parcel -> values[parcel]);
    }
    return table.listing();
  }

  List<Part> recordings() {
    Columns<CohortRhythms.Member> table =
        Columns.of(cohort.members())
            .text("Subject", CohortRhythms.Member::name)
            .number("Used (s)", 0, one -> one.outline().seconds());
    for (RhythmQuantities.Reading reading : RhythmQuantities.READINGS) {
      table.number(Words.capital(reading.type().noun()), 2, one -> one.median(reading.value()));
    }
    return table
        .number("Parcels without a peak", 0, one -> one.count(SpectrumFit::lacksDominant))
        .number("Fit error", 3, one -> one.median(SpectrumFit::error))
        .abridged(
            Comparator.comparingDouble(one -> -one.median(SpectrumFit::error)),
            "with the largest errors",
            "rhythms.tsv");
  }

  Part poorFits() {
    return Columns.of(worstFirst(MOST_NAMED).stream().filter(one -> one.fit().isPoor()).toList())
        .text("Subject", one -> one.member.name())
        .text("Parcel", one -> cohort.labels().get(one.parcel))
        .number("Fit error", 3, one -> one.fit().error())
        .listing();
  }

  Part worstFits() {
    return new Part.Figures(worstFirst(WORST_SHOWN).stream().map(this::figure).toList());
  }

  private List<Placed> worstFirst(int most) {
    return cohort.members().stream()
        .flatMap(
            one -> IntStream.range(0, cohort.labels().size()).mapToObj(j -> new Placed(one, j)))
        .filter(one -> one.fit().exists())
        .sorted(Comparator.comparingDouble(one -> -one.fit().error()))
        .limit(most)
        .toList();
  }

  private Figure figure(Placed placed) {
    PowerSpectra spectra = store.get(placed.member.stored().key(), SubjectSpectra.class).parcels();
    SpectrumFit fit = placed.fit();
    double[] fitted = Arrays.stream(spectra.hertz()).filter(cohort.range()::contains).toArray();
    return chart("Power (log10)")
        .line(
            "measured",
            Arrays.stream(spectra.hertz()).limit(shown()).toArray(),
            Arrays.stream(spectra.power().column(placed.parcel))
                .limit(shown())
                .map(Math::log10)
                .toArray())
        .dashed(
            "fit",
            fitted,
            Arrays.stream(fitted).map(f -> fit.aperiodic(f) + fit.periodic(f)).toArray())
        .dashed("background", fitted, Arrays.stream(fitted).map(fit::aperiodic).toArray())
        .figure(
            Words.format(
                "%s, %s: error %.3f",
                placed.member.name(), cohort.labels().get(placed.parcel), fit.error()));
  }

  /** How many frequencies are drawn. A filter's stop band would dwarf all else. */
  private int shown() {
    double highest = isFitted() ? BEYOND_FIT * cohort.range().high() : PowerSpectra.HIGHEST;
    return (int) Math.min(PowerSpectra.MOST_FREQUENCIES, highest / PowerSpectra.SPACING);
  }

  /** A recording's value at each frequency. */
  private interface Curve {
    double at(CohortRhythms.Member member, int bin);
  }

  private double meanFit(
      CohortRhythms.Member member, double hertz, ToDoubleFunction<SpectrumFit> value) {
    return cohort.range().contains(hertz)
        ? Finite.mean(
            member.fits().parcels().stream().filter(SpectrumFit::exists).mapToDouble(value))
        : Double.NaN;
  }

  private double[] percentile(Curve curve, double percent) {
    double[] values = new double[shown()];
    Arrays.setAll(
        values,
        bin ->
            Percentile.of(
                cohort.members().stream().mapToDouble(one -> curve.at(one, bin)).toArray(),
                percent));
    return values;
  }

  private static Chart chart(String up) {
    return new Chart(Axis.linear("Frequency (Hz)"), Axis.linear(up));
  }
}
