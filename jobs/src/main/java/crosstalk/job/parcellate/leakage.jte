@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import crosstalk.report.ColourScale
@param LeakageFigures figures
${figures.maps("Where its parcels can be trusted")}
${LeakageFigures.sensitivityLegend()}

## RRmat
How much each row's parcel mixes with each column's. Without leakage only the diagonal would be
dark. The left hemisphere comes first, each from back to front; point at an entry for its parcels.
${figures.matrices()}
${ColourScale.INK.legend("0", "1", "share of the root sum of squares")}

## Parcels that leak most into each other
A connection between two of these may be leakage alone. At a ratio of 1, a parcel's signal holds as
much of the other as of itself.
${figures.worstPairs()}
${folded("All " + count(figures.scored().size(), "parcel"), figures.allParcels())}
