@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import crosstalk.parcellation.*
@import gg.jte.support.ForSupport
@param ParcellationReport report
# ${report.results.size() > 1 ? "Which parcellation?" : "Indices"}
@if(report.ranked().size() > 1)
  !{NamedParcellation best = report.ranked().get(0);}
  ${best.name()} leaks least: its distinguishability is ${fixed(best.distinguishability(), 2)}, with
  ${best.size()} parcels over ${report.coverage(best)} of the cortex.
  @if(report.widerThan(best).isPresent())
    !{NamedParcellation wider = report.widerThan(best).get();}
    To reach more cortex, ${wider.name()} covers ${report.coverage(wider)} with ${wider.size()}
    parcels, at ${fixed(wider.distinguishability(), 2)}.
  @endif
  Before choosing, look below for parcels in the regions that your question is about.

@endif
@for(var turn : ForSupport.of(report.rankedAtlases()))
  !{NamedParcellation atlas = turn.get();}
  ${atlas.name()} has ${atlas.size()} parcels, of which about ${atlas.score().rss().rank()} can be
  told apart${turn.isLast() ? "." : ";"}
@endfor
The subject with the lowest rank has ${report.cohort.leastRank()} independent signals,
@if(report.tooFine().isEmpty())
  enough for one per parcel.
@else
  fewer than the parcels of ${String.join(" and of ", report.tooFine())}, whose signals therefore
  cannot all be independent.
@endif
${report.indices(RrMatrix.Total.RSS)}
@template.job.parcellate.terms()
${folded("The same indices, dividing by the plain sum", @`
  The table above divides each vertex's cross-talk by its root sum of squares over parcels, which
  compares with the paper's Table 1. The paper's equation divides by the sum, as here.
  ${report.indices(RrMatrix.Total.SUM)}
`)}
@if(report.validation.isPresent())
  @template.job.parcellate.validation(report.validation.get())
@endif
@for(NamedParcellation scored : report.results)
  !{Parcellation made = scored.parcellation();}
  # ${scored.name()}
  @if(scored.isMadeBy(Algorithm.SAM))
    Split and merge cut ${scored.start().get()} into ${made.count("split")} pieces, added
    ${made.count("merged")} where two pieces tied, and kept ${scored.size()}. Grey cortex belongs
    clearly to none.
  @elseif(scored.isMadeBy(Algorithm.RG))
    Region growing found ${made.count("seeds")} seeds, grew ${made.count("grown")} parcels from
    them, added ${made.count("merged")} where two tied, and kept ${scored.size()}. Grey cortex
    belongs clearly to none.
  @elseif(scored.isMadeBy(Algorithm.OPTIMISED))
    As many parcels as region growing found, ${scored.size()}, were placed and shaped to maximise
    sensitivity and distinguishability and to keep the condition number low. They are connected and
    mirrored, and cover no less cortex.
  @elseif(scored.isMadeBy(Algorithm.WHOLE))
    ${scored.size()} connected, mirrored parcels cover the cortex. They are small where these
    sensors see well, and large where they do not.
  @else
    The atlas as it was given, with ${count(scored.size(), "cortical parcel")}.
  @endif
  The parcels are in ${scored.name()}/lh.${scored.name()}.annot and its right twin.
  ${all(report.leakageOf(scored))}
@endfor
@if(report.whole.isPresent())
  ${report.whole.get()}
@endif
@if(report.results.size() > 1)
  # Overlap
  How much of a row's parcel lies in the one parcel of the column that matches it best, on average.
  Adaptive parcellations that agree from different starts are showing the sensors, not the atlas.
  The folder overlap has every pair of parcels.
  ${report.overlap()}
@endif
${report.cohort.section()}

# Method
For each subject, the resolution matrix is the inverse operator's normal component times the
fixed-orientation gain. A parcel's cross-talk (rvCTF) is the size of the first singular component of
its rows, morphed to the template and averaged over the subjects with a source in it. RRmat's rank
counts singular values above ${report.plan.rankTolerance()}.

@if(report.whole.isPresent())
  The parcels of whole start from Ward's clustering of small cells by their cross-talk. Simulated
  annealing and boundary moves then raise sensitivity and distinguishability. These are measured on
  the subjects that the parcels were fitted to; --folds measures them on others.

@endif
@if(report.plan.usesWinnerTakeAll())
  !{Rules rules = report.plan.rules();}
  A parcel wins a vertex if its z-score among all parcels is at least ${rules.leastZ()} and leads by
  more than ${rules.margin()}, and its cross-talk there is at least ${rules.halfMaximum()} of its
  own peak. Atlas parcels are split into as many pieces as explain ${rules.splitVariance()} of their
  ${report.plan.split() == SplitBasis.CTF ? "cross-talk" : "rows of the inverse"}. Parcels have at
  least ${rules.leastVertices()} vertices before they are mirrored. The indices are measured on the
  subjects that the parcels were fitted to, so expect lower ones on new subjects: --folds measures
  by how much.

@endif
The method is that of Farahibozorg, Henson and Hauk, “Adaptive cortical parcellations for source
reconstructed EEG/MEG connectomes”.
