@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import static crosstalk.simulation.regularisation.science.SweepAdvice.plain
@import static crosstalk.simulation.regularisation.science.SweepMetric.*
@import static crosstalk.simulation.regularisation.science.SweepResults.Data.*
@param SweepReport report
!{var results = report.results(); var charts = report.charts(); var inverse = report.plan().inverse();}
Use SNR ${plain(report.advice().localisation().snr())} for localisation, and
${plain(report.advice().connectivity().snr())} for connectivity. ${inverse.method()} with loose
${inverse.loose()} and ${inverse.depth() == 0 ? "no depth weighting" : "depth " + number(inverse.depth())},
at ${count(results.settings().snrs().length, "value")} of the regularisation, in
${count(results.cases().size(), "simulated minute")} on ${count(results.subjects().size(), "head")}
@if(report.plan().recordings().isPresent())
  , and in the recordings
@endif
.

# What was swept
After Leone and others, each simulated minute has one network of alpha rhythms, whose nodes share
their amplitude (connected) or are independent (unconnected), with 50 noise dipoles and sensor
noise. The networks are ${report.networks()}. The nodes lie ${results.settings().networks().origin()}.
In the charts, regularisation grows to the right, a band is one standard error, and the upright line
is the recommended value.
${folded("Heads", report.heads())}

# Localisation
@template.simulation.regularisation.localisation(report, SIMULATED)

# Connectivity
The correlation of band-limited power (BLP) from 8 to 15 Hz, between the nodes of a network that lie
15 mm apart or more, with and without the geometric correction. Too much regularisation lets nodes
leak into each other; too little lets noise hide true coupling.
${charts.row(
  charts.correlations(SIMULATED, "connected", "Connected networks."),
  charts.correlations(SIMULATED, "unconnected", "Unconnected networks."))}
${charts.row(
  charts.errors("The distance from the truth, over both kinds of network."),
  charts.byNetwork(SIMULATED, BLP_GCS_ERROR, "The same for each network."))}
${report.listing(SIMULATED, TRUTH, BLP_GCS, BLP, BLP_GCS_ERROR)}
## The best value depends on the noise
${report.byNoise()}

@if(report.plan().recordings().isPresent())
  # Recordings: localisation
  @template.simulation.regularisation.localisation(report, RECORDED)

  # Recordings: connectivity
  BLP within each network, averaged over networks and subjects. Recordings have no truth, so these
  curves show only how much the choice matters; the value for connectivity comes from the
  simulations on the same heads.
  ${charts.byBand()}
  ${report.listing(RECORDED, BLP_GCS, BLP)}
  @if(!results.compared().isEmpty())
    ## Corrected BLP in each network
    ${report.changes()}
  @endif
@endif
@if(report.example().isPresent())
  !{var example = report.example().get(); var origin = example.component().origin();}
  # An example
  The most dipolar ${origin.data().label()} component, with a residual variance of
  ${fixed(100 * example.component().dipolar().residual(), 1)}%, in subject
  ${quote(origin.subject().name())}
  @if(origin.data() == SIMULATED)
    and the ${origin.condition()} network ${quote(origin.network())}
  @endif
  .
  ${all(example.maps())}
@endif

# Recommended values
${report.recommended()}
Paste the first into parcellate, evaluate or resolution, and the second into connectivity. A value
is as good if a paired t-test cannot tell its dispersion, or its error, from the best at p < 0.05.
Leone and others advise SNR 3 for localisation, by fragmentation, and 10 for connectivity.

The simulations invert with the head model that made their data, and average over every level of
sensor noise, whatever that of your recordings. Noisier data, or a head model with errors, call for
a lower SNR.
