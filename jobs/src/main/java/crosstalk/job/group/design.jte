@import crosstalk.group.Design
@param Design design
<%-- A noun phrase, which the caller ends with a full stop or continues. --%>
!{var contrast = design.contrast();}
@if(contrast.isSlope())
  A regression on ${contrast.column()} in ${design.people().size()} people
@elseif(design.isPaired())
  A paired test of ${contrast.added()} minus ${contrast.subtracted()}
  in ${design.people().size()} people
@else
  A test of ${contrast.added()} (n = ${design.peopleAdded()})
  minus ${contrast.subtracted()} (n = ${design.peopleSubtracted()})
@endif
@if(design.isAdjusted())
  , adjusted for ${String.join(", ", design.covariates())}
@endif
@if(design.averagesRecordings())
  , after averaging each person's recordings
@endif
@if(design.averagesRecordings() && design.isPaired())
  of one ${contrast.column()}
@endif
