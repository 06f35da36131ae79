package crosstalk.parcellation;

import crosstalk.resolution.MembershipGradient;
import java.util.List;

/** What the algorithms ask of a cohort. */
public interface GroupCrossTalk {
  /** Each parcel's group rvCTF. Parcels may overlap. */
  List<ParcelMap> rvCtfs(List<Parcel> parcels);

  /** The subjects' votes on how many pieces each parcel should become. */
  SplitVotes splitVotes(List<Parcel> parcels, double variance);

  /** How the score would change if vertices joined or left parcels, summed over the subjects. */
  MembershipGradient.Answer membershipSlopes(MembershipGradient question);

  /** Enters the group CTF of every grid vertex into a {@link WinnerTakeAll}. */
  VertexSurvey surveyVertices(double halfMaximum);
}
