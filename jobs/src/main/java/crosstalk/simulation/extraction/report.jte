@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import static crosstalk.simulation.extraction.science.FivePatches.SeedSize.*
@import static crosstalk.simulation.extraction.science.MapMetric.*
@import crosstalk.simulation.extraction.science.ExtractionDesign
@import java.util.List
@param ExtractionReport report
!{var plan = report.plan(); var design = plan.design(); var band = design.signals().band();}
!{var inverse = plan.head().inversion().inverse();}
${count(report.results().cases().size(), "case")} with seeds from ${plan.atlas().name()}, on
${report.head().head().homes().length} sources of ${plan.head().member().name()}:
${report.head().model()}. ${inverse.method()} with SNR ${inverse.snr()}, loose ${inverse.loose()}
and depth ${inverse.depth()}.

# The simulation
Each parcel in turn holds a patch that leads two others, while two more share a signal of their own.
Patches reach ${1e3 * design.radius()} mm from their centres and have a coherence of
${design.patchCoherence()} with them; at the sensors their power over the brain noise's is
${design.signalToNoise()}. The parcel's map is its coupling with every source, in ${band.low()} to
${band.high()} Hz, over ${design.samples()} samples.
* mean, pca: One signal for the parcel, before the measure.
* mean-after, max-after: A map for each of its sources, then one.
* centre, half, whole: How much of the seed's patch is active: one source, the nearer half, or all.

# Correlation with the truth
Where the seed is one source, its true map is known. Brkić and others find correlations under 0.15
over the whole cortex, and the after methods a little ahead.
${report.spreads(CENTRE, R_CORTEX)}
${report.spreads(CENTRE, R_PATCHES)}
${report.tests(R_CORTEX, R_PATCHES)}

# True and false positives
Each map is divided by its maximum and cut at 100 thresholds. The sources of the two led patches are
the positives. Curves are means over the cases, with 95% intervals. Brkić and others find the after
methods more sensitive and less specific.
${report.rates(CENTRE)}
${folded("With the half patch active", report.rates(HALF))}
${folded("With the whole patch active", report.rates(WHOLE))}

## The after methods, less the before methods
Sensitivity and specificity are means over the thresholds, so a flatter map has more of one and less
of the other; the AUC says whether it also ranks the sources better. Bold differences pass
Wilcoxon's test at 0.05.
${report.afterLessBefore()}
${report.tests(SENSITIVITY, SPECIFICITY)}

# Area under the ROC curve
An AUC of 0.5 is chance. The table has means with 95% intervals, and the highest AUC in bold.
${report.spreads(CENTRE, AUC)}
${report.spreads(HALF, AUC)}
${report.spreads(WHOLE, AUC)}
${report.means()}
${report.tests(AUC)}

# Advice for this cohort
@for(String measure : ExtractionDesign.MEASURES)
  !{var focal = report.results().condition(CENTRE, measure);}
  !{var extended = report.results().condition(WHOLE, measure);}
  @for(var seed : List.of(focal, extended))
    @if(seed == focal)
      With ${measure}, for a focal source
    @else
      For an extended one
    @endif
    ${seed.best().name()} has the highest AUC, ${fixed(seed.best().mean(AUC).mean(), 2)},
    @if(seed.rivals().isEmpty())
      and is ahead of all others by Wilcoxon's test.
    @else
      but Wilcoxon's test does not put it ahead of ${String.join(" or ", seed.rivals())}.
    @endif
  @endfor
  On focal sources the after methods are ${report.comparative(focal, SENSITIVITY)} sensitive and
  ${report.comparative(focal, SPECIFICITY)} specific than the before methods.

@endfor
Where the test finds no difference, mean is the cheapest: the after methods pair every two sources.
Give your choice to connectivity as --extract. These figures are of one head; --subject takes
another.
