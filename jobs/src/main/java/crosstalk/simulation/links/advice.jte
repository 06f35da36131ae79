@import static crosstalk.fault.Words.*
@param LinkAdvice advice
!{var search = advice.search(); var best = advice.best(); var gain = search.over(best);}
@if(gain.low() > 0)
  To say which places are connected, use 'crosstalk links'.
@elseif(gain.high() < 0)
  'crosstalk links' ranks true links worse than the best matrix here, but it alone tests them.
@else
  These cases cannot tell 'crosstalk links' from the best matrix, but it alone tests its links.
@endif
Its average precision is ${search.averagePrecision().described(2)}, and it differs from the best
matrix's by ${gain.described(2)}.
@if(search.claimsPerCase() > 0)
  Of its claims ${percent(search.precision())} are right, and they hold ${percent(search.recall())}
  of the true links.
@else
  It claims no link in any case.
@endif

For a matrix, give connectivity ${advice.flags()}. Its average precision is
${best.averagePrecision().described(2)}.
@if(!advice.rivals().isEmpty())
  These cases cannot tell it from
  @if(advice.others().size() == 1)
    the other,
  @else
    ${advice.rivals().size()} of the ${advice.others().size()} others,
  @endif
  and the best of several is flattered by chance.
@elseif(!advice.others().isEmpty())
  Every other one scores lower.
@endif

@if(advice.defaults().isPresent())
  !{var defaults = advice.defaults().get();}
  The defaults of connectivity (${defaults.title()}) reach
  ${defaults.averagePrecision().described(2)}. The best matrix gains
  ${best.over(defaults).described(2)} on them.
@endif

@if(advice.mostPrecise().isPresent())
  !{var matrix = advice.mostPrecise().get();}
  Do not take a matrix's edges for connections. Of the ${fixed(matrix.claimsPerCase(), 0)} strong
  edges with no leakage mark in a case, at best ${fixed(100 * matrix.precision(), 1)}% are true
  links (${matrix.title()}).
@endif
