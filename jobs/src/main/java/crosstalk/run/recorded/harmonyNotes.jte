@import static crosstalk.fault.Words.*
@param HarmonyReport report
!{var harmony = report.harmony();}
!{var band = harmony.band();}
@if(report.filtersDiffer())
  The recordings' headers state different filters:
  @for(int i = 0; i < Math.min(4, band.kinds().size()); i++)
    !{var kind = band.kinds().get(i);}
    @if(i > 0); @endif
    ${kind.filters().areStated() ? report.range(kind.filters().passed()) : "none"}
    at a rate of ${kind.filters().rate()} Hz in ${kind.recordings().size()}
    (${kind.recordings().size() > 1 ? "such as " : ""}${quote(kind.recordings().get(0))})
  @endfor
  @if(band.kinds().size() > 4); and more @endif
  .
  @if(band.alike().low() < band.alike().high())
    Allowing for the filters' slopes, they pass only the frequencies ${report.within(band.alike())}
    alike. Relative power, the fit of the spectrum and a study's usual bands keep to these,
    unless you give --keep-own filters.
  @else
    Allowing for the filters' slopes, they pass no frequency alike, so there is no relative power and
    no fit of the spectrum, unless you give --keep-own filters.
  @endif
  @if(!report.cutBands().isEmpty())
    Power in ${list(report.cutBands())} may differ between them through the filters alone.
  @endif
@endif

@if(!band.odd().isEmpty())
  The filters or the sampling rate of ${some(band.odd())} differ from the other recordings', and may
  bias the power that is measured there. So few recordings do not narrow the cohort's bands.
@endif

@if(harmony.removes(Corrections.Difference.SENSORS))
  @for(Harmony.SensorSystem system : harmony.systems())
    !{var reduced = report.wearing(system, cap -> !cap.spare().isEmpty());}
    !{var poorer = report.wearing(system, cap -> cap.lacking() > 0);}
    @if(!system.sensors().isReduced())
      The ${system.recordings().size()} recordings with ${report.sizes(system)} sensors have only
      ${system.sensors().count()} in common, too few to compare them on, so each keeps its own.
    @elseif(!reduced.isEmpty())
      The recordings have different sensors, and are compared on ${system.sensors().count()} that
      they have in common. That leaves out ${some(report.spare(system))}, in
      ${count(reduced.size(), "recording")}. --keep-own sensors keeps them.
    @endif
    @if(!poorer.isEmpty())
      Sensors that most recordings have are missing from ${some(poorer)}. The others keep them.
    @endif

  @endfor
  @if(harmony.systems().size() > 1)
    The recordings come from ${harmony.systems().size()} systems that share too few sensors to be
    made equal:
    @for(int i = 0; i < Math.min(4, harmony.systems().size()); i++)
      !{var system = harmony.systems().get(i);}
      @if(i > 0); @endif
    ${report.sizes(system)} sensors in ${some(system.recordings().keySet())}
    @endfor
    . A difference between the systems need not be the brain's.
  @endif
@endif

@if(!report.losingComponents().isEmpty())
  In ${count(report.losingComponents().size(), "person", "people")}
  (${some(report.losingComponents())}), one recording lacks components that another has, as after ICA
  or interpolation. These are projected out of all of that person's recordings, unless you give
  --keep-own rank.
@endif

@if(!harmony.unequal().isEmpty())
  The recordings of ${some(harmony.unequal())} differ so much in their channels, projectors or rank
  that making them equal would cost over a third of their dimensions. They stay unequal.
@endif
