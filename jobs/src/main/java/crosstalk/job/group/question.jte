@import crosstalk.group.Design.Contrast
@import crosstalk.group.Finding
@import crosstalk.job.group.QuestionReport.Effect
@import gg.jte.Content
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.GroupReport.*
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.text
@param QuestionReport report
<%-- The lead and the findings of a question with several tests. --%>
!{var design = report.first().design();}
!{Function<Effect, Content> term = effect -> @`@template.job.group.tested(effect.contrast(), true)`;}
!{Function<GroupReport, Content> pair = test -> @`@template.job.group.tested(test.design().contrast())`;}
!{Function<Effect, String> averaged = effect ->
  joined("", effect.contrast().averaged(), factor -> @`averaged over ${levels(factor)}`);}
!{var tooFew = report.effects().stream().filter(Effect::hasTooFewPeople).toList();}
!{var empty = report.effects().stream()
  .filter(effect -> effect.significant().isEmpty() && !effect.hasTooFewPeople()).toList();}
!{String nothing = text(@`
  @if(!tooFew.isEmpty())
    ${capital(people(design.people().size()))} are too few to show any ${joined(", or any ", tooFew, term)}.
  @endif
  @if(!empty.isEmpty())
    No ${joined(", and no ", empty, effect -> @`${effect.holds() ? "other " : ""}${term.apply(effect)}`)}${empty.size() > 1 ? "," : ""} holds after correction for all
    tests, in ${people(design.people().size())}.
  @endif`);}
!{var expected = new ExpectedReport(report.first().findings());}
@if(!expected.expected().isEmpty())
  @template.job.group.expectedLead(expected)
@endif
<%-- What was asked for is answered first, whether it holds or not. --%>
!{boolean askedHolds = !report.effects().get(0).significant().isEmpty();}
${askedHolds ? "" : nothing}
@for(Effect effect : report.effects())
  !{var significant = effect.significant();}
  !{String over = averaged.apply(effect);}
  @for(GroupReport test : first(2, significant))
    !{var headlines = test.headlines();}
    @if(!headlines.isEmpty())
      !{String said = joined("; ", first(2, headlines), one ->
        @`@template.job.group.headline(test, one, one.equals(headlines.get(0)), true)`);}
      ${capital(over.isEmpty() ? said : over + ", " + said)}
      @if(headlines.size() > 2)
        ; and more below
      @endif
      .
    @else
      The ${pair.apply(test)} shows only in results that are flagged
      (${list(test.findings().blocked().stream().flatMap(one -> NuisanceReport.causes(one).stream())
        .distinct().map(flag -> flag.toString()).toList())}), and so is no finding.
    @endif
  @endfor
  @if(significant.size() > 2)
    Results for the ${joined(" and the ", significant.subList(2, significant.size()), pair)} are below.
  @endif
@endfor
@template.job.group.scale(report.tests().stream().flatMap(test -> test.findings().holding().stream()).toList())
@if(report.hasQualifiedEffect())
  Where the interaction holds, a main effect is only the average of effects that differ.
@endif
${askedHolds ? nothing : ""}

# Findings
@if(!expected.expected().isEmpty())
  @template.job.group.expected(expected)
  All that follows was not expected, and is corrected over the whole run.
@endif
@for(Effect effect : report.effects())
  !{String over = averaged.apply(effect);}
  ## ${capital(text(term.apply(effect)))}${over.isEmpty() ? "" : ", " + over}
  @for(GroupReport test : effect.significant())
    !{var inFull = first(report.tests().size() > 3 ? 2 : 3, test.inFull());}
    @for(Finding finding : inFull)
      @template.job.group.finding(test, finding)
      !{long qualified = report.qualified(finding);}
      @if(qualified > 0)
        The interaction holds
        ${qualified == finding.tests().size() ? "there" : "in " + qualified + " of these"} too, so
        this average is not the effect in each ${effect.contrast().averaged().get(0).column()}.
      @endif

    @endfor
    !{var holding = test.findings().holding();}
    @if(holding.size() > inFull.size())
      Further, the ${pair.apply(test)} holds in
      ${named(holding.subList(inFull.size(), holding.size()), one -> test.phrases().name(one.family()))};
      the section Checks lists them.
    @endif
    @if(!test.findings().blocked().isEmpty())
      @if(effect.tests().size() > 1 && holding.isEmpty())
        The ${pair.apply(test)} has no finding.
      @endif
      @template.job.group.flagged(test)
    @endif

    @template.job.group.influence(test)

  @endfor
  @if(effect.hasTooFewPeople())
    @template.job.group.tooFew(effect.nearest())
  @elseif(!effect.significant().isEmpty() && !effect.others().isEmpty())
    No ${joined(", and no ", effect.others(), pair)} holds after correction for all tests.
  @endif
  @if(effect.significant().isEmpty())
    !{var nearest = effect.nearest();}
    @for(var largest : first(1, nearest.findings().largestEffects()))
      ${effect.tests().size() > 1 ? "In the clearest contrast, the" : "The"} largest effect, which is not
      significant, is that @template.job.group.regionEffect(nearest, largest).
    @endfor
    @template.job.group.influence(nearest)
  @endif

@endfor
## All tests together
@template.job.group.nuisanceSummary(report.first(), report.tests())

@if(report.effects().stream().anyMatch(effect -> !effect.others().isEmpty()))
  That a test finds nothing does not show that there is nothing.
@endif
!{String sensitivity = text(@`@template.job.group.sensitivity(report.first())`);}
@if(!sensitivity.isEmpty())
  ${sensitivity} This is said of the ${pair.apply(report.first())}.
@endif
${report.listing()}
* The design: @template.job.group.design(design).
@if(report.drawn().size() < report.tests().size())
  * Below: The figures are of ${report.drawn().size()} of the ${report.tests().size()} tests; the
  tables' files have them all.
@endif
