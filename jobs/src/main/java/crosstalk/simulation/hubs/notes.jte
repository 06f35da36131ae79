@import crosstalk.simulation.hubs.science.HubResults
@import crosstalk.simulation.hubs.science.LeakageScenario
@param HubResults results
@for(var one : results.recoveries(LeakageScenario.IDEAL, 0))
  @if(one.trueHubs().length == 0)
    ${one.name()} has no parcel on the hub's patch, so it cannot find the hub, and has no R.

  @endif
@endfor
