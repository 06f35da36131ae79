@import static crosstalk.report.Prose.text
@param QuestionReport report
<%-- The lead and the findings of a question with several tests. --%>
!{var first = report.first();}
!{var expected = new ExpectedReport(first.findings());}
!{String sensitivity = text(@`@template.job.group.sensitivity(first)`);}
@if(!expected.expected().isEmpty())
  @template.job.group.expectedLead(expected)
@endif
@template.job.group.questionLead(report)

# Findings
@if(!expected.expected().isEmpty())
  @template.job.group.expected(expected)
  All that follows is corrected over the whole run.
@endif
@for(TermReport term : report.terms())
  @template.job.group.term(report, term)

@endfor
## All tests together
@template.job.group.nuisanceSummary(first, report.tests())

@if(report.terms().stream().anyMatch(term -> !term.others().isEmpty()))
  That a test finds nothing does not show that there is nothing.
@endif
@if(!sensitivity.isEmpty())
  ${sensitivity} That is for the ${text(@`@template.job.group.tested(first.design().contrast())`)}.
@endif
${report.listing()}
* The design: @template.job.group.design(first.design()).
@if(report.drawn().size() < report.tests().size())
  * Below: The figures are of ${report.drawn().size()} of the ${report.tests().size()} contrasts;
  tests.tsv has them all.
@endif
