@import crosstalk.group.TestedFamily
@import crosstalk.quantity.Element
@import crosstalk.report.Part
@import java.util.List
@import static crosstalk.report.Prose.*
@param GroupReport report
!{var changes = report.changes();}
!{var contrast = report.design().contrast();}
@for(SpectrumFigures figures : changes.figures().stream().toList())
  !{var effect = figures.effect(text(@`The change @template.job.group.across(contrast), with 95%
    intervals that are not corrected for the number of frequencies`));}
  # Spectrum
  Power at each frequency, as the geometric mean over parcels and people. A change of scale lifts
  the whole curve, one of the exponent tilts it, and a shift of the peak raises one flank and lowers
  the other.
  ${new Part.Figures(contrast.levels().size() < 2
    ? List.of(effect)
    : List.of(figures.levels(report.design().isAdjusted()
        ? "The mean spectra, not adjusted for covariates"
        : "The mean spectra"), effect))}
  ${report.strongest(report.tested(Element.CORTEX), "p over the run")}
  @for(TestedFamily tested : changes.ofSpectrum())
    !{String title = report.phrases().title(tested.family()) + " in each parcel";}
    @if(changes.holdsIn(tested))
      ## ${title}
      @template.job.group.map(report, tested, true)
    @else
      ${folded(title, @`@template.job.group.map(report, tested, false)`)}
    @endif
  @endfor
  @if(!changes.repeats().isEmpty())
    ${folded("Results that only repeat another change", @`${changes.repeatsTable()}`)}
  @endif
@endfor
