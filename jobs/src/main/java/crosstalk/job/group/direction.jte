@import crosstalk.group.Design.Contrast
@param Contrast contrast
@param int sign
@param String verb = ""
<%-- As in "is higher in group a than in group b", or "rises with age". --%>
!{String moves = verb.isEmpty() ? Phrases.verb(contrast, sign) : verb;}
@if(contrast.isSlopeOfDifference())
  changes from ${contrast.subtracted()} to ${contrast.added()} by an amount that
  ${sign > 0 ? "rises" : "falls"} with ${contrast.column()}
@elseif(contrast.isInteraction())
  ${sign > 0 ? "rises more, or falls less," : "falls more, or rises less,"}
  @template.job.group.along(contrast.simple(1))
  in ${contrast.added()} than in ${contrast.subtracted()}
@elseif(contrast.isSlope())
  ${moves} with ${contrast.column()}
@else
  ${moves} in ${contrast.added()} than in ${contrast.subtracted()}
@endif
