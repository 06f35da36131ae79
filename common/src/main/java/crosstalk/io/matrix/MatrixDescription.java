package crosstalk.io.matrix;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.recording.Voltage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the user said of a bare matrix.
 *
 * @param values one for each {@link MatrixSetting}, checked and in one spelling; empty if not given
 */
public record MatrixDescription(List<String> values) {
  public static final MatrixDescription NONE = of(setting -> "", MatrixSetting::option);

  /** A unit of voltage, or a multiple of one, as a converter's counts have. */
  private static final Pattern UNIT = Pattern.compile("(\\d*\\.?\\d+(?:[eE][-+]?\\d+)?)? *(\\D.*)");

  /** Where the channels are. */
  enum Layout {
    COLUMNS,
    ROWS,
    CHANNEL_BY_CHANNEL,
    SAMPLE_BY_SAMPLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * From the settings as they were typed.
   *
   * @param place where each was typed, for the message about a wrong one
   */
  public static MatrixDescription of(
      Function<MatrixSetting, String> typed, Function<MatrixSetting, String> place) {
    List<String> values = new ArrayList<>();
    for (MatrixSetting setting : MatrixSetting.values()) {
      String text = typed.apply(setting).replaceAll("\\s+", " ").strip();
      values.add(text.isEmpty() ? "" : checked(setting, text, place.apply(setting)));
    }
    return new MatrixDescription(List.copyOf(values));
  }

  /** The inverse of {@link #encoded}. */
  public static MatrixDescription decode(String text) {
    return text.isEmpty() ? NONE : new MatrixDescription(List.of(text.split("\t", -1)));
  }

  /** As one line, which is empty if nothing was said. */
  public String encoded() {
    return equals(NONE) ? "" : String.join("\t", values);
  }

  @SuppressWarnings("EnumOrdinal")
  public String get(MatrixSetting setting) {
    return values.get(setting.ordinal());
  }

  OptionalDouble rate() {
    String rate = get(MatrixSetting.RATE);
    return rate.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(rate));
  }

  List<String> names() {
    String names = get(MatrixSetting.CHANNELS);
    return names.isEmpty() ? List.of() : List.of(names.split(","));
  }

  Optional<Layout> layout() {
    return layout(get(MatrixSetting.LAYOUT));
  }

  /** The volts in a unit such as {@code uV} or {@code 0.195 uV}. */
  static OptionalDouble volts(String unit) {
    Matcher parts = UNIT.matcher(unit);
    if (!parts.matches() || parts.group(2).isBlank()) {
      return OptionalDouble.empty();
    }
    double times = parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1));
    double volts = times * Voltage.of(parts.group(2)).orElse(0);
    return volts > 0 && Double.isFinite(volts) ? OptionalDouble.of(volts) : OptionalDouble.empty();
  }

  private static Optional<Layout> layout(String text) {
    return Stream.of(Layout.values())
        .filter(layout -> layout.toString().equalsIgnoreCase(text))
        .findFirst();
  }

  private static String checked(MatrixSetting setting, String text, String place) {
    Function<String, InputException> wrong =
        remedy -> InputException.in(place, "is " + Words.quote(text), remedy);
    return switch (setting) {
      // "1,000" is a thousand to some and one to others.
      case RATE ->
          Optional.of(text.replaceFirst("(?i) ?Hz$", ""))
              .filter(rate -> rate.matches("[1-9]\\d{0,5}(\\.\\d+|,(?!\\d{3}$)\\d+)?"))
              .map(rate -> new BigDecimal(rate.replace(',', '.')).stripTrailingZeros())
              .orElseThrow(() -> wrong.apply("Give the samples in a second, such as 128 or 512.5."))
              .toPlainString();
      case CHANNELS -> {
        List<String> names =
            Arrays.stream(text.split(text.matches(".*[,;].*") ? "[,;]" : " "))
                .map(String::strip)
                .toList();
        if (Limits.CHANNELS.check(place, names.size()) < 2 || names.contains("")) {
          throw wrong.apply("Name every channel in order, as in Fp1,Fp2,F3.");
        }
        yield String.join(",", names);
      }
      case UNIT -> {
        if (volts(text).isEmpty()) {
          throw wrong.apply("Give uV, mV or V; or, for a converter's counts, a step like 0.195uV.");
        }
        yield text;
      }
      case VARIABLE -> text;
      case LAYOUT -> {
        String all =
            Stream.of(Layout.values()).map(Layout::toString).collect(Collectors.joining(", "));
        yield layout(text).orElseThrow(() -> wrong.apply("Give one of " + all + ".")).toString();
      }
    };
  }
}
