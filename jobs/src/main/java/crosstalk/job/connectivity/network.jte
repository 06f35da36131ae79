@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import crosstalk.quantity.Dimension
@import crosstalk.report.ColourScale
@param NetworkSection section
!{var network = section.network();}
!{var strong = section.strong();}
# ${network.title()}
${chosenBy("Band", network.at().label(Dimension.BAND))}
${chosenBy("Extraction", network.at().label(Dimension.EXTRACTION))}
${chosenBy("Measure", network.measure())}
@if(strong.isEmpty())
  No pair of parcels has a value.
@else
  ${withFacts(section.facts())}
  Of the group's ${count(strong.size(), "strong edge")}, leakage could explain
  ${network.markedCount()}. That does not make the others real.
  ${section.connectogram(text(@`
    The ${section.drawnEdges()} strongest edges. Leakage could explain the dashed orange ones.
    @if(network.isDirected()) The table below has their directions. @endif`))}
  ## Strongest edges
  ${section.edges(edge -> true)}
  @if(section.marksHideOthers())
    ## Strongest unmarked edges
    ${section.edges(edge -> !edge.marked())}
  @endif
  ## Group matrices
  ${section.matrices(
    text(@`${network.measure()}@if(network.isDirected()) from row to column, from 0@else,@endif up to ${section.top()}`),
    "what leakage alone would give, on the same scale",
    "cross-talk, up to 1")}
  ${ColourScale.INK.legend("0", "the top of each scale", "(grey is missing)")}
  @for(int seed = 0; seed < section.drawnSeeds(); seed++)
    ## Seed map: ${section.seedName(seed)}
    ${all(section.seedMap(seed, network.measure() + " with each source"))}
  @endfor
  @if(section.drawsOneParcel())
    ## Seed map: ${section.strongestParcel()}
    ${all(section.parcelMap(text(@`
      ${network.measure()} ${network.isDirected() ? "from" : "with"} the red parcel
      @if(section.couldHaveSeedMaps())
        ; --seeds gives maps over all sources
      @endif`)))}
  @endif
@endif
