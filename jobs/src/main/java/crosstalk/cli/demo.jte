@import crosstalk.synthetic.SyntheticStudy
@import java.util.List
@param List<List<String>> planted
<%-- The warning of each of the demo's three reports: parcels, connectivity and the study. --%>
These heads are synthetic, and so are the template and its atlas. The figures show how Crosstalk
works, not how any real system resolves.

These recordings are synthetic. Two lagged connections near 10 Hz were planted in them:
${String.join(" with ", planted.get(0))}, and ${String.join(" with ", planted.get(1))}.

These recordings are synthetic. In the task, alpha in ${SyntheticStudy.WEAKENED} has half its
amplitude, and beta in ${SyntheticStudy.LOCKED.get(0)} locks to ${SyntheticStudy.LOCKED.get(1)}.
