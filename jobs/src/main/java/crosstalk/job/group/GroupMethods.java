package crosstalk.job.group;

import crosstalk.fault.Words;
import crosstalk.group.Design;
import crosstalk.group.GroupTest;
import crosstalk.group.TestedFamily;
import crosstalk.quantity.Element;
import java.util.List;
import java.util.stream.Stream;

/** The test that ran, in words for a paper. */
record GroupMethods(GroupTest test) {
  String text() {
    Design design = test.design();
    return Words.format(
        "%s was made by a general linear model for %s. Two-sided p-values came from %s%,d %s%s."
            + " They were corrected within each quantity and band by the maximum |t| (Nichols and"
            + " Holmes, 2002) and by the false discovery rate (Benjamini and Hochberg, 1995)."
            + " Connected edges with |t| > %s were tested by their summed excess (Zalesky et al.,"
            + " 2010). A finding needed p ≤ %s after a further correction over all %d families by"
            + " their smallest p (Westfall and Young, 1993). Results in networks were tested again"
            + " with the power of their parcels as covariates, and checked for unequal amounts of"
            + " data and for leakage.",
        design.described().replaceFirst("\\.$", design.described().contains(",") ? "," : ""),
        quantities(),
        test.arrangements().complete() ? "all " : "",
        test.arrangements().count(),
        design.isPaired() ? "sign flips of the people's differences" : "permutations of the people",
        isAdjusted()
            ? ", with covariates treated as by Freedman and Lane (Winkler et al., 2014)"
            : "",
        Words.number(test.settings().edgeThreshold()),
        Words.number(test.settings().significance()),
        test.families().size());
  }

  List<String> references() {
    return Stream.of(
            "Benjamini and Hochberg (1995), “Controlling the false discovery rate: a practical and"
                + " powerful approach to multiple testing”",
            "Nichols and Holmes (2002), “Nonparametric permutation tests for functional"
                + " neuroimaging: a primer with examples”",
            "Westfall and Young (1993), “Resampling-based multiple testing”",
            isAdjusted()
                ? "Winkler et al. (2014), “Permutation inference for the general linear model”"
                : "",
            "Zalesky et al. (2010), “Network-based statistic: identifying differences in brain"
                + " networks”")
        .filter(reference -> !reference.isEmpty())
        .toList();
  }

  private String quantities() {
    return Phrases.list(
        test.families().stream()
            .map(TestedFamily::family)
            .map(
                family ->
                    family.isPer(Element.PARCEL)
                        ? "the logarithm of each parcel's power"
                        : family.isPer(Element.EDGE)
                            ? "each edge"
                            : family.isPer(Element.PAIR)
                                ? "the strength of each common link"
                                : "each graph figure")
            .distinct()
            .toList());
  }

  private boolean isAdjusted() {
    return !test.design().covariates().isEmpty();
  }
}
