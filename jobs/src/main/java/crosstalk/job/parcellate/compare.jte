@import static crosstalk.fault.Words.*
@import crosstalk.job.parcellate.CompareJob.Entry
@import java.util.List
@param CompareReport report
# Which inverse, and which sensors?
@for(List<Entry> rivals : CompareJob.byName(report.entries()))
  ## ${rivals.get(0).name()}
  @if(CompareReport.clearest(rivals).isEmpty())
    There is nothing to rank here.
  @elseif(rivals.get(0).adaptive())
    !{Entry best = CompareReport.highestInRank(rivals);}
    ${best.setup().title()} tells most parcels apart: ${best.score().rss().rank()}, with a
    distinguishability of ${fixed(best.distinguishability(), 2)}. Each row has its own parcels, and
    fewer leak less for that reason alone, so read the indices beside the count.
  @else
    !{Entry best = CompareReport.clearest(rivals).get();}
    ${best.setup().title()} leaks least, with a distinguishability of
    ${fixed(best.distinguishability(), 2)}. Every row has the same parcels, so the indices compare
    directly.
  @endif
  ${report.table(rivals)}
@endfor
@template.job.parcellate.terms()
@for(List<Entry> rivals : CompareJob.byName(report.entries()))
  # Where ${rivals.get(0).name()} can be trusted
  ${LeakageFigures.sensitivityLegend()}
  @for(Entry entry : rivals)
    ## ${entry.setup().title()}
    ${LeakageFigures.bySensitivity(entry.atlas(), entry.score(), report.cortex())}
  @endfor
@endfor
# Method
Each row is what parcellate gives with those settings, on the same subjects, in the
root-sum-of-squares form of the indices. Its folder has the parcels and their matrices. Adaptive
parcels are scored on the subjects that they were fitted to.

The indices measure leakage alone, with no noise: a higher SNR tends to score better, whatever the
data can bear. dSPM and sLORETA only rescale each source of MNE, so they differ from it by how
sources and parcels are weighed against each other. crosstalk resolution maps localisation errors.
${report.settings()}
