@import crosstalk.group.Omnibus
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.Phrases.*
@param TermReport term
@param Omnibus.Held held
<%-- As in "alpha power (3 parcels; most in cuneus-lh, F(2, 38) = 21.4, p = 0.0004)". --%>
!{Omnibus omnibus = term.omnibus().orElseThrow();}
!{var report = term.tests().get(0);}
!{var family = held.family();}
!{var peak = held.tests().get(0);}
!{String place = report.findings().places().name(family, peak.column());}
!{String counted = count(held.tests().size(), family.type().element().noun());}
!{String f = "F(" + omnibus.freedom() + ", " + number(omnibus.errorFreedom(peak)) + ") = "
  + decimals(omnibus.f(peak), 1);}
${report.phrases().name(family)}
@if(held.connected())
  (a network of ${counted}, p = ${rounded(held.pRun())} as a whole)
@elseif(held.tests().size() > 1)
  (${counted}, most clearly ${place}: ${f}, p = ${rounded(held.pRun())})
@else
  (${f}, p = ${rounded(held.pRun())}${family.columns() > 1 ? ", in " + place : ""})
@endif
