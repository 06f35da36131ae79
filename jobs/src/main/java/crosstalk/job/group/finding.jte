@import crosstalk.group.Finding
@import crosstalk.quantity.Element
@import crosstalk.quantity.Trait
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.text
@param GroupReport report
@param Finding finding
!{var family = finding.family();}
!{var mean = finding.size();}
!{var largest = finding.largest();}
!{var peak = finding.peak().estimate();}
!{var element = family.type().element().noun();}
!{long leaked = report.findings().leaked(finding);}
!{gg.jte.Content evidence = @`${signed(family, peak.effect())} (95% interval
  ${interval(family, peak)}), d = ${decimals(report.design().d(peak), 2)},
  t(${number(peak.freedom())}) = ${decimals(peak.t(), 1)}`;}
${capital(text(@`@template.job.group.headline(report, finding, true, true)`))}.
${finding.tests().size() > 1 ? "On average over these it" : "It"}
${verb(report.design().contrast(), mean.estimate().sign())}
${text(@`@template.job.group.size(report.design(), mean)`)}
@if(family.isPer(Element.PARCEL) && !largest.equals(finding.peak()))
  ; most in ${report.findings().places().name(family, largest.column())}
  (${signed(family, largest.estimate().effect())})
@endif
.
@if(finding.connected())
  The network as a whole has p = ${rounded(finding.pRun())} after correction for all tests, which
  proves none of its edges alone; the clearest is ${finding.place().peak()}: ${evidence}.
@elseif(family.isPer(Element.NETWORK))
  The effect is ${evidence}, p = ${rounded(finding.pRun())} after correction for all tests.
@else
  The clearest is ${finding.place().peak()}: ${evidence}, p = ${rounded(finding.pRun())} after
  correction for all tests.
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
