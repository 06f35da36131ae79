@import crosstalk.report.Prose
@import crosstalk.rhythms.SpectrumFit
@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@param ActivityReport report
!{CohortRhythms cohort = report.cohort();}
!{long fitted = cohort.count(SpectrumFit::exists);}
!{long peakless = cohort.count(SpectrumFit::lacksDominant);}
!{long poor = cohort.count(SpectrumFit::isPoor);}
!{String sought = number(cohort.sought().low()) + " and " + number(cohort.sought().high()) + " Hz";}
@if(fitted == 0)
  The spectra of ${count(cohort.members().size(), "recording")} were estimated, and none could be
  fitted.
@else
  In the median parcel of the median recording, the aperiodic exponent from ${cohort.range().low()}
  to ${cohort.range().high()} Hz is ${report.typical(SpectrumFit::exponent, 2, "")}
  @if(peakless == fitted)
    . No parcel has a peak between ${sought}.
  @else
    , and the dominant rhythm has ${report.typical(SpectrumFit::peakFrequency, 1, " Hz")}.
    @if(peakless > 0)
      Of ${count(fitted, "spectrum", "spectra")} of parcels, ${count(peakless, "has", "have")} no
      peak between ${sought}.
    @endif
  @endif
@endif
# Spectra
Each recording's spectrum is averaged over its parcels, as its logarithm. The curves are the medians
of ${count(cohort.members().size(), "recording")}, and the shade runs from the 10th to the 90th
percentile.
${report.spectra("The parcels' spectra, in the inverse's unit squared per hertz.",
  "The same, less each one's aperiodic background.")}
@if(fitted > 0)
  # Parcels
  Each parcel's median over the recordings. The offset is log10 of the background's power at 1 Hz,
  and the exponent says how steeply it falls. The peak is the dominant one between ${sought}; its
  frequency is in hertz, and its height in log10 of power above the background. Activity leaks
  between parcels, so neighbours are more alike than they truly are.
  ${all(report.maps())}
  ${folded("As a table", @`${report.parcels()}`)}
  # Recordings
  Each recording's medians over its parcels. rhythms.tsv has every parcel, and sensor_rhythms.tsv
  every sensor.
  ${all(report.recordings())}
  # Poor fits
  A fit's error is the mean distance between spectrum and model, in log10 of power. Above
  ${SpectrumFit.POOR} the fit is poor.
  @if(poor == 0)
    None of the parcels' fits is. These have the largest errors.
  @else
    That holds for ${poor} of the parcels' ${count(fitted, "fit")}. These have the largest errors.
    ${report.poorFits()}
  @endif
  ${report.worstFits()}
@endif
# Methods
${Prose.of("job/activity/methods", cohort).paragraphs().get(0)}
