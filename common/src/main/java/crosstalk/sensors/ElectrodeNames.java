package crosstalk.sensors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a channel's name tells, in formats that call every voltage EEG. */
public final class ElectrodeNames {
  /** In hertz: a signal that is sampled more slowly is no EEG. */
  public static final double SLOWEST = 32;

  /** A place of the 10-05 system, a socket of an amplifier, or a number. */
  private static final String ELECTRODE =
      "(?:N|Fp|AFp?|AFF|F|FF[CT]|F[CT]|FCC|FTT|C|T|CCP|TTP|[CT]P|CPP|TPP|P|PPO|PO|POO|O|OI|I|M|CB)"
          + "(?:z|\\d{1,2}h?)|[A-H]\\d{1,3}|(?:EEG|Ch|Chan)? ?\\d{1,3}";

  private static final Pattern PLAIN =
      Pattern.compile("(?i)(?:EEG[ _-]?)?(?:" + ELECTRODE + ")\\.*");
  private static final Pattern REFERRED =
      Pattern.compile("(?i)(?:EEG[ _-]?)?(" + ELECTRODE + ")\\.* ?[-:_/(] ?(\\S.*)");
  private static final Pattern PREFIX = Pattern.compile("(?i)^EEG[ _-]?(?=\\p{L})");
  private static final Pattern WORD_START =
      Pattern.compile("(?<![\\p{L}\\d])\\p{L}|(?<=[\\p{Ll}\\d])\\p{Lu}");
  private static final int FEWEST_PREFIXED = 4;
  private static final Pattern AUXILIARY =
      Pattern.compile(
          "(?i).*(EOG|E[CK]G|EMG|EXG|GSR|AUX|RESP|SPO2|SAO2|PULSE|PLETH|PHOTIC|TEMP|TRIG|MARK"
              + "|EVENT|CHIN|SNORE|FLOW|THOR|ABD|GYRO|ACCEL|MISC).*|(POL|ERG|ACC|BIP|EDA|PPG|LOC|ROC|LEG|STI|[HV]EO|PLET).*|(DC|X|PG|IO|SO|LO|ANA|AIN|ADC)"
              + " ?\\d+");

  /** BioSemi's standard caps, from socket A1 on. */
  private static final List<String> CAP_32 =
      List.of(
          ("Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz"
                  + " O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6 FC2 F4 F8 AF4 Fp2 Fz Cz")
              .split(" "));

  private static final List<String> CAP_64 =
      List.of(
          ("Fp1 AF7 AF3 F1 F3 F5 F7 FT7 FC5 FC3 FC1 C1 C3 C5 T7 TP7"
                  + " CP5 CP3 CP1 P1 P3 P5 P7 P9 PO7 PO3 O1 Iz Oz POz Pz CPz"
                  + " Fpz Fp2 AF8 AF4 AFz Fz F2 F4 F6 F8 FT8 FC6 FC4 FC2 FCz Cz"
                  + " C2 C4 C6 T8 TP8 CP6 CP4 CP2 P2 P4 P6 P8 P10 PO8 PO4 O2")
              .split(" "));

