@import static crosstalk.fault.Words.*
@param java.util.List<String> empty
@if(!empty.isEmpty())
  Parcels with no source are left out: ${some(empty)}. More --sources may give them some.
@endif
