@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@param LinkReport report
!{CohortLinks cohort = report.cohort();}
@if(cohort.links() == 0)
  No link passes the test in
@else
  ${count(cohort.links(), "link passes", "links pass")} the test, in ${cohort.linked()} of the
@endif
${count(cohort.subjects().size(), "recording")} of ${count(cohort.people(), "person", "people")}.
@if(!cohort.recurring().isEmpty())
  Across people, links recur more often than chance in or near
  ${count(cohort.recurring().size(), "pair")} of parcels.
@elseif(cohort.couldRecur())
  No pair of parcels recurs across people more often than chance.
@endif

# Links
@template.job.links.findings(cohort)

@if(!cohort.pairs().isEmpty())
  * What is counted: An end is not placed exactly, so it counts for each of up to four parcels in
  which it may lie. links.tsv lists them in may_lie_in_a and may_lie_in_b, and the likeliest alone
  in parcel_a and parcel_b. A pair stands for its surroundings, as far as the radii reach.
@endif
* What this cannot see: A link is a coupling with a lag. Coupling at lag zero cannot be told from
leakage, and nor can that of near neighbours, whose signals are almost the same. So no link does not
mean no connection. A link does not show a fibre or a cause either: a third place may drive both
ends, and one rhythm that travels over the cortex gives a link too.
@for(int band : report.drawnBands())
  ${variant("Band", cohort.bandName(band), @`
    ## Links in ${cohort.bands().get(band).described()}
    ${report.cohortFigure(band, text(@`
      @if(cohort.claimed(band).size() > LinkReport.DRAWN_LINKS)
        The ${LinkReport.DRAWN_LINKS} strongest links of the cohort,
      @else
        All links of the cohort,
      @endif
      from the end that leads. Those of one colour may end in one pair of parcels that recurs.`))}
    ${all(report.parcelPairs(band))}
    ${all(report.matrices(
        cohort.means().get(band),
        "The cohort's mean squared lagged coherence",
        "What is left once the links that pass are taken out"))}`)}
@endfor

# Each recording
@if(report.searches().size() > LinkReport.DRAWN_SUBJECTS)
  The ${LinkReport.DRAWN_SUBJECTS} with the strongest links are drawn; links.tsv has all.
@endif
A disc is where an end should lie. Dashed links fail the test.
@for(LinkReport.Search search : report.drawnSearches())
  ${variant("Recording", report.title(search), @`
    ## ${report.title(search)}
    ${report.figure(
        search, "Each arrow starts at the end that leads. Links of one colour share a rhythm.")}
    ${report.links(search)}
    ${all(report.matrices(
        report.coupling(search),
        "The squared lagged coherence",
        "What is left once the links that pass are taken out"))}`)}
@endfor
${folded("All recordings", all(report.allSearches()))}

# How to read a link
* p: The chance of as strong a link anywhere in the brain, in one recording and band that has none.
It says that there is a lagged coupling, and not that its ends are rightly placed.
* Radius: How far an end may be from where it is drawn, from the noise and the usual errors of a
head model. A parcel's name is the likeliest one, and is often a neighbour's.
@if(cohort.onTemplate() > 0)
  A template or a shared MRI stands in for the person's cortex in
  ${count(cohort.onTemplate(), "recording")}, whose radii allow for that.
@endif
* Strength: The lagged coherence of the two ends, from 0 to 1. The strongest of many pairs is
overstated, and the value depends on the length of the recording. group compares the coupling in
strengths.tsv instead.
* Recurs: More people have a link whose ends may lie in two parcels than if the same ends were
joined at random, with short links as common as they were found. So places that the sensors see well
gain nothing. Its p is corrected over all pairs and bands.
## Methods
@template.job.links.methods(cohort)
