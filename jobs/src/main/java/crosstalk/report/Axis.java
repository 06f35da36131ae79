package crosstalk.report;

import crosstalk.fault.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis of one {@link Chart}. */
public final class Axis {
  /** A labelled place. */
  record Tick(double value, String label) {}

  private final String title;
  private final boolean logarithmic;
  private final List<String> categories;
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

  private Axis(String title, boolean logarithmic, List<String> categories) {
    this.title = title;
    this.logarithmic = logarithmic;
    this.categories = categories;
  }

  public static Axis linear(String title) {
    return new Axis(title, false, List.of());
  }

  public static Axis logarithmic(String title) {
    return new Axis(title, true, List.of());
  }

  /** The categories lie at 0, 1, 2 and so on. */
  public static Axis of(String title, List<String> categories) {
    return new Axis(title, false, categories).include(-0.5, categories.size() - 0.5);
  }

  /** Makes the axis reach at least these values. */
  public Axis include(double... values) {
    Arrays.stream(values).map(this::scaled).filter(Double::isFinite).forEach(range);
    return this;
  }

  String title() {
    return title;
  }

  /** Where a value lies, from 0 to 1. */
  double share(double value) {
    return (scaled(value) - low()) / (high() - low());
  }

  List<Tick> ticks() {
    if (!categories.isEmpty()) {
      return IntStream.range(0, categories.size())
          .mapToObj(i -> new Tick(i, categories.get(i)))
          .toList();
    }
    double step = step();
    return IntStream.rangeClosed(0, (int) Math.round((high() - low()) / step))
        .mapToDouble(i -> (Math.round(low() / step) + i) * step)
        .map(place -> logarithmic ? Math.pow(10, place) : place)
        .mapToObj(
            value -> new Tick(value, Words.number(Double.parseDouble(Words.format("%.9g", value)))))
        .toList();
  }

  private double scaled(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  private double least() {
    return range.getCount() == 0 ? 0 : range.getMin();
  }

  private double width() {
    double width = range.getCount() == 0 ? 0 : range.getMax() - least();
    return width > 1e-6 * Math.abs(least()) ? width : least() == 0 ? 1 : Math.abs(least()) / 10;
  }

  /** One, two or five times a power of ten. */
  private double step() {
    double rough = Math.max(logarithmic ? 1 : 0, width() / 6);
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    return power
        * DoubleStream.of(1, 2, 5, 10)
            .filter(factor -> factor * power >= rough)
            .findFirst()
            .orElse(10);
  }

  private double low() {
    return categories.isEmpty() ? step() * Math.floor(least() / step() + 1e-9) : least();
  }

  private double high() {
    return categories.isEmpty()
        ? step() * Math.ceil((least() + width()) / step() - 1e-9)
        : least() + width();
  }
}
