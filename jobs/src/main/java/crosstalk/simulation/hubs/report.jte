@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import static crosstalk.simulation.hubs.science.LeakageScenario.*
@param HubReport report
!{var plan = report.plan(); var results = report.results(); var band = plan.epochs().band();}
# The network
Three patches oscillate in ${count(plan.epochs().count(), "epoch")} on each of
${count(report.heads(), "head")}, with new phases in every epoch. All other sources carry white
noise, with ${format("%.2g", results.noise())} times a wave's deviation. At the whitened sensors the
amplitude is then ${results.sensorSnr().described(2)} times that of the baseline (mean and 95%
interval).
${report.patches()}

# Hubs found
Each subject keeps its strongest ${100 * plan.edgeShare()}% of edges, in ${band.low()} to
${band.high()} Hz. A hub's mean degree lies over ${plan.hubDeviations()} deviations above the mean;
true hubs are the parcels that overlap the hub's patch. R compares the hubs' most frequent edges
(HCPmat) with those found with no noise and no leakage. A parcel on a driving patch is linked to
every true hub, so it can be a false alarm even then. With leakage, Farahibozorg, Henson and Hauk
found R of 0.28 to 0.31 for two atlases and 0.47 to 0.49 for adaptive parcels by coherence, and 0.21
to 0.23 against 0.33 to 0.53 by imaginary coherency, on other heads and patches, with an amplitude
4.3 times the baseline's.
${report.bars()}
## With leakage
${report.listing(LEAKAGE)}
${folded("With noise alone", report.listing(LEAKAGE_FREE))}
${folded("With neither", report.listing(IDEAL))}

# The hubs' edges
Each ring is an HCPmat, with the left hemisphere on the left; the more subjects have an edge, the
darker it is. A green dot is a hit, a red one a false alarm, and a red circle a miss. Orange parcels
overlap the two patches that drive the hub.
## ${results.names().get(0)}
${report.rings(0)}
@for(int i = 1; i < results.names().size(); i++)
  ${folded(results.names().get(i), report.rings(i))}
@endfor

@if(results.networks() > 0)
  !{var random = new RandomNetworksReport(results);}
  # Random networks
  ${count(results.networks(), "network")}, the same for every parcellation: a hub and two to five
  patches that drive it, with random places, sizes, frequencies, delays and noise. Figures are means
  over the networks, with 95% intervals.
  * Recall: The share of the true links that an accepted edge joins. A link that ends in cortex
    without a parcel is never found.
  * Precision: An edge claims every pair of its two parcels' vertices; this is the share of those
    pairs that join the hub to a driver. Large parcels gain nothing.
  * Counting edges: Precision as the share of edges that touch a true link, which favours large
    parcels.
  * Localisation error: The mean distance from the hub's centre to the vertices of the parcel whose
    kept edges are strongest in sum.
  ## With leakage
  ${random.scores(LEAKAGE)}
  ${folded("With noise alone", random.scores(LEAKAGE_FREE))}
  @if(results.names().size() > 1)
    ${folded("Paired differences, with leakage", @`
      Bold ones pass Wilcoxon's signed-rank test at 0.05, with Holm's correction for all pairs of
      parcellations. The test goes by ranks, so a few large gains can raise a mean while it finds a
      loss.
      ${random.differences()}`)}
    ## Do better indices give better recovery?
    Distinguishability is the index by which parcellate judges parcels, in its _rss form. It takes
    no account of the cortex that they leave out; the area does.
    ${random.byIndex()}
  @endif
@endif

${report.cohort().section()}
@template.simulation.hubs.advice(new HubAdvice(results))
