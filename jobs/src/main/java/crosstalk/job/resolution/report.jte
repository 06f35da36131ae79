@import crosstalk.resolution.ResolutionFunction
@import crosstalk.resolution.ResolutionMetric
@param ResolutionReport report
# Overview
A source's cross-talk function (CTF) says which other sources leak into its estimate; its
point-spread function (PSF) says where its own activity appears. Errors and extents would be zero
with perfect resolution. Each metric is measured in each subject, as MNE-Python's resolution_metrics
does, then morphed to the template and averaged. The table has the median over vertices, and the
5th to 95th percentiles.

With the method MNE and no depth weighting the resolution matrix is symmetric, so the two functions
are the same.
${report.overview()}

@for(ResolutionMetric metric : ResolutionMetric.values())
  # ${metric.title()}
  ${metric.meaning()}

  ## Cross-talk
  ${report.map(metric, ResolutionFunction.CTF)}
  ## Point spread
  ${report.map(metric, ResolutionFunction.PSF)}
  ${report.legend(metric)}
@endfor

${report.cohort().section()}
