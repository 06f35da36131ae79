@import crosstalk.group.Finding
@import crosstalk.quantity.Element
@import crosstalk.quantity.Trait
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.text
@param GroupReport report
@param Finding finding
@param boolean withContrast
@param boolean withPlace
@param boolean withSupport = true
!{var contrast = report.design().contrast();}
!{var family = finding.family();}
!{boolean rises = finding.sign() > 0;}
!{String becomes = contrast.isSlope() ? "gets " : "is ";}
!{boolean isShift = family.has(Trait.MEASURES_PEAK_FREQUENCY) && !contrast.isInteraction();}
!{boolean isTilt = family.has(Trait.MEASURES_TILT) && !contrast.isInteraction();}
!{String verb = isShift ? becomes + (rises ? "faster" : "slower")
  : isTilt ? becomes + (rises ? "steeper" : "flatter")
  : verb(contrast, finding.sign());}
@if(isShift)
  the ${report.changes().isAlpha(finding) ? "alpha" : "main"} peak
@elseif(isTilt)
  the spectrum's aperiodic part
@elseif(family.has(Trait.MEASURES_SCALE))
  ${family.isPer(Element.CORTEX) ? "the overall scale of power" : "broadband power (the scale)"}
@else
  ${report.phrases().name(family)}
@endif
@if(contrast.hasSimpleEffects())
  ${text(@`@template.job.group.interaction(report.design(), finding.size())`)}
@elseif(withContrast || contrast.isInteraction())
  ${text(@`@template.job.group.direction(contrast, finding.sign(), verb)`)}
@else
  ${verb}
@endif
@if(family.isPer(Element.CORTEX) && contrast.isInteraction())
  , as the mean over the cortex
@elseif(family.isPer(Element.CORTEX))
  , by ${size(family, finding.peak().estimate().effect())}
  @if(isTilt)
    in its exponent
  @endif
  @if(contrast.isSlope())
    for each unit of ${contrast.column()}
  @endif
@elseif(!family.isPer(Element.NETWORK))
  @if(withContrast || contrast.isInteraction())
    , in ${extent(finding)}
  @else
    in ${extent(finding)}
  @endif
  @if(withPlace && finding.tests().size() == 1)
    (${finding.place().peak()})
  @elseif(withPlace && !finding.place().lobes().isEmpty())
    , most ${family.isPer(Element.PARCEL) ? "strongly" : "densely"}
    in ${cortex(finding.place().lobes())}
  @endif
@endif
@for(Finding support : report.findings().support(finding).filter(one -> withSupport).stream().toList())
  @if(support.family().quantity().equals(family.quantity()))
    (significant in ${extent(support)}, though not as this mean over the cortex)
  @else
    (not significant by itself, but it could give the ${report.phrases().trend(contrast, support)},
    which is)
  @endif
@endfor
