@import crosstalk.group.GroupAnalysis
@param GroupAnalysis analysis
!{var design = analysis.design();}
!{var flips = (analysis.permutations().complete() ? "all " : "") + analysis.permutations().count();}
@if(design.model().isMean())
  Two-sided p-values came from ${flips} sign flips of the people's differences.
@else
  Standard errors allowed for unequal variances (HC2; MacKinnon and White, 1985), with
  Satterthwaite's degrees of freedom (Bell and McCaffrey, 2002), as in Welch's test. Two-sided p-values came from ${flips} sign flips of the people's residuals under the null
  hypothesis (Winkler et al., 2014), for a t with the larger of that error and the pooled one.
@endif
