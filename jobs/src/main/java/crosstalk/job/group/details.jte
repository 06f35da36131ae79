@import crosstalk.group.Flag
@import crosstalk.group.TestedFamily
@import crosstalk.quantity.Element
@import gg.jte.Content
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@param GroupReport report
!{var analysis = report.analysis();}
@for(String noun : analysis.measured().nouns(Element.PAIR))
  # ${capital(noun)} of links
  The change in the ${noun} of the pairs of parcels in which many people's links may end,
  @template.job.group.across(report.design().contrast()). They were chosen from all recordings,
  without regard to what is tested. A link's strength is its squared lagged coherence.
  @for(TestedFamily tested : analysis.families(Element.PAIR, noun))
    ## ${report.phrases().title(tested.family())}
    ${report.figures().listing(tested, tested.tests())}
  @endfor
@endfor

# Each person
!{var people = report.people();}
@if(people.effects().isEmpty())
  There is no effect to show.
@else
  @if(!report.findings().largestEffects().isEmpty())
    The largest effects, none of which is significant.
  @else
    The mean over each finding's parcels or edges.
  @endif
  ${report.findings().expected().isEmpty() ? "These" : "The exploratory ones"} were picked for their effect, so they look clearer than they would in new people.
  @if(report.design().isAdjusted())
    They are not adjusted for covariates.
  @endif
  ${people.charts()}
  ${people.areFew() ? people.table() : folded("As a table", people.table())}
@endif

# Besides the brain
@template.job.group.nuisance(report)

# Checks
!{Function<Flag, Content> tally = check -> report.checked() == 0
    ? @`There was no result in a network to check.`
    : @`Flagged: ${report.failed(check)} of ${count(report.checked(), "result")} in networks.`;}
Three more things can pass for a difference in connectivity. Every result that is significant within its
family was checked for each; one that fails is flagged, and is no finding. A flag does not prove a
result false.
* Amount of data: @template.job.group.amounts(report) ${tally.apply(Flag.AMOUNT)}
* Power: Power sets the signal-to-noise ratio at both ends of an edge, so each result is tested
  again with its parcels' power as covariates. ${tally.apply(Flag.POWER)}
* Leakage: A parcel or edge is marked if it shares at least half with a stronger one, by the
  cross-talk of these sensors. ${tally.apply(Flag.LEAKAGE)}
@if(!report.mainResults().isEmpty())
  A weaker sign passes the correction within its own family, but not that over all
  ${analysis.correctedOver()} families. Chance gives a few such.
  ${report.verdicts(report.mainResults())}
@endif

# All tests
@template.job.group.methods(analysis)
@template.job.group.nuisanceMethods(report.findings().nuisances())

The smallest p that can be reached is ${report.limits().smallestP()}. Below is each family's
strongest test; tests.tsv has them all. Effects that were picked for being the strongest tend to be
overstated.
${report.strongest(analysis.primary(), "p over the run")}
@if(!analysis.secondary().isEmpty())
  ${folded("Corrected apart: " + list(Phrases.kinds(analysis.secondary())),
    report.strongest(analysis.secondary(), "p over its kind"))}
@endif
${folded("References", @`@template.job.group.references(analysis)`)}
