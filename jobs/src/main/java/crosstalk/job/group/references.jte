@param crosstalk.group.GroupAnalysis analysis
Benjamini and Hochberg (1995), “Controlling the false discovery rate: a practical and powerful
approach to multiple testing”

Nichols and Holmes (2002), “Nonparametric permutation tests for functional neuroimaging: a primer
with examples”

Westfall and Young (1993), “Resampling-based multiple testing”

@if(analysis.design().isAdjusted())
  Winkler et al. (2014), “Permutation inference for the general linear model”
@endif

Zalesky et al. (2010), “Network-based statistic: identifying differences in brain networks”
