@import static crosstalk.fault.Words.*
@param CleanReport report
@if(report.subjects().size() > CleanReport.PRINTED)
  Those are the worst; cleaning.tsv has all.
@endif

${report.lead()}
@if(report.overrules() > 0)
  You overruled ${count(report.overrules(), "decision")}.
@endif
To overrule a decision, edit ${report.decisionsFile().name()}.
