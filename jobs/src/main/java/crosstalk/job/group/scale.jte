@import crosstalk.quantity.Trait
@param java.util.stream.Stream<crosstalk.group.Family> said
@if(said.anyMatch(family -> family.has(Trait.MEASURES_SCALE)))
  An amplifier or a skull changes the scale as well as a brain does.
@endif
