@import crosstalk.group.Factor
@import java.util.List
@import java.util.function.Function
@import static crosstalk.fault.Words.list
@param crosstalk.group.Design.Contrast contrast
@param boolean allLevels = false
<%-- What a contrast is about, as a noun without its article; or, with all levels, its whole term. --%>
!{Function<Factor, List<String>> levels = factor ->
  allLevels ? factor.levels() : List.of(contrast.level(factor, 1), contrast.level(factor, -1));}
!{var compared = contrast.compared();}
@if(compared.isEmpty())
  association with ${contrast.column()}
@elseif(compared.size() == 2)
  interaction of ${list(compared.stream().map(factor -> factor.column()
    + (allLevels || factor.size() == 2 ? "" : " (" + String.join(", ", levels.apply(factor)) + ")")).toList())}
@else
  @if(contrast.isSlopeOfDifference())
    association of ${contrast.column()} with the
  @endif
  difference
  @if(contrast.isSlope() && !contrast.isSlopeOfDifference())
    in the slope on ${contrast.column()}
  @endif
  between ${compared.get(0).column()} ${list(levels.apply(compared.get(0)))}
@endif
