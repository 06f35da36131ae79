@import static crosstalk.fault.Words.*
@param HarmonyReport report
!{var harmony = report.harmony();}
!{var alike = harmony.band().alike();}
@if(report.filtersDiffer() && alike.low() < alike.high())
  The recordings' filters differed, and were taken to pass the frequencies ${report.within(alike)}
  alike.
@endif
@for(Harmony.SensorSystem system : harmony.systems())
  @if(harmony.removes(Corrections.Difference.SENSORS) && !report.spare(system).isEmpty())
    Recordings with ${report.sizes(system)} sensors were reduced to a common set of
    ${system.sensors().count()}.
  @endif
  @if(system.projectors() > 0)
    ${count(system.projectors(), "projector")} that only some of ${system.recordings().size()}
    recordings had ${system.projectors() > 1 ? "were" : "was"} applied to them all.
  @endif
@endfor
@if(!report.sharingChannels().isEmpty())
  In ${count(report.sharingChannels().size(), "person", "people")}, channels
  that were bad or missing in one recording were left out of the others too.
@endif
@if(!harmony.projecting().isEmpty())
  In ${count(harmony.projecting().size(), "person", "people")}, the projectors of one recording were
  applied to the others too.
@endif
@if(!report.losingComponents().isEmpty())
  In ${count(report.losingComponents().size(), "person", "people")}, components that the samples of
  one recording lacked (${report.components()} a person) were projected out of all of their
  recordings, and of the gain and the noise; their patterns were estimated from the recordings that
  had them.
@endif
