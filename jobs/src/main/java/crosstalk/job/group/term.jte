@import crosstalk.group.Finding
@import crosstalk.group.Omnibus.Held
@import gg.jte.Content
@import java.util.List
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.GroupReport.*
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.text
@param QuestionReport report
@param TermReport term
<%-- The findings of one main effect or interaction. --%>
!{var averaged = term.contrast().averaged();}
!{Function<GroupReport, Content> pair = test -> @`@template.job.group.tested(test.design().contrast())`;}
!{Function<List<Held>, String> byF = some ->
  joined("; in ", first(4, some), held -> @`@template.job.group.omnibus(term, held)`)
    + (some.size() > 4 ? "; and in " + (some.size() - 4) + " more" : "");}
!{String over = joined("", averaged, factor -> @`, averaged over ${levels(factor)}`);}
## ${capital(text(@`@template.job.group.tested(term.contrast(), true)`))}${over}
@if(!term.confirmed().isEmpty())
  The F test of all levels holds, after correction for all tests, in ${byF.apply(term.confirmed())}.
@endif

@for(GroupReport test : term.significant())
  !{var holding = test.findings().holding();}
  !{var inFull = first(report.tests().size() > 3 ? 2 : 3, holding);}
  @for(Finding finding : inFull)
    @template.job.group.finding(test, finding)
    !{long qualified = report.qualified(finding);}
    @if(qualified > 0)
      The interaction holds
      ${qualified == finding.tests().size() ? "there" : "in " + qualified + " of these"} too, so this
      average is not the effect in each ${averaged.get(0).column()}.
    @endif

  @endfor
  @if(holding.size() > inFull.size())
    Further, the ${pair.apply(test)} holds in
    ${named(holding.subList(inFull.size(), holding.size()), one -> test.phrases().name(one.family()))}.
  @endif
  @if(!test.findings().blocked().isEmpty())
    @if(term.tests().size() > 1 && holding.isEmpty())
      The ${pair.apply(test)} has no
      ${test.findings().expected().significant().isEmpty() ? "finding" : "further finding"}.
    @endif
    @template.job.group.flagged(test)
  @endif
  @template.job.group.influence(test)

@endfor
@if(!term.onlyInF().isEmpty())
  !{var flags = term.flags(term.onlyInF());}
  The F test holds, although no single contrast does, in ${byF.apply(term.onlyInF())}. An F has no
  direction, and was not checked against what is not the brain
  @if(!flags.isEmpty())
    ; its clearest contrasts are flagged (${flags(flags)})
  @endif
  .
@endif

@if(report.terms().stream().filter(TermReport::hasTooFewPeople).limit(1).anyMatch(term::equals))
  @template.job.group.tooFew(term.nearest())
@elseif(!term.significant().isEmpty() && !term.others().isEmpty())
  @if(term.others().size() > 3)
    None of the other ${term.others().size()} contrasts
  @else
    ${capital(list(term.others().stream().map(test -> "no " + text(pair.apply(test))).toList()))}
  @endif
  holds after correction for all tests.
@endif
@if(term.significant().isEmpty())
  !{var nearest = term.nearest();}
  @for(var largest : first(1, nearest.findings().largestEffects()))
    ${term.tests().size() > 1 ? "In the clearest contrast, the" : "The"} largest effect, which is not
    significant, is that @template.job.group.regionEffect(nearest, largest).
  @endfor
  @template.job.group.influence(nearest)
@endif
