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
  ${flips} of the people's residuals under the null hypothesis (Winkler et al., 2014)
  @if(analysis.design().groups() > 1)
    , in whose fit a group that varied more had less weight
  @endif
  .
@endif
!{var design = analysis.design();}
!{boolean isMixed = design.isPaired() && design.groups() > 1 && !design.model().isPartlyPaired();}
@if(analysis.allowsForSkew() || isMixed)
  For corrected p-values, a t between people that the residuals' skewness favoured was first lowered
  by the first Cornish–Fisher term.
@endif
@if(analysis.design().model().isPartlyPaired())
  People who lacked a level were taken to lack it by chance, and joined the others: the effect within
  people and that between them were averaged, weighted by the inverse squares of their 95% intervals'
  widths (after Yates, 1940).
@endif
@if(analysis.design().contrast().cells().hasF())
  More than two levels were tested by F, which was Brown and Forsythe's (1974) between people and the
  repeated-measures F within them; all of a person's values were flipped together, so sphericity was
  not assumed.
@endif
