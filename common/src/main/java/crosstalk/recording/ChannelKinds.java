package crosstalk.recording;

import crosstalk.sensors.Channel;
import crosstalk.sensors.ElectrodeNames;
import java.util.Locale;
import java.util.OptionalInt;

/** The FIF kind of a channel, from the free words that files have for its type. */
public final class ChannelKinds {
  public static final int EOG = 202;
  private static final int EMG = 302;
  public static final int ECG = 402;
  private static final int RESPIRATION = 602;
  private static final int DEPTH = 802;
  private static final int CORTICAL = 902;

  private ChannelKinds() {}

  /**
   * Empty if neither the type nor the name tells the kind. Importers call everything EEG, so a name
   * can overrule that type.
   */
  public static OptionalInt of(String type, String name) {
    String stated = type.toUpperCase(Locale.ROOT);
    OptionalInt kind = byType(stated);
    if (kind.isPresent()) {
      return kind;
    }
    String label = name.toUpperCase(Locale.ROOT);
    if (label.matches("STATUS|TRIG(GER)?S?|STIM?[ _]?\\d*|(UPPT|[HU]TRG)\\d+")) {
      return OptionalInt.of(Recording.TRIGGER);
    } else if (label.matches(".*(EOG|E[CK]G|EMG).*")) {
      return byType(label.replaceFirst(".*(EOG|E[CK]G|EMG).*", "$1"));
    } else if (stated.equals("EEG")) {
      return OptionalInt.of(Channel.EEG);
    }
    return ElectrodeNames.isAuxiliary(name) ? OptionalInt.of(Recording.OTHER) : OptionalInt.empty();
  }

  public static boolean isVoltage(int kind) {
    return kind == Channel.EEG
        || kind == EOG
        || kind == EMG
        || kind == ECG
        || kind == DEPTH
        || kind == CORTICAL;
  }

  private static OptionalInt byType(String type) {
    return switch (type) {
      case "EOG", "HEOG", "VEOG" -> OptionalInt.of(EOG);
      case "ECG", "EKG" -> OptionalInt.of(ECG);
      case "EMG" -> OptionalInt.of(EMG);
      case "RESP", "RESPIRATION" -> OptionalInt.of(RESPIRATION);
      case "SEEG", "DBS", "LFP" -> OptionalInt.of(DEPTH);
      case "ECOG", "IEEG" -> OptionalInt.of(CORTICAL);
      case "STIM", "TRIG", "TRIGGER", "STATUS", "DIGITAL TRIGGER", "OTHER TRIGGER" ->
          OptionalInt.of(Recording.TRIGGER);
      default ->
          type.matches(
                  "MISC|OTHER|AUX|EXG|EXT|BIO|GSR|EDA|PPG|TEMP.*|EYE.*|PUPIL|AUDIO|AD[CA]|DAC|CLOCK|SYS.*"
                      + "|HEADLOC.*|HLU|C?HPI|RESERVED|ANALOG.*|FID|NIRS|ACC.*|MOCAP|MAG|GRAD|(REF_?)?MEG.*|REF(MAG|GRAD)")
              ? OptionalInt.of(Recording.OTHER)
              : OptionalInt.empty();
    };
  }
}
