@import static crosstalk.fault.Words.*
@import crosstalk.connectivity.links.Recurrence
@param CohortLinks cohort
Recordings with a link: ${cohort.linkedByBand()}, of ${cohort.subjects().size()}. Chance alone gives
one to about ${cohort.linkedByChance()} in each band.

@for(Recurrence.Pair pair : cohort.clearestRecurring())
  In ${cohort.bandName(pair.band())}, ${pair.people()} of the ${cohort.people()} people have a link
  whose ends may lie in ${cohort.plan().label(pair.a())} and ${cohort.plan().label(pair.b())}, where
  chance gives ${fixed(pair.chance(), 1)} (p = ${pair.p()}). The ends are placed to within
  ${fixed(1e3 * pair.radiusA(), 0)} and ${fixed(1e3 * pair.radiusB(), 0)} mm (median radii), and
  those two parcels are the likeliest in ${pair.named() == 0 ? "none" : number(pair.named())} of
  these people. The first end leads in ${percent(pair.leading())} of the
  ${count(pair.links(), "link")}.

@endfor
