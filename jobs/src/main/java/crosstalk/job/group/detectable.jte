@import crosstalk.group.Design
@import crosstalk.group.TestedFamily.Detectable
@import crosstalk.quantity.Element
@import static crosstalk.job.group.Phrases.*
@param Design design
@param Detectable detectable
!{var family = detectable.family();}
@if(family.isPer(Element.EDGE))
  in a single edge
@elseif(family.isPer(Element.NETWORK) || family.isPer(Element.CORTEX))
  in the ${family.type().noun()}
@else
  in a ${family.isPer(Element.PAIR) ? "link" : "parcel"}'s ${family.type().noun()}
@endif
by ${size(family, detectable.effect() * design.span())}
@if(family.isPer(Element.EDGE))
  (${label(family)}; d = ${rounded(detectable.d())})
@else
  (d = ${rounded(detectable.d())})
@endif
