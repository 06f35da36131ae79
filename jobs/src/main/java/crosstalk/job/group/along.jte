@param crosstalk.group.Design.Contrast simple
<%-- What follows "rises" or "falls" in an interaction's simple effect. --%>
@if(simple.isSlope())
  with ${simple.column()}
@else
  from ${simple.subtracted()} to ${simple.added()}
@endif
