@import crosstalk.group.Finding
@import crosstalk.quantity.Element
@import crosstalk.quantity.Trait
@import gg.jte.Content
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.text
@param GroupReport report
@param Finding finding
!{var design = report.design();}
!{var family = finding.family();}
!{var mean = finding.size();}
!{var largest = finding.largest();}
!{var peak = finding.peak().estimate();}
!{var element = family.type().element().noun();}
!{var levels = report.changes().levelMeans(mean);}
!{var explained = report.changes().explained(finding);}
!{boolean several = finding.tests().size() > 1;}
!{String it = family.has(Trait.MEASURES_TILT) ? "the exponent"
  : family.has(Trait.MEASURES_PEAK_FREQUENCY) ? "its frequency" : "it";}
!{long leaked = report.findings().leaked(finding);}
!{Content evidence = @`95% interval ${interval(family, peak)}, d = ${decimals(design.d(peak), 2)},
  t(${number(peak.freedom())}) = ${decimals(peak.t(), 1)}`;}
!{Content p = @`p = ${rounded(finding.peak().pRun())} after correction for all tests`;}
!{Content means = @`@if(!levels.isEmpty())
  (${decimals(levels.get(0), 2)} against ${(decimals(levels.get(1), 2) + " " + family.type().unit().name()).strip()})
  @endif`;}
${capital(text(@`@template.job.group.headline(report, finding, true, true, false)`))}
@if(family.isPer(Element.CORTEX) && !design.contrast().isInteraction())
  ${means}
  , as the mean over the cortex: ${evidence}, ${p}.
@else
  . ${several ? "On average over these " + it : capital(it)}
  ${verb(design.contrast(), mean.estimate().sign())}
  ${text(@`@template.job.group.size(design, mean)`)}
  @if(family.isPer(Element.PARCEL) && !largest.equals(finding.peak()))
    ; most in ${report.findings().places().name(family, largest.column())}
    (${signed(family, largest.estimate().effect())})
  @endif
  @if(finding.connected())
    . The network as a whole has p = ${rounded(finding.pRun())} after correction for all tests,
    which proves none of its edges alone; the clearest is ${finding.place().peak()}:
    ${signed(family, peak.effect())}, ${evidence}.
  @elseif(several)
    . The clearest is ${finding.place().peak()}: ${signed(family, peak.effect())}, ${evidence}, ${p}.
  @else
    : ${evidence}, ${p}.
  @endif
@endif
@for(Finding support : report.findings().support(finding).stream().toList())
  @if(support.family().quantity().equals(family.quantity()))
    That mean is not significant, but the same change is in ${extent(support)}, with
    p = ${rounded(support.pRun())}.
  @else
    That is not significant by itself. It is reported in place of the
    ${report.phrases().trend(design.contrast(), support)} in ${extent(support)}, which has
    p = ${rounded(support.pRun())}, and which it
    ${support.family().isOfActivity() ? "accounts for" : "could explain"}.
  @endif
@endfor
@if(!explained.isEmpty() && !family.band().isEmpty())
  The ${list(explained)} cannot be told from this change.
@elseif(!explained.isEmpty() && report.findings().support(finding).isEmpty())
  This also accounts for the ${list(explained)}.
@endif
!{var coupling = report.changes().explainedCoupling(finding);}
@if(!coupling.isEmpty() && !coupling.equals(report.findings().support(finding).stream().toList()))
  A peak that shifts changes what fixed bands hold, so the
  ${named(coupling, one -> report.phrases().trend(design.contrast(), one))} cannot be told from it.
@endif
@if(family.has(Trait.NET_OF_SCALE))
  @if(report.changes().introducesNet(finding))
    Net power is a band's power over the recording's overall scale, which skulls and amplifiers set
    too.
  @endif
  The change in absolute power there is ${signed(family, report.changes().absoluteEffect(finding))}.
@endif
@if(family.has(Trait.BIASED_BY_POWER) && family.has(Trait.BIASED_BY_AMOUNT_OF_DATA))
  Neither power nor the amount of data explains it.
@endif
@if(leaked > 0 && finding.tested().canBeBiased())
  Not counted, as they mostly repeat a stronger one through leakage: ${count(leaked, element)}.
@elseif(leaked > 0)
  Leakage from a stronger ${element} could explain ${leaked} of the ${finding.tests().size()}, so
  the true extent may be smaller.
@endif
