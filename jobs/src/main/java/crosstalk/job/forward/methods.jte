@import crosstalk.forward.coregistration.Scaling
@param ForwardMethods methods
!{var settings = methods.settings();}
Forward solutions were computed with ${settings.model().method()}
@if(methods.conductors().size() == 1)
  (${methods.conductors().get(0)})
@endif
@if(settings.isVolume())
  , for sources on ${settings.sources()}
@else
  , for sources on the white-matter surface (spacing ${settings.sources()})
@endif
at least ${methods.mindistMm()} mm inside the skull.
${methods.holdsFor(methods.onOwnMri(), @`each subject's own MRI and coregistration were used`)}
${methods.holdsFor(methods.onUnchangedTemplate(), @`
  the template ${methods.templates()} stood in for an MRI`)}
${methods.holdsFor(methods.onFittedTemplate(), @`
  the template ${methods.templates()} was fitted to the digitised points,
  @if(methods.scaling() == Scaling.NONE)
    without scaling
  @elseif(methods.scaling() == Scaling.UNIFORM)
    with one scale factor
  @else
    with a scale factor for each axis
  @endif
`)}
${methods.holdsFor(methods.atStandardPositions() - methods.inMakersCap(), @`
  electrodes were placed on the scalp at their positions in the 10-05 system (Oostenveld and
  Praamstra, 2001)`)}
${methods.holdsFor(methods.inMakersCap(), @`
  electrodes were placed on the scalp as in ${methods.makersCaps()}, between the places of the 10-05
  system (Oostenveld and Praamstra, 2001)`)}

@if(methods.atStandardPositions() > 0)
  Oostenveld and Praamstra (2001), “The five percent electrode system for high-resolution EEG and
  ERP measurements”
@endif
