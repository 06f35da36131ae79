@import crosstalk.group.Design
@import crosstalk.group.MeanEffect
@import static crosstalk.job.group.Phrases.*
@param Design design
@param MeanEffect mean
!{var contrast = design.contrast();}
@if(contrast.hasSimpleEffects())
  of ${signed(mean.family(), mean.estimate().effect())}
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
