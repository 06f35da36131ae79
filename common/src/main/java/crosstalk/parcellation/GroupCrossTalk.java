package crosstalk.parcellation;

import crosstalk.resolution.MembershipSlopes;
import java.util.List;

/** What the algorithms ask of a cohort. */
public interface GroupCrossTalk {
  /** Each parcel's group rvCTF. Parcels may overlap. */
  List<ParcelMap> rvCtfs(List<Parcel> parcels);

  /** The subjects' votes on how many pieces each parcel should become. */
  SplitVotes splitVotes(List<Parcel> parcels, double variance);

  /** The sum of the subjects' answers. */
  MembershipSlopes.Answer membershipSlopes(MembershipSlopes question);

  /** The contest among the group CTFs of all grid vertices. */
  VertexSurvey surveyVertices(double halfMaximum);
}
