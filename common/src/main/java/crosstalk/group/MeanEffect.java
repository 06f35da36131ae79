package crosstalk.group;

/**
 * The effect on the mean over some of a family's parcels or edges.
 *
 * @param values that mean in each recording
 * @param agreeing how many people's outcomes have the effect's sign, which is telling only where
 *     the outcomes are differences
 * @param differences how many people have such an outcome
 */
public record MeanEffect(
    Family family, double[] values, Estimate estimate, long agreeing, int differences) {}
