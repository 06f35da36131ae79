@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import static crosstalk.simulation.regularisation.science.SweepMetric.*
@import crosstalk.simulation.regularisation.science.SweepResults
@param SweepReport report
@param SweepResults.Data data
!{var counts = report.results().counts(data); var charts = report.charts();}
!{boolean simulated = data == SweepResults.Data.SIMULATED;}
FastICA found ${count(counts.found(), "component")}, of which ${counts.dipolar()} are dipolar: one
dipole explains over 85% of each. Those are localised here. FastICA converged in
${counts.converged()} of ${count(counts.decompositions(), simulated ? "minute" : "recording")}.
@if(simulated)
  These rhythms are nearly Gaussian, and FastICA cannot tell those apart, so a component is a
  mixture of nodes and noise dipoles.
@else
  Blinks and other artefacts can pass for dipoles, so remove them first.
@endif
@if(counts.dipolar() > 0)
  ${charts.row(
    charts.byNetwork(data, DISPERSION, text(@`The map's width about its peak. Blur widens it, and so
      does noise.`)),
    charts.byNetwork(data, ONE_CLUSTER, text(@`Fragmentation: how often the points above 60% of the
      range form one cluster.`)))}
  ${charts.row(
    charts.byNetwork(data, AMPLITUDE, "The map's sum over its peak."),
    simulated
      ? charts.byNetwork(data, ERROR, text(@`It counts the distance to every node that the map
        misses, so it grows with a network's extent.`))
      : charts.byNetwork(data, CLUSTERS, "The mean number of clusters."))}
  ${report.listing(data, ONE_CLUSTER, CLUSTERS, ERROR, DISPERSION, AMPLITUDE)}
  ## Fragmentation
  The percentage of maps with each number of clusters. A point with no neighbour within 8 mm is no
  cluster.
  @if(report.plan().inverse().loose() < 1)
    With --loose below 1 a map follows the cortex's folds, and falls into a cluster for each. Free
    orientations, --loose 1, avoid that.
  @endif
  ${report.clusterCounts(data)}
@endif
