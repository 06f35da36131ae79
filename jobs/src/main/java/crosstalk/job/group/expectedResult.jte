@import crosstalk.group.Expectations.Result
@import crosstalk.group.Gazetteer.Cover
@import crosstalk.quantity.Element
@import gg.jte.Content
@import java.util.List
@import java.util.function.Function
@import static crosstalk.job.group.GroupReport.joined
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.text
@param ExpectedReport report
@param Result result
<%-- As in "alpha power in occipital cortex is lower in a than in b: −30% (95% interval …)". --%>
!{var family = result.source();}
!{var estimate = result.test().estimate();}
!{var contrast = report.design().contrast();}
!{String clearest = report.findings().places().name(family, result.test().column());}
!{Function<Cover, Content> where = cover -> @`
  @if(!cover.isClose() && !family.isPer(Element.PAIR))
    the ${cover.used().size() == 1 ? "parcel that overlaps" : "parcels that overlap"}
  @endif
  ${cover.region()}`;}
!{Function<List<Cover>, Content> side = ends -> @`
  @if(ends.size() == 1)
    ${family.isPer(Element.PARCEL) ? "in" : family.isDirected() ? "from" : "of"}
    ${where.apply(ends.get(0))}
  @elseif(family.isDirected())
    from ${where.apply(ends.get(0))} to ${where.apply(ends.get(1))}
  @elseif(ends.get(0).region().equals(ends.get(1).region()))
    within ${where.apply(ends.get(0))}
  @else
    between ${where.apply(ends.get(0))} and ${where.apply(ends.get(1))}
  @endif`;}
${report.phrases().name(family)}
@if(result.region().isPresent())
  !{var sides = result.region().get().sides();}
  ${joined(", relative to that ", sides, side)}${sides.size() > 1 ? "," : ""}
@endif
${text(@`@template.job.group.direction(contrast, estimate.sign())`)}
@if(result.region().isEmpty() && result.finding().isPresent() && result.count() > 1)
  , in ${extent(result.finding().get())}, most clearly ${clearest}
@elseif(result.region().isEmpty() && !clearest.isEmpty())
  , in ${clearest}
@endif
(${signed(family, estimate.effect())}
@if(contrast.isSlope())
  for each unit
@endif
, 95% interval ${interval(family, estimate)})
