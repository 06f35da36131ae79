@import gg.jte.Content
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.GroupReport.*
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.text
@param QuestionReport report
<%-- What was asked for is answered first, whether it holds or not. --%>
!{String people = people(report.first().design().people().size());}
!{Function<TermReport, Content> name = term -> @`@template.job.group.tested(term.contrast(), true)`;}
!{Function<GroupReport, Content> pair = test -> @`@template.job.group.tested(test.design().contrast())`;}
!{var tooFew = report.terms().stream().filter(TermReport::hasTooFewPeople).toList();}
!{var empty = report.terms().stream().filter(term -> term.isEmpty() && !term.hasTooFewPeople()).toList();}
!{String nothing = text(@`
  @if(!tooFew.isEmpty())
    ${capital(people)} are too few to show any ${joined(", or any ", tooFew, name)}.
  @endif
  @if(!empty.isEmpty())
    ${capital(list(empty.stream()
      .map(term -> (term.tests().stream().anyMatch(test -> !test.findings().expected().significant().isEmpty())
        ? "no other " : "no ") + text(name.apply(term))).toList()))}
    holds after correction for all tests, in ${people}.
  @endif`);}
!{boolean askedIsEmpty = report.terms().get(0).isEmpty();}
${askedIsEmpty ? nothing : ""}
@for(TermReport term : report.terms())
  !{var significant = term.significant();}
  !{String over = joined("", term.contrast().averaged(), factor -> @`averaged over ${levels(factor)}, `);}
  @for(GroupReport test : first(2, significant))
    !{var headlines = test.headlines();}
    @if(headlines.isEmpty())
      ${test.findings().expected().significant().isEmpty() ? "The only" : "Further"} results for the
      ${pair.apply(test)} are flagged (${flags(TermReport.causes(test.findings().blocked().stream()))}),
      and so no finding.
    @else
      ${capital((over + " ").stripLeading() + joined("; ", first(2, headlines), one ->
        @`@template.job.group.headline(test, one, one.equals(headlines.get(0)), true)`))}
      @if(headlines.size() > 2)
        ; and more below
      @endif
      .
    @endif
  @endfor
  @if(significant.size() > 2)
    Results for ${count(significant.size() - 2, "further contrast")} are below.
  @endif
  @if(significant.isEmpty() && !term.isEmpty())
    !{var flags = term.flags(term.onlyInF());}
    By its F test, the ${name.apply(term)} holds in
    ${list(term.onlyInF().stream().map(held -> report.first().phrases().name(held.family()))
      .distinct().toList())}
    , but no single contrast does
    @if(!flags.isEmpty())
      , and the clearest are flagged (${flags(flags)})
    @endif
    .
  @endif
@endfor
@template.job.group.scale(report.terms().stream().flatMap(TermReport::families))
@if(report.hasQualifiedEffect())
  Where the interaction holds, a main effect is only the average of effects that differ.
@endif
${askedIsEmpty ? "" : nothing}
