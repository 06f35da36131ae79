package crosstalk.geometry;

/** A coordinate frame, by its number in FIF files. */
public record Frame(int code) {
  public static final Frame DEVICE = new Frame(1);
  public static final Frame HEAD = new Frame(4);

  /** FreeSurfer's surface coordinates. */
  public static final Frame MRI = new Frame(5);
}
