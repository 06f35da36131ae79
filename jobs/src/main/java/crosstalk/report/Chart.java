package crosstalk.report;

import crosstalk.fault.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Curves, points and bars on two axes. The axes grow to hold whatever is added.
 *
 * <p>It is drawn by hand because JFreeChart 1.5 measures its lettering with Java's fonts, and ends
 * in an InternalError on a server that has none, even when it writes SVG. A curve with 300 points
 * also took 145 kB there, and takes 16 kB here.
 */
public final class Chart {
  private static final int GUIDE = 0x5a6675;
  private static final int WIDTH = 520;
  private static final int RIGHT = WIDTH - 16;
  private static final int PLOT_HEIGHT = 260;
  private static final int GRID = 0xdde2e8;

  private final Axis across;
  private final Axis up;
  private final List<String> series = new ArrayList<>();
  private final List<Consumer<Drawing>> layers = new ArrayList<>();
  private int left;
  private int top;

  public Chart(Axis across, Axis up) {
    this.across = across;
    this.up = up;
  }

  /** A curve, broken at NaN. Layers with one name share a colour; an empty name has no legend. */
  public Chart line(String name, double[] x, double[] y) {
    int colour = add(name, x, y);
    layers.add(drawing -> drawing.path(trace(x, y), colour, 2, 1, false));
    return this;
  }

  /** One of so many curves of a kind, which are the paler the more they are. */
  public Chart faint(double[] x, double[] y, int count) {
    int colour = add("", x, y);
    double opacity = Math.max(0.1, 1 / Math.sqrt(count));
    layers.add(drawing -> drawing.path(trace(x, y), colour, 1.5, opacity, false));
    return this;
  }

  /** A shaded and labelled stretch of the horizontal axis. */
  public Chart span(String label, double from, double to) {
    across.include(from, to);
    layers.add(
        drawing -> {
          drawing.fill(
              Words.format(
                  "M%.1f %dH%.1fv%dH%.1fZ", x(from) + 1, top, x(to), PLOT_HEIGHT, x(from) + 1),
              Palette.BLUE,
              0.1);
          drawing.text(label, (x(from) + x(to)) / 2, top + 4, 11, "end", -90);
        });
    return this;
  }

  /** A dashed curve, for a truth or a published figure. */
  public Chart dashed(String name, double[] x, double[] y) {
    int colour = add(name, x, y);
    layers.add(drawing -> drawing.path(trace(x, y), colour, 1.4, 1, true));
    return this;
  }

  public Chart points(String name, double[] x, double[] y) {
    int colour = add(name, x, y);
    double radius = x.length > 100 ? 1.8 : 3.2;
    double opacity = x.length > 100 ? 0.5 : 0.9;
    IntFunction<String> dot = i -> Drawing.circle(x(x[i]), y(y[i]), radius);
    layers.add(drawing -> drawing.fill(each(x, y, dot), colour, opacity));
    return this;
  }

  /** The area between two curves. */
  public Chart band(String name, double[] x, double[] low, double[] high) {
    add(name, x, low);
    int colour = add(name, x, high);
    int[] known =
        IntStream.range(0, x.length).filter(i -> Double.isFinite(low[i] + high[i])).toArray();
    layers.add(
        drawing -> {
          StringJoiner outline = new StringJoiner("L", "M", "Z").setEmptyValue("");
          Arrays.stream(known).forEach(i -> outline.add(at(x[i], low[i])));
          for (int k = known.length - 1; k >= 0; k--) {
            outline.add(at(x[known[k]], high[known[k]]));
          }
          drawing.fill(outline.toString(), colour, 0.16);
        });
    return this;
  }

  /** An upright stroke from low to high at each place. */
  public Chart intervals(String name, double[] x, double[] low, double[] high) {
    add(name, x, low);
    int colour = add(name, x, high);
    IntFunction<String> stroke =
        i -> Double.isFinite(high[i]) ? "M" + at(x[i], low[i]) + "L" + at(x[i], high[i]) : "";
    layers.add(drawing -> drawing.path(each(x, low, stroke), colour, 1.6, 1, false));
    return this;
  }

  /** Bars from zero, whose width is in the units of the axis. */
  public Chart bars(String name, double[] x, double[] y, double width) {
    int colour = add(name, x, y);
    up.include(0);
    Arrays.stream(x).forEach(place -> across.include(place - width / 2, place + width / 2));
    IntFunction<String> outline = i -> bar(x[i] - width / 2, x[i] + width / 2, y[i]);
    layers.add(drawing -> drawing.fill(each(x, y, outline), colour, 0.7));
    return this;
  }

