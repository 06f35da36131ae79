@import crosstalk.group.Design.Contrast
@param Contrast contrast
@param int sign
<%-- As in "is higher in group a than in group b", or "rises with age". --%>
@if(contrast.isSlope())
  ${Phrases.verb(contrast, sign)} with ${contrast.column()}
@else
  ${Phrases.verb(contrast, sign)} in ${contrast.added()} than in ${contrast.subtracted()}
@endif
