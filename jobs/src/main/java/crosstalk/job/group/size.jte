@import crosstalk.group.Design
@import crosstalk.group.MeanEffect
@import static crosstalk.job.group.Phrases.*
@param Design design
@param MeanEffect mean
!{var contrast = design.contrast();}
@if(contrast.isInteraction() && !contrast.isSlopeOfDifference())
  by ${signed(mean.family(), design.simple(1).estimate(mean.values()).effect())}
  in ${contrast.added()} against
  ${signed(mean.family(), design.simple(-1).estimate(mean.values()).effect())}
  in ${contrast.subtracted()}
@else
  by ${size(mean.family(), mean.estimate().effect())}
@endif
@if(contrast.isSlope())
  for each unit of ${contrast.column()}
@elseif(design.isPaired() && !contrast.isInteraction())
  !{int all = mean.differences();}
  , and in ${mean.agreeing() == all ? "each" : spelt(mean.agreeing())} of the ${people(all)}
  @if(all < mean.estimate().people())
    who have both
  @endif
@endif
