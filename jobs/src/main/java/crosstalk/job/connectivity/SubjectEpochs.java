package crosstalk.job.connectivity;

import crosstalk.connectivity.EpochValues;
import crosstalk.geometry.Points;
import java.util.List;

/**
 * What is kept of a subject beside its networks.
 *
 * @param onsets each epoch's, in seconds from the start of the recording
 * @param positions for each of {@link Networks}' views, in head coordinates and metres
 * @param views in the same order; none if nothing was kept
 */
record SubjectEpochs(double[] onsets, List<Points> positions, List<EpochValues> views) {
  static final SubjectEpochs NONE = new SubjectEpochs(new double[0], List.of(), List.of());
}
