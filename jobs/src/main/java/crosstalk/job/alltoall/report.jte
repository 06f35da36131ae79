@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import crosstalk.connectivity.alltoall.PairSettings
@import crosstalk.signal.Band
@param AllToAllReport report
!{PairSettings pairs = report.plan().pairs();}
The voxel pairs whose ${report.kind().measure()}
@for(Band band : report.kind().band())
  in ${band.described()}
@endfor
differs most between the active and the control condition, in
${count(report.subjects().size(), "subject")}.

# Clusters
At red pairs the filters' outputs are coupled more strongly in the active condition, and at blue
ones in the control. A line joins a cluster's strongest pair; it is dashed if the permutation test
does not support it. The darker the grey, the sharper the filters. Places are head coordinates in
millimetres.
@if(pairs.filters() == PairSettings.Filters.COMMON)
  Common filters can reverse two sources that are coupled without a lag, so a cluster's sign is
  taken from each condition's own filters.
@endif
@for(AllToAllReport.Drawn subject : report.draw())
  @if(subject.open())
    ## ${subject.tested().member().name()}
    @template.job.alltoall.clusters(subject)
  @else
    ${folded(subject.title(), @`@template.job.alltoall.clusters(subject)`)}
  @endif
@endfor

@if(report.subjects().size() > AllToAllReport.MOST_SUBJECTS)
  Those have the least p or the highest peak. The others are in clusters.tsv and maps/.
@endif

# Subjects
${all(report.overview())}

# Method
@if(pairs.filters() == PairSettings.Filters.COMMON)
  * Filters: LCMV, common to both conditions, with a loading of ${pairs.loading()}.
@else
  * Filters: LCMV, one set for each condition, with a loading of ${pairs.loading()}.
@endif
@if(pairs.fwhm() == PairSettings.ADAPTIVE)
  * Smoothing: Each end of a pair by its own filter's FWHM.
@elseif(pairs.fwhm() == PairSettings.NONE)
  * Smoothing: None.
@else
  * Smoothing: ${PairSettings.smoothing(pairs.fwhm())} mm FWHM everywhere.
@endif
* Threshold: The ${count(pairs.top(), "pair")} of largest difference, less those that local leakage
explains. Some always pass it, even if nothing differs.
@if(report.isTested())
  * p: The share of ${count(report.plan().permutations(), "permutation")} of the epochs in which any
  cluster has as large a peak, so it is corrected for all pairs. It says that the conditions differ:
  a change of power alone can do that, and so can a head that moved between two recordings.
@else
  * p: Not computed: the test needs recordings for both conditions, and --permutations above 0.
@endif
* Source: Schoffelen and Gross, Improving the interpretability of all-to-all pairwise source
connectivity analysis in MEG with nonhomogeneous smoothing.
