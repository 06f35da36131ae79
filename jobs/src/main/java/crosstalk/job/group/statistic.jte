@import crosstalk.group.GroupAnalysis
@param GroupAnalysis analysis
!{var permutations = analysis.permutations();}
!{var flips = (permutations.flipsAll() ? "all " : "") + permutations.flips() + " sign flips";}
@if(analysis.design().model().isMean())
  Two-sided p-values came from ${flips} of the people's differences.
@else
  Standard errors allowed for unequal variances (HC2; MacKinnon and White, 1985), with
  Satterthwaite's degrees of freedom (Bell and McCaffrey, 2002), as in Welch's test.
  Two-sided p-values, of a t with the larger of that error and the pooled one, came from
  @if(permutations.relabels())
    all ${permutations.count()} ways to deal the people into the two groups, and corrected ones
    were held to be no smaller than those from
  @endif
  ${flips} of the people's residuals under the null hypothesis (Winkler et al., 2014).
@endif
