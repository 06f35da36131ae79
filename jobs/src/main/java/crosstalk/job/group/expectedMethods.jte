@import static crosstalk.fault.Words.*
@param ExpectedReport report
!{var all = report.expected().outcomes().stream().map(one -> one.expectation()).toList();}
!{int families = report.expected().families();}
@if(!all.isEmpty())
  ${all.size() == 1 ? "One expectation was" : "These expectations were"} given with the question:
  ${list(all.stream().map(one -> one.toString()).toList())}.
  ${all.size() == 1 ? "It was" : "They were"} tested by the same model
  @if(all.stream().anyMatch(one -> one.direction() != 0))
    , one-sided where a direction was given,
  @endif
  and corrected over ${all.size() == 1 ? "its" : "their"} own
  ${count(families, "family", "families")} alone; all other tests were exploratory.
  @if(all.stream().anyMatch(one -> !one.sides().isEmpty()))
    A region's value was the mean of the parcels, or of their edges, weighted by their overlap with
    it.
  @endif
@endif
