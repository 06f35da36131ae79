@import crosstalk.quantity.Trait
@param java.util.List<crosstalk.group.Finding> said
@if(said.stream().anyMatch(one -> one.family().has(Trait.MEASURES_SCALE)))
  An amplifier or a skull changes the scale as well as a brain does.
@endif
