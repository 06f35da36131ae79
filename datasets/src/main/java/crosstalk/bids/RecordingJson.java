package crosstalk.bids;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.fault.Words;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keys of an {@code eeg.json} or a {@code meg.json}. */
record RecordingJson(JsonNode keys) {
  private static final Pattern HERTZ =
      Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d*)?(?:e[+-]?\\d{1,2})?)\\s*(?:Hz)?");

  /** A frequency, with or without its unit; 0 for anything else, such as "DC". */
  static double hertz(String text) {
    Matcher number = HERTZ.matcher(text.strip());
    return number.matches() ? Double.parseDouble(number.group(1)) : 0;
  }

  Recording amend(Recording read) {
    PassBand band =
        band("", keys.path("HardwareFilters")).and(band("", keys.path("SoftwareFilters")));
    double rate = hertz(keys.path("SamplingFrequency").asText(""));
    Recording filtered =
        read.withAcquisitions(
            i -> read.acquisition(i).withBand(read.acquisition(i).band().and(band)));
    if (rate > 0 && Math.abs(rate / read.rate() - 1) > 0.005) {
      return filtered.withNote(
          Words.format(
              "has a rate of %s Hz, and its JSON sidecar says %s; the file's counts",
              Words.number(read.rate()), Words.number(rate)));
    }
    return filtered;
  }

  /**
   * BIDS leaves the filters' keys free. A number is an edge if the keys that lead to it name one
   * kind of pass, and the last is that kind itself or a cut-off.
   */
  private static PassBand band(String path, JsonNode node) {
    PassBand band = PassBand.ALL;
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      String key = entry.getKey().toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
      String whole = path + "/" + key;
      boolean high = whole.contains("highpass");
      boolean low = whole.contains("lowpass");
      if (entry.getValue().isObject()) {
        band = band.and(band(whole, entry.getValue()));
      } else if (high != low
          && !whole.matches(".*(slope|roll|order|transition|width|time|eog|ecg|emg).*")
          && key.matches(".*cutoff.*|(freq|frequency|(high|low)pass(filter)?)(hz)?")) {
        double hertz = hertz(entry.getValue().asText(""));
        band = band.and(PassBand.of(high ? hertz : 0, low ? hertz : 0));
      }
    }
    return band;
  }
}
