package crosstalk.resolution;

import crosstalk.geometry.Points;

/**
 * All that the group stages need of one subject.
 *
 * @param positions the sources', in the forward solution's frame and in metres
 */
public record SubjectResolution(
    Resolution resolution, Registration registration, Points positions) {}
