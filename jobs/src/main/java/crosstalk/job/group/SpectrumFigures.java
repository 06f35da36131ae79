package crosstalk.job.group;

import crosstalk.group.Design;
import crosstalk.group.Estimate;
import crosstalk.group.MeanSpectra;
import crosstalk.report.Axis;
import crosstalk.report.Chart;
import crosstalk.report.Figure;
import crosstalk.rhythms.FitRange;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The levels' mean spectra, and the effect at each frequency. */
record SpectrumFigures(MeanSpectra spectra, FitRange range) {
  /** The inverse's unit means nothing, so power is given against its mean over the whole chart. */
  Figure levels(String caption) {
    double mean = Finite.mean(Arrays.stream(spectra.power().data()));
    Design.Contrast contrast = spectra.design().contrast();
    Chart chart = new Chart(frequency(), Axis.logarithmic("power, over its mean"));
    for (int level = 0; level < contrast.levels().size(); level++) {
      double[] power = Arrays.stream(spectra.ofLevel(level)).map(y -> Math.exp(y - mean)).toArray();
      chart.line(contrast.level(level), spectra.hertz(), power);
    }
    return chart.figure(caption);
  }

  Figure effect(String caption) {
    List<Estimate> effects = spectra.effects();
    return new Chart(frequency(), Axis.linear("change in power (%)").include(0))
        .mark("end of the fit", range.high())
        .band(
            "", spectra.hertz(), percent(effects, Estimate::low), percent(effects, Estimate::high))
        .line("", spectra.hertz(), percent(effects, Estimate::effect))
        .level("no change", 0)
        .figure(caption);
  }

  private static Axis frequency() {
    return Axis.linear("frequency (Hz)");
  }

  private static double[] percent(List<Estimate> effects, ToDoubleFunction<Estimate> logarithm) {
    return effects.stream().mapToDouble(logarithm).map(y -> 100 * Math.expm1(y)).toArray();
  }
}
