@import crosstalk.group.Design.Contrast
@import crosstalk.group.TestedFamily.Detectable
@import crosstalk.quantity.Element
@import static crosstalk.job.group.Phrases.*
@param Contrast contrast
@param Detectable detectable
!{var family = detectable.family();}
@if(family.isPer(Element.EDGE))
  in a single edge
@else
  in a ${family.isPer(Element.PAIR) ? "link" : "parcel"}'s ${family.type().noun()}
@endif
by ${size(family, detectable.effect())}
@if(contrast.isSlope())
  for each unit of ${contrast.column()}
@endif
@if(family.isPer(Element.EDGE))
  (${label(family)}; d = ${rounded(detectable.d())})
@else
  (d = ${rounded(detectable.d())})
@endif