  private String bar(double from, double to, double height) {
    return "M" + String.join("L", at(from, 0), at(from, height), at(to, height), at(to, 0)) + "Z";
  }

  /** A labelled level across the whole chart. */
  public Chart level(String label, double y) {
    up.include(y);
    if (Double.isFinite(y)) {
      layers.add(
          drawing -> {
            drawing.path(Words.format("M%d %.1fH%d", left, y(y), RIGHT), GUIDE, 1, 1, true);
            drawing.text(label, RIGHT - 2, y(y) - 8, 11, "end", 0);
          });
    }
    return this;
  }

  /** A labelled place on the horizontal axis. */
  public Chart mark(String label, double x) {
    across.include(x);
    if (Double.isFinite(x)) {
      layers.add(
          drawing -> {
            drawing.path(Words.format("M%.1f %dv%d", x(x), top, PLOT_HEIGHT), GUIDE, 1, 1, true);
            drawing.text(label, x(x) - 8, top + 4, 11, "end", -90);
          });
    }
    return this;
  }

  public Figure figure(String caption) {
    left = Math.max(66, 32 + (int) (6.6 * longest(up.ticks())));
    List<double[]> legend = legendPlaces();
    top = 14 + (legend.isEmpty() ? 0 : (int) legend.get(legend.size() - 1)[1] + 4);
    int bottom = top + PLOT_HEIGHT;
    List<Axis.Tick> ticks = across.ticks();
    int longest = longest(ticks);
    boolean slanted = 6.6 * longest * ticks.size() > RIGHT - left;
    int labels = slanted ? 20 + (int) (3.4 * longest) : 22;
    Drawing drawing = new Drawing(WIDTH, bottom + labels + 26);
    for (Axis.Tick tick : up.ticks()) {
      drawing.path(Words.format("M%d %.1fH%d", left, y(tick.value()), RIGHT), GRID, 1, 1, false);
      drawing.text(tick.label(), left - 7, y(tick.value()), 12, "end", 0);
    }
    for (Axis.Tick tick : ticks) {
      drawing.path(Words.format("M%.1f %dv4", x(tick.value()), bottom), GUIDE, 1, 1, false);
      String anchor = slanted ? "end" : "middle";
      drawing.text(tick.label(), x(tick.value()), bottom + 14, 12, anchor, slanted ? -30 : 0);
    }
    drawing.text(across.title(), (left + RIGHT) / 2.0, bottom + labels + 13, 13, "middle", 0);
    drawing.text(up.title(), 11, top + PLOT_HEIGHT / 2.0, 13, "middle", -90);
    layers.forEach(layer -> layer.accept(drawing));
    for (int i = 0; i < legend.size(); i++) {
      double[] place = legend.get(i);
      drawing.fill(Drawing.circle(place[0] + 4, place[1], 4.5), Palette.ofSeries(i), 1);
      drawing.text(series.get(i), place[0] + 13, place[1], 12, "start", 0);
    }
    return drawing.figure(caption);
  }

  private static int longest(List<Axis.Tick> ticks) {
    return ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
  }

  private List<double[]> legendPlaces() {
    List<double[]> places = new ArrayList<>();
    double x = left;
    double y = 9;
    for (String name : series) {
      double width = 26 + 6.6 * name.length();
      if (x > left && x + width > WIDTH) {
        x = left;
        y += 17;
      }
      places.add(new double[] {x, y});
      x += width;
    }
    return places;
  }

  private int add(String name, double[] x, double[] y) {
    across.include(x);
    up.include(y);
    if (!name.isEmpty() && !series.contains(name)) {
      series.add(name);
    }
    return Palette.ofSeries(Math.max(0, series.indexOf(name)));
  }

  private String trace(double[] x, double[] y) {
    return each(x, y, i -> (i > 0 && isShown(x[i - 1], y[i - 1]) ? "L" : "M") + at(x[i], y[i]));
  }

  private String each(double[] x, double[] y, IntFunction<String> piece) {
    return IntStream.range(0, x.length)
        .filter(i -> isShown(x[i], y[i]))
        .mapToObj(piece)
        .collect(Collectors.joining());
  }

  private boolean isShown(double x, double y) {
    return Double.isFinite(x(x) + y(y));
  }

  private String at(double x, double y) {
    return Words.format("%.1f %.1f", x(x), y(y));
  }

  private double x(double value) {
    return left + (RIGHT - left) * across.share(value);
  }

  private double y(double value) {
    return top + PLOT_HEIGHT * (1 - up.share(value));
  }
}
