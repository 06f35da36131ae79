@param crosstalk.group.GroupAnalysis analysis
@if(analysis.measured().spectra().isPresent())
  A parcel's scale was the median, over thirds of an octave, of its log power
  less the cohort's mean. Scale, exponent and peak frequency were also tested as means over the parcels.
  @if(!analysis.measured().absolutePower().isEmpty())
    Band power was also tested net of the recording's mean scale. Where scale, exponent or peak
    frequency differed, the effect of that on each band was predicted from a repeated-median line
    through the difference of the spectra (Siegel, 1982) and from the flanks of the mean peak, and a
    band was reported only for what remained. A fitted change that the spectrum as a whole did not
    show was put down to the band that differed.
  @endif
  A change of the mean over the parcels that was significant after correction for these three also
  counted as a finding if a result that it explained was one.
@endif
