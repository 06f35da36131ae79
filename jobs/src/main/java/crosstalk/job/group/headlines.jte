@import crosstalk.group.Finding
@import java.util.List
@import static crosstalk.fault.Words.capital
@import static crosstalk.job.group.GroupReport.*
@param GroupReport report
@param List<Finding> findings
@param int most
@param boolean withContrast
!{Finding opening = findings.get(0);}
${capital(joined("; ", first(most, findings), one ->
  @`@template.job.group.headline(report, one, withContrast && one.equals(opening), true)`))}
@if(findings.size() > most)
  ; and more below
@endif
.
