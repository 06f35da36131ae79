package crosstalk.group;

/** The two effects whose difference is an interaction, ordered by their size. */
public record SimpleEffects(Simple larger, Simple smaller) {
  /** An effect in one level, as in "group patient". */
  public record Simple(String level, Estimate estimate) {}

  /** Takes a value for each recording. */
  public static SimpleEffects of(Design interaction, double[] values) {
    Simple a = new Simple(interaction.contrast().added(), interaction.simple(1).estimate(values));
    Simple b =
        new Simple(interaction.contrast().subtracted(), interaction.simple(-1).estimate(values));
    return Math.abs(a.estimate.effect()) >= Math.abs(b.estimate.effect())
        ? new SimpleEffects(a, b)
        : new SimpleEffects(b, a);
  }

  /** Whether their 95% intervals lie on opposite sides of zero. */
  public boolean areOpposite() {
    return (larger.estimate.low() > 0 && smaller.estimate.high() < 0)
        || (larger.estimate.high() < 0 && smaller.estimate.low() > 0);
  }

  /** Whether they have one sign, or the smaller is under a third of the larger. */
  public boolean differInSize() {
    return smaller.estimate.effect() / larger.estimate.effect() > -1 / 3.0;
  }
}
