package crosstalk.job.connectivity;

import crosstalk.fault.Words;
import crosstalk.report.Drawing;
import crosstalk.report.Figure;
import crosstalk.signal.Band;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The connectogram and the spectra. */
final class NetworkDrawings {
  private static final int SPARED = 0x1f6f8b;
  private static final int MARKED = 0xe08a00;
  private static final int SIDE = 760;
  private static final double RADIUS = 235;

  private NetworkDrawings() {}

  /**
   * Parcels around a ring, clockwise from the top in the given order, and edges by their strength.
   */
  static Figure connectogram(
      List<AtlasNetwork.Edge> strongestFirst, List<String> labels, int[] ring) {
    Drawing drawing = new Drawing(SIDE, SIDE);
    double[] angles = new double[labels.size()];
    double step = 2 * Math.PI / (ring.length + 2);
    for (int place = 0; place < ring.length; place++) {
      double angle = (place + (2 * place < ring.length ? 1 : 2)) * step - Math.PI / 2;
      angles[ring[place]] = angle;
      boolean left = Math.cos(angle) < 0;
      String label = labels.get(ring[place]);
      drawing.text(
          label.length() > 27
              ? label.substring(0, 16) + "…" + label.substring(label.length() - 10)
              : label,
          x(angle, RADIUS + 6),
          y(angle, RADIUS + 6),
          Math.min(10.5, 0.9 * RADIUS * step),
          left ? "end" : "start",
          Math.toDegrees(angle) + (left ? 180 : 0));
    }
    for (int rank = strongestFirst.size() - 1; rank >= 0; rank--) {
      AtlasNetwork.Edge edge = strongestFirst.get(rank);
      double strength = Math.pow(edge.value() / strongestFirst.get(0).value(), 2);
      double from = angles[edge.first()];
      double to = angles[edge.second()];
      drawing.path(
          Words.format(
              "M%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f",
              x(from, RADIUS),
              y(from, RADIUS),
              x(from, RADIUS / 2),
              y(from, RADIUS / 2),
              x(to, RADIUS / 2),
              y(to, RADIUS / 2),
              x(to, RADIUS),
              y(to, RADIUS)),
          edge.marked() ? MARKED : SPARED,
          0.6 + 2.6 * strength,
          0.25 + 0.7 * strength,
          edge.marked());
    }
    return drawing.figure(
        "The "
            + strongestFirst.size()
            + " strongest edges. Leakage could explain the dashed orange ones.");
  }

  /** Each subject's spectrum on a logarithmic axis, with the bands shaded. */
  static Figure spectra(List<double[]> spectra, List<Band> bands) {
    DoubleSummaryStatistics range =
        spectra.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(value -> value > 0)
            .map(Math::log10)
            .summaryStatistics();
    int top = range.getCount() == 0 ? 0 : (int) Math.floor(range.getMax()) + 1;
    int bottom = range.getCount() == 0 ? -1 : Math.max(top - 6, (int) Math.floor(range.getMin()));
    int highest = spectra.get(0).length - 1;
    DoubleUnaryOperator x = hertz -> 70 + 660 * hertz / highest;
    DoubleUnaryOperator y =
        exponent -> 30 + 300 * (top - Math.max(bottom, exponent)) / (top - bottom);
    Drawing drawing = new Drawing(SIDE, 385);
    for (Band band : bands) {
      double middle = x.applyAsDouble((band.low() + band.high()) / 2);
      drawing.path(
          Words.format("M%.1f 30V330", middle),
          SPARED,
          Math.max(1, x.applyAsDouble(band.high()) - x.applyAsDouble(band.low()) - 2),
          0.1,
          false);
      drawing.text(band.name(), middle, 18, 12, "middle", 0);
    }
    for (int exponent = bottom; exponent <= top; exponent++) {
      drawing.path(Words.format("M70 %.1fH730", y.applyAsDouble(exponent)), 0xdde2e8, 1, 1, false);
      drawing.text(
          Words.number(Math.pow(10, exponent)), 62, y.applyAsDouble(exponent), 12, "end", 0);
    }
    for (int hertz = 0; hertz <= highest; hertz += 10 * (1 + highest / 150)) {
      drawing.text(Integer.toString(hertz), x.applyAsDouble(hertz), 346, 12, "middle", 0);
    }
    drawing.text("frequency (Hz)", 400, 370, 13, "middle", 0);
    drawing.text("share of power per hertz", 12, 180, 13, "middle", -90);
    for (double[] spectrum : spectra) {
      drawing.path(
          IntStream.rangeClosed(0, highest)
              .filter(hertz -> spectrum[hertz] > 0)
              .mapToObj(
                  hertz ->
                      Words.format(
                          "%.1f %.1f",
                          x.applyAsDouble(hertz), y.applyAsDouble(Math.log10(spectrum[hertz]))))
              .collect(Collectors.joining("L", "M", "")),
          SPARED,
          1.5,
          Math.max(0.1, 1 / Math.sqrt(spectra.size())),
          false);
    }
    return drawing.figure("Each subject's spectrum, as the mean over parcels");
  }

  private static double x(double angle, double radius) {
    return SIDE / 2.0 + radius * Math.cos(angle);
  }

  private static double y(double angle, double radius) {
    return SIDE / 2.0 + radius * Math.sin(angle);
  }
}
