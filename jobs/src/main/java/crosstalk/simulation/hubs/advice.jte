@import static crosstalk.fault.Words.*
@import static crosstalk.simulation.hubs.science.StarMetric.*
@param HubAdvice advice
!{var results = advice.results();}
# Advice for this cohort
@if(advice.bestOnPatches().isPresent())
  !{var best = advice.bestOnPatches().get();}
  The three patches come through leakage best with ${best.name()} and ${best.measureName()}: R is
  ${fixed(best.r(), 2)}, with ${best.hits()} of ${count(best.trueHubs().length, "true hub")} found
  and ${count(best.falseAlarms(), "false alarm")}.
@else
  No parcellation recovers the three patches through leakage. Do not read degree as evidence of a
  hub there.
@endif

@if(advice.patchesAreFaint())
  Those patches are faint here: they raise the sensors' amplitude
  ${fixed(results.sensorSnr().mean(), 2)} times, and in the paper 4.34 times. Add --sensor-snr 4.34
  to compare at that strength.
@endif

@if(results.networks() == 0)
  One network favours the parcels that happen to lie on it: add --networks 100.
@else
  !{var finder = advice.bestFinder(); var locator = advice.bestLocator();}
  !{var higher = advice.againstBestFinder(1); var level = advice.againstBestFinder(0);}
  For links at unknown places, ${finder.name()} with ${finder.measureName()} has the largest mean
  area, ${finder.mean(AUPRC).described(AUPRC.decimals)}, where a guess has a precision of
  ${fixed(results.chance(), AUPRC.decimals)}.
  @if(!higher.isEmpty())
    It owes that to a few networks: the paired test, which goes by ranks, puts it behind
    ${String.join(", ", higher)}.
  @elseif(!level.isEmpty())
    The paired test does not put it ahead of ${String.join(", ", level)}.
  @endif

  A hub at an unknown place is located best by ${locator.name()} with ${locator.measureName()}. Even
  so, the strongest parcel lies ${fixed(locator.mean(LOCALISATION_ERROR).mean(), 0)} mm from it on
  average: allow for that when you name one.

  @for(var pair : advice.adaptations())
    !{var adapted = results.parcellations().get(pair.adapted());}
    !{var baseline = results.parcellations().get(pair.baseline());}
    ${adapted.name()} covers ${percent(adapted.covered())} of the links and has a distinguishability
    of ${fixed(adapted.indices().distinguishability(), 2)}, where ${baseline.name()} has
    ${percent(baseline.covered())} and ${fixed(baseline.indices().distinguishability(), 2)}. The
    paired test finds it ${advice.comparative(pair, AUPRC, finder.measure())} in area and
    ${advice.comparative(pair, AUPRC_BY_EDGE, finder.measure())} when edges are counted (by
    ${finder.measureName()}), and ${advice.comparative(pair, LOCALISATION_ERROR, locator.measure())}
    at locating the hub (by ${locator.measureName()}).

  @endfor
@endif
