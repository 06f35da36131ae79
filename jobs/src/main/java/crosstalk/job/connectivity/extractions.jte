@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@param ExtractionSection section
!{var band = section.band();}
# Extractions in ${band.band()}
${chosenBy("Extractions in", band.band())}
Each of ${count(section.seeds().size(), "parcel")} has ${band.mapCount()} maps over the cortex,
carried to the template and smoothed by ${section.fwhm()} mm. Below are their correlations, with all
parcels' maps end to end, as the mean over subjects. Distance is 1 − r.
${section.correlations()}
${section.treeAndAreas(
  section.hasTree() ? "The average-linkage tree" : "There is no tree, as a map does not vary.",
  "A point per parcel. " + section.correlationsWithArea())}
@for(String measure : section.measures())
  ## Where the choice matters for ${measure}
  ${all(section.distances(measure, "the mean distance between the parcel's maps"))}
@endfor
## An example: ${section.exampleMeasure()} with ${section.exampleParcel()}
@if(section.degreesOfFreedom() > 0)
  ${section.histograms("Paired t on raw maps", "Paired t on maps scaled to their maxima")}
@endif
${section.meanMaps("The group's mean maps")}
@if(section.degreesOfFreedom() > 0)
  ${section.tMaps(false, "Paired t-maps of raw maps")}
  ${section.tMaps(true, "Paired t-maps of maps scaled to their maxima")}
  t has up to ${section.degreesOfFreedom()} degrees of freedom, and is not corrected for the number
  of vertices. Histograms leave out the outermost 1% on each side. extractions/ has the maps of
  every parcel and measure.
@endif
