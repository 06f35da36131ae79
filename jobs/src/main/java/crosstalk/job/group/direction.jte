@import crosstalk.group.Design.Contrast
@param Contrast contrast
@param int sign
@if(contrast.isSlope())
  ${Phrases.verb(contrast, sign)} with ${contrast.column()}
@else
  ${Phrases.verb(contrast, sign)} in ${contrast.added()} than in ${contrast.subtracted()}
@endif
