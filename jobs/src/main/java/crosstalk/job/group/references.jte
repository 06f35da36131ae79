@param crosstalk.group.GroupAnalysis analysis
@if(!analysis.design().model().isMean())
  Bell and McCaffrey (2002), “Bias reduction in standard errors for linear regression with
  multi-stage samples”
@endif

Benjamini and Hochberg (1995), “Controlling the false discovery rate: a practical and powerful
approach to multiple testing”

@if(analysis.design().contrast().cells().hasF())
  Brown and Forsythe (1974), “The small sample behavior of some statistics which test the equality
  of several means”
@endif

@if(!analysis.design().model().isMean())
  MacKinnon and White (1985), “Some heteroskedasticity-consistent covariance matrix estimators with
  improved finite sample properties”
@endif

Nichols and Holmes (2002), “Nonparametric permutation tests for functional neuroimaging: a primer
with examples”

@if(analysis.measured().spectra().isPresent())
  Siegel (1982), “Robust regression using repeated medians”
@endif

Westfall and Young (1993), “Resampling-based multiple testing”

@if(!analysis.design().model().isMean())
  Winkler et al. (2014), “Permutation inference for the general linear model”
@endif

@if(analysis.design().model().isPartlyPaired())
  Yates (1940), “The recovery of inter-block information in balanced incomplete block designs”
@endif

Zalesky et al. (2010), “Network-based statistic: identifying differences in brain networks”