  private static final Pattern SOCKET = Pattern.compile("(?:1-)?([A-H])(\\d{1,2})");

  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?i)(EEG["
              + " _-]?)?(V?REF.*|VERTEX.*|F?Cz|CPz|[AM][12]|TP(9|10)|Nz|NOSE|E(33|65|129|257))\\.*([-:_/].*)?");

  private ElectrodeNames() {}

  /** Whether it is named for a place at which caps have their reference. */
  public static boolean isUsualReference(String name) {
    return REFERENCE.matcher(name).matches();
  }

  /** Whether it is named as electrodes on the scalp are, with or without a reference. */
  public static boolean isElectrode(String name) {
    return !isAuxiliary(name)
        && (PLAIN.matcher(name).matches() || REFERRED.matcher(name).matches());
  }

  /** Whether it is named for the eyes, the heart, a muscle or some other sensor. */
  public static boolean isAuxiliary(String name) {
    return AUXILIARY.matcher(name).matches();
  }

  /** Whether it is named as the difference of two electrodes, as {@code Fp1-F7} is. */
  public static boolean isDerivation(String name) {
    Matcher parts = REFERRED.matcher(name);
    return parts.matches() && PLAIN.matcher(parts.group(2)).matches();
  }

  /**
   * Without {@code EEG} before them, and without a prefix or a reference that the electrodes share:
   * {@code EEG Fp1-LE} and {@code BrainVision RDA_Fp1} are Fp1.
   */
  public static List<String> bare(List<String> labels) {
    List<String> names = withoutSharedPrefix(labels);
    List<String> references = names.stream().flatMap(name -> reference(name).stream()).toList();
    long electrodes = names.stream().filter(ElectrodeNames::isElectrode).count();
    Optional<String> shared = shared(references, 2, electrodes);
    List<String> bare = new ArrayList<>();
    for (String name : names) {
      boolean referred = shared.isPresent() && reference(name).equals(shared);
      bare.add(
          referred
              ? REFERRED.matcher(name).replaceFirst("$1")
              : PREFIX.matcher(name).replaceFirst(""));
    }
    return bare;
  }

  /**
   * The places of BioSemi's standard cap, if the names are all its 32 or 64 sockets and no more.
   */
  public static Optional<List<String>> onBioSemiCap(List<String> names) {
    int[] sockets = names.stream().mapToInt(ElectrodeNames::socket).toArray();
    int[] taken = IntStream.of(sockets).filter(socket -> socket >= 0).sorted().toArray();
    List<String> cap = taken.length == CAP_32.size() ? CAP_32 : CAP_64;
    if (!Arrays.equals(taken, IntStream.range(0, cap.size()).toArray())) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, sockets.length)
            .mapToObj(i -> sockets[i] < 0 ? names.get(i) : cap.get(sockets[i]))
            .toList());
  }

  /** What to call a montage in which the electrodes have no reference in common, if this is one. */
  public static Optional<String> montage(List<String> names) {
    List<String> pairs = bare(names).stream().filter(ElectrodeNames::isDerivation).toList();
    if (pairs.size() < 2
        || 2L * pairs.size() <= names.stream().filter(ElectrodeNames::isElectrode).count()) {
      return Optional.empty();
    }
    return Optional.of(
        pairs.stream().allMatch(name -> reference(name).orElseThrow().matches("[AM][12]"))
            ? "a montage with a reference for each side"
            : "a bipolar montage");
  }

  /** Removes a prefix that 3 in 4 electrodes have, so two caps in one file keep theirs. */
  private static List<String> withoutSharedPrefix(List<String> names) {
    List<String> prefixes = names.stream().flatMap(name -> prefix(name).stream()).toList();
    String prefix = shared(prefixes, FEWEST_PREFIXED, prefixes.size()).orElse("");
    return names.stream()
        .map(name -> name.startsWith(prefix) ? name.substring(prefix.length()) : name)
        .toList();
  }

  /** The part of a name that 3 in 4 of the electrodes have, and no fewer than {@code fewest}. */
  private static Optional<String> shared(List<String> parts, int fewest, long electrodes) {
    double needed = Math.max(fewest, 0.75 * electrodes);
    return parts.stream()
        .distinct()
        .filter(part -> Collections.frequency(parts, part) >= needed)
        .findFirst();
  }

  /**
   * The shortest start after which an electrode's name follows; nothing if that is all of it. The
   * name must begin with a letter, as {@code MEG 001} is no electrode.
   */
  private static Optional<String> prefix(String name) {
    return WORD_START
        .matcher(name)
        .results()
        .map(MatchResult::start)
        .filter(at -> at > 0 && isElectrode(name.substring(at)))
        .findFirst()
        .map(at -> name.substring(0, at))
        .filter(start -> !start.matches("(?i)EEG[ _-]?"))
        .or(() -> Optional.of("").filter(none -> isElectrode(name)));
  }

  private static Optional<String> reference(String name) {
    Matcher parts = REFERRED.matcher(name);
    return parts.matches() && !isAuxiliary(name)
        ? Optional.of(parts.group(2).toUpperCase(Locale.ROOT).replaceFirst("\\.+$", ""))
        : Optional.empty();
  }

  /** From 0 for A1, or -1. */
  static int socket(String name) {
    Matcher parts = SOCKET.matcher(name);
    return parts.matches()
        ? 32 * (parts.group(1).charAt(0) - 'A') + Integer.parseInt(parts.group(2)) - 1
        : -1;
  }
}
