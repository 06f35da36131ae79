@import crosstalk.group.Design
@import crosstalk.group.Factor
@import gg.jte.Content
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.GroupReport.joined
@param Design design
<%-- The whole question's design, as a noun phrase that the caller ends or continues. --%>
!{var contrast = design.contrast();}
!{var factors = contrast.cells().factors();}
!{var groups = contrast.cells().between();}
!{int people = design.people().size();}
!{Function<Factor, Content> factor = one ->
  @`${one.column()} (${String.join(", ", one.levels())}; ${one.within() ? "within" : "between"} people)`;}
!{Function<Integer, Content> cell = group -> @`${groups.name(group)}: ${design.peopleIn(group)}`;}
!{String sized = list(groups.all()
  .mapToObj(group -> groups.described(group) + format(" (n = %,d)", design.peopleIn(group))).toList());}
@if(factors.isEmpty())
  A regression on ${contrast.column()} in ${people} people
@elseif(factors.size() == 2)
  A ${factors.get(0).size()} × ${factors.get(1).size()} analysis of ${factor.apply(factors.get(0))}
  by ${factor.apply(factors.get(1))} in ${people} people
  @if(groups.count() > 1)
    (${joined("; ", groups.all().boxed().toList(), cell)})
  @endif
@elseif(contrast.isSlope() && !design.isPaired())
  A comparison of the slopes on ${contrast.column()} in ${sized}
@elseif(contrast.isSlope() && factors.get(0).size() == 2)
  A regression of ${contrast.added()} minus ${contrast.subtracted()} on ${contrast.column()}
  in ${people} people
@elseif(contrast.isSlope())
  A regression of the differences between ${Phrases.levels(factors.get(0))} on ${contrast.column()}
  in ${people} people
@elseif(factors.get(0).size() > 2 && design.isPaired())
  A comparison of ${Phrases.levels(factors.get(0))} within ${people} people
@elseif(factors.get(0).size() > 2)
  A comparison of ${sized}
@elseif(design.isPaired())
  A paired test of ${contrast.added()} minus ${contrast.subtracted()} in ${people} people
@else
  A test of ${contrast.added()} (n = ${design.peopleIn(0)})
  minus ${contrast.subtracted()} (n = ${design.peopleIn(1)})
@endif
@if(design.incomplete() > 0)
  , of whom ${design.incomplete()} ${design.incomplete() == 1 ? "lacks" : "lack"} a level
@endif
@if(design.isAdjusted())
  , adjusted for ${String.join(", ", design.covariates())}
@endif
@if(design.averagesRecordings())
  , after averaging each person's recordings
@endif
@if(design.averagesRecordings() && contrast.cells().within().count() > 1)
  of one ${list(contrast.cells().within().factors().stream().map(Factor::column).toList())}
@endif
@if(design.weighsRecordings())
  , weighted by their amounts of data
@endif
