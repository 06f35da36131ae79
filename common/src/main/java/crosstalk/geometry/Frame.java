package crosstalk.geometry;

/** A coordinate frame, by its number in FIF files. */
public record Frame(int code) {
  public static final Frame DEVICE = new Frame(1);
  public static final Frame HEAD = new Frame(4);

  /** FreeSurfer's surface coordinates. */
  public static final Frame MRI = new Frame(5);

  /** Indices into a volume. */
  public static final Frame VOXEL = new Frame(2001);

  /** The MRI scanner's coordinates, which differ from the surfaces' by {@code c_ras}. */
  public static final Frame SCANNER = new Frame(2002);

  public static final Frame MNI = new Frame(2003);

  /** For messages. */
  public String label() {
    return switch (code) {
      case 1 -> "MEG device";
      case 4 -> "head";
      case 5 -> "MRI";
      case 1004 -> "CTF head";
      case 2001 -> "voxel";
      case 2002 -> "scanner";
      case 2003 -> "MNI";
      default -> "frame " + code;
    };
  }
}
