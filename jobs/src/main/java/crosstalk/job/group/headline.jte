@import crosstalk.group.Finding
@import crosstalk.quantity.Element
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.text
@param GroupReport report
@param Finding finding
@param boolean withContrast
@param boolean withPlace
!{var contrast = report.design().contrast();}
${report.phrases().name(finding.family())}
@if(withContrast)
  ${text(@`@template.job.group.direction(contrast, finding.sign())`)}
@else
  ${verb(contrast, finding.sign())}
@endif
@if(!finding.family().isPer(Element.NETWORK))
  @if(withContrast)
    , in ${extent(finding)}
  @else
    in ${extent(finding)}
  @endif
  @if(withPlace && finding.tests().size() == 1)
    (${finding.place().peak()})
  @elseif(withPlace && !finding.place().lobes().isEmpty())
    , most ${finding.family().isPer(Element.PARCEL) ? "strongly" : "densely"}
    in ${cortex(finding.place().lobes())}
  @endif
@endif
