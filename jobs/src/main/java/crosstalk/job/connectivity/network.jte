@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import crosstalk.report.ColourScale
@param NetworkSection section
!{var key = section.network().key();}
!{var strong = section.strong();}
# ${key.title()}
${chosenBy("Band", key.band())}
${chosenBy("Extraction", key.extraction().toString())}
${chosenBy("Measure", key.measure())}
@if(strong.isEmpty())
  No pair of parcels has a value.
@else
  ${withFacts(section.facts())}
  Of the group's ${count(strong.size(), "strong edge")}, leakage could explain
  ${section.network().markedCount()}. That does not make the others real.
  ${section.connectogram(text(@`
    The ${section.drawnEdges()} strongest edges. Leakage could explain the dashed orange ones.
    @if(key.isDirected()) The table below has their directions. @endif`))}
  ## Strongest edges
  ${section.edges(edge -> true)}
  @if(section.marksHideOthers())
    ## Strongest unmarked edges
    ${section.edges(edge -> !edge.marked())}
  @endif
  ## Group matrices
  ${section.matrices(
    text(@`${key.measure()}@if(key.isDirected()) from row to column, from 0@else,@endif up to ${section.top()}`),
    "what leakage alone would give, on the same scale",
    "cross-talk, up to 1")}
  ${ColourScale.INK.legend("0", "the top of each scale", "(grey is missing)")}
  @for(int seed = 0; seed < section.drawnSeeds(); seed++)
    ## Seed map: ${section.seedName(seed)}
    ${all(section.seedMap(seed, key.measure() + " with each source"))}
  @endfor
  @if(section.drawsOneParcel())
    ## Seed map: ${section.strongestParcel()}
    ${all(section.parcelMap(text(@`
      ${key.measure()} ${key.isDirected() ? "from" : "with"} the red parcel
      @if(section.couldHaveSeedMaps())
        ; --seeds gives maps over all sources
      @endif`)))}
  @endif
@endif
