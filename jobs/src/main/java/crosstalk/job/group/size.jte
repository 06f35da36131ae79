@import crosstalk.group.Design
@import crosstalk.group.MeanEffect
@import static crosstalk.job.group.Phrases.*
@param Design design
@param MeanEffect mean
by ${size(mean.family(), mean.estimate().effect())}
@if(design.contrast().isSlope())
  for each unit of ${design.contrast().column()}
@elseif(design.isPaired())
  !{int all = mean.estimate().people();}
  , and in ${mean.agreeing() == all ? "each" : spelt(mean.agreeing())} of the ${people(all)}
@endif
