@import crosstalk.group.GroupAnalysis
@import static crosstalk.fault.Words.list
@import static crosstalk.report.Prose.text
@param GroupAnalysis analysis
!{var design = analysis.design();}
${text(@`@template.job.group.design(design)`)}
@if(design.isAdjusted() || design.averagesRecordings())
  ,
@endif
was made by a general linear model for ${list(Phrases.outcomes(analysis.measured()))}.
@template.job.group.statistic(analysis)
The p-values were corrected within each quantity and band by the maximum |t| (Nichols and Holmes, 2002)
and by the false discovery rate (Benjamini and Hochberg, 1995). Connected edges with
|t| > ${analysis.settings().edgeThreshold()} were tested by their summed excess (Zalesky et al.,
2010).
@template.job.group.correction(analysis)
@template.job.group.sharing(design.contrast())
@template.job.group.changeMethods(analysis)
Results in networks were tested again with the power of their parcels as covariates, and checked for unequal
amounts of data and for leakage.
