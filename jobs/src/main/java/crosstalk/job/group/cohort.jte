@import crosstalk.group.CohortMeans
@import crosstalk.quantity.QuantityType
@import crosstalk.quantity.Scale
@import crosstalk.quantity.Unit
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.text
@param CohortReport report
!{var roster = report.roster();}
!{var phrases = report.phrases();}
${count(roster.rows().size(), "recording")} of ${people(roster.people().size())}
${roster.rows().size() == 1 ? "is" : "are"} described; nothing was compared.

# Findings
@for(QuantityType type : report.quantities())
  @for(CohortMeans mean : report.meansOf(type))
    !{var highest = mean.highestRegion(report.places());}
    ${phrases.title(mean.family())} is ${value(mean.family(), mean.average())} in the average
    parcel, and highest in ${highest.name()} (${value(mean.family(), highest.mean(mean::at))}).
  @endfor

@endfor
To test a difference or a score, add --compare COLUMN A B or --correlate COLUMN. The columns are
${String.join(", ", roster.columns())}.

@for(QuantityType type : report.quantities())
  !{boolean isShare = type.unit().equals(Unit.SHARE);}
  # ${capital(type.noun())}
  ${isShare ? "Each band's share of a" : "Each"} parcel's ${type.noun()}, as the
  ${type.scale() == Scale.LOGARITHMIC ? "geometric mean" : "mean"} over people. means.tsv has every
  mean with its 95% interval.
  @for(CohortMeans mean : report.maps(type))
    ## ${phrases.title(mean.family())}
    ${report.map(mean)}
    ${report.legend(mean, isShare ? "of all " + type.noun() : type.noun())}
  @endfor
@endfor

# Networks
${report.networkTable()}
@for(CohortMeans mean : report.rings())
  ${report.ring(mean, text(@`${phrases.title(mean.family())}: the ${report.chords(mean).size()}
    strongest edges. Leakage could explain any that are dashed.`))}
@endfor
