@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import crosstalk.parcellation.FoldScores
@import crosstalk.parcellation.RrMatrix.Indices
@import crosstalk.report.ColourScale
@param CrossValidationReport report
# On new subjects
The subjects were dealt into ${report.folds()} folds
@if(report.validation().plan().column().isPresent())
  , keeping together those with the same ${quote(report.validation().plan().column().get())}
@endif
. Parcels were made again without each fold, and scored on it.
@if(report.best().isPresent())
  !{FoldScores best = report.best().get();}
  On those held out, ${best.name()} leaks least: its distinguishability is
  ${fixed(best.heldOut(Indices::distinguishability), 2)}, against
  ${fixed(best.fitted(Indices::distinguishability), 2)} on the others.
@endif
${report.means()}
* Held out: The score on subjects that had no part in the fit: what to expect in a new study. An
  atlas is fitted to nobody, so its two scores differ only with the subjects and their number.
* Stability: The Dice overlap of each parcel with its best match from another fold, on average. 1
  would be the same parcels in every fold.
@if(report.folds() > 2)
  These folds' fits share subjects, which flatters it; with two folds they share none.
@endif
@for(FoldScores one : report.validation().scores())
  @if(one.adaptive())
    ## Where ${one.name()} puts parcels
    ${report.cortex().map(one.covered(report.folds()), 0, 1)}
    ${ColourScale.SEA.legend("never", "always", "how often a vertex is in a parcel, over the folds")}
  @endif
@endfor
${folded("Each fold, on the subjects held out", report.eachFold())}
