@import crosstalk.connectivity.extraction.Extraction
@import crosstalk.connectivity.measure.Measure
@import crosstalk.inverse.InverseMethod
@param ConnectivityJob.Plan plan
!{var analysis = plan.analysis();}
!{var inverse = plan.estimation().inverse();}
!{var directed = analysis.measuresThat(Measure::isDirected);}
!{var multivariate = analysis.measuresThat(Measure::isMultivariate);}
!{var withoutMaps = analysis.measuresThat(measure -> !measure.hasSourceForm());}
@if(!directed.isEmpty())
  ${String.join(", ", directed)}: directed, from row to column and from parcel_a to parcel_b. Graph
  figures and agreement take undirected networks only.

@endif
@if(directed.contains("gc"))
  gc: leakage and unequal noise alone give Granger causality, and the mark does not catch that.
  Prefer trgc.

@endif
@if(!multivariate.isEmpty() && !analysis.extractions().contains(Extraction.PCA))
  ${String.join(", ", multivariate)}: each parcel has one signal here. --extract pca gives it three.

@endif
@if(!withoutMaps.isEmpty() && analysis.seeds().length > 0)
  ${String.join(", ", withoutMaps)}: --seeds gives no maps.

@endif
@if(inverse.method() == InverseMethod.LCMV && inverse.loose() > 0)
  LCMV takes each source's orientation of most output power, which leans to the direction that the
  sensors see least. --method SAM takes the one that stands out most from the noise, and finds more
  true links.

@endif
