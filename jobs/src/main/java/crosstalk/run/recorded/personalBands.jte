@import crosstalk.rhythms.PeakBand
@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.all
@param PersonalBands bands
!{var lacking = bands.withoutPeak();}
@if(!lacking.isEmpty())
  ${some(lacking)} ${lacking.size() == 1 ? "has" : "have"} no alpha peak. The bands that follow it
  were set at the others' median, ${bands.median()} Hz.
@endif
# Each person's bands
The limits of ${list(bands.following().stream().map(PeakBand::described).toList())}
followed each person's alpha peak: the dominant one between ${PeakBand.ALPHA.low()} and
${PeakBand.ALPHA.high()} Hz in the mean spectrum of the sensors in all of that person's recordings.
The peaks lay at ${range(bands.people().stream().mapToDouble(one -> one.peak()).filter(Double::isFinite))}
Hz, and limits are quoted at their median, ${bands.median()} Hz
@if(!lacking.isEmpty())
  , which also served the ${count(lacking.size(), "person", "people")} without a peak
@endif
.

bands.tsv has the limits in each recording.
${all(bands.table())}
